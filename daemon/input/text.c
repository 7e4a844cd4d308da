#include "input/text.h"

#include <iconv.h>

#include "base/buffer.h"
#include "base/unicode.h"

enum { LARGEST_GROWTH = 4, WIDE_SAMPLE = 512 };

typedef struct {
    iconv_t converter;
    size_t unit; /* the bytes of the encoding's smallest character */
    Buffer out;
    bool met_invalid_bytes;
} Conversion;

static bool open_conversion(Conversion *conversion, Arena *arena, const char *encoding, size_t unit)
{
    *conversion = (Conversion){iconv_open("UTF-8", encoding), unit, .out = buffer_on(arena)};
    return (intptr_t)conversion->converter != -1;
}

static Slice close_conversion(Conversion *conversion)
{
    iconv_close(conversion->converter);
    return buffer_slice(&conversion->out);
}

/* What cannot be converted becomes U+FFFD. */
static void append_converted(Conversion *conversion, Slice bytes)
{
    Buffer *out = &conversion->out;
    char *next = (char *)bytes.data;
    size_t left = bytes.length;
    while (left >= conversion->unit && buffer_reserve(out, left * LARGEST_GROWTH)) {
        char *end = out->data + out->length;
        size_t room = left * LARGEST_GROWTH;
        bool failed = iconv(conversion->converter, &next, &left, &end, &room) == (size_t)-1;
        out->length = (size_t)(end - out->data);
        if (failed && left >= conversion->unit) {
            buffer_append_string(out, "\uFFFD");
            conversion->met_invalid_bytes = true;
            next += conversion->unit;
            left -= conversion->unit;
        }
    }
}

static Decoded convert(Arena *arena, const char *encoding, size_t unit, Slice *text)
{
    Conversion conversion;
    if (!open_conversion(&conversion, arena, encoding, unit))
        return DECODED_NOTHING;
    append_converted(&conversion, *text);
    *text = close_conversion(&conversion);
    return conversion.met_invalid_bytes ? DECODED_BADLY : DECODED_SURELY;
}

/* Western text has accents among plain letters, or a lone sign. Other scripts come in long runs,
 * or use bytes that Windows-1252 has little or no use for. */
static bool looks_western(Slice before, Slice run, Slice after)
{
    for (size_t i = 0; i < run.length; i++) {
        if (strchr("\x81\x83\x8d\x8f\x90\x9d", run.data[i]))
            return false;
    }
    bool is_in_word = (before.length > 0 && is_letter(before.data[before.length - 1])) ||
                      (after.length > 0 && is_letter(after.data[0]));
    return run.length == 1 || (run.length == 2 && is_in_word);
}

/* Valid UTF-8 passes through, since old files often mix the two. */
static Decoded convert_western(Arena *arena, Slice *text)
{
    Conversion conversion;
    if (!open_conversion(&conversion, arena, "WINDOWS-1252", 1))
        return DECODED_NOTHING;
    bool is_sure = true;
    for (Slice rest = *text; rest.length > 0;) {
        Slice valid = slice_head(rest, utf8_valid_length(rest));
        rest = slice_from(rest, valid.length);
        Slice run = slice_head(rest, 0);
        while (run.length < rest.length && (unsigned char)rest.data[run.length] >= 0x80)
            run.length++;
        rest = slice_from(rest, run.length);
        is_sure &= run.length == 0 || looks_western(valid, run, rest);
        buffer_append(&conversion.out, valid);
        append_converted(&conversion, run);
    }
    *text = close_conversion(&conversion);
    return is_sure ? DECODED_SURELY : DECODED_BY_GUESS;
}

/* Whether most characters are printable ASCII, with their high bytes at this offset. */
static bool is_unmarked_utf16(Slice bytes, size_t high)
{
    Slice sample = slice_head(bytes, WIDE_SAMPLE);
    size_t plain = 0;
    for (size_t i = 0; i + 1 < sample.length; i += 2) {
        char low = sample.data[i + 1 - high];
        if (sample.data[i + high] == 0 && (unsigned char)low < ' ' && !is_space(low))
            return false;
        plain += sample.data[i + high] == 0;
    }
    return bytes.length % 2 == 0 && plain > sample.length / 4;
}

/* Sets `*unit`. NULL if the bytes are in no such encoding. */
static const char *wide_encoding_of(Slice bytes, size_t *unit)
{
    *unit = 4;
    if (slice_starts_with(bytes, SLICE("\xff\xfe\0\0")) ||
        slice_starts_with(bytes, SLICE("\0\0\xfe\xff")))
        return "UTF-32";
    *unit = 2;
    if (slice_starts_with(bytes, SLICE("\xff\xfe")) || slice_starts_with(bytes, SLICE("\xfe\xff")))
        return "UTF-16";
    if (!slice_contains(slice_head(bytes, WIDE_SAMPLE), '\0'))
        return NULL;
    if (is_unmarked_utf16(bytes, 1))
        return "UTF-16LE";
    return is_unmarked_utf16(bytes, 0) ? "UTF-16BE" : NULL;
}

static Slice with_line_feeds(Arena *arena, Slice text)
{
    Buffer out = buffer_on(arena);
    buffer_reserve(&out, text.length);
    for (const char *found; (found = memchr(text.data, '\r', text.length));) {
        buffer_append(&out, slice_between(text.data, found));
        text = slice_from(text, (size_t)(found - text.data) + 1);
        if (!slice_starts_with(text, SLICE("\n")))
            buffer_append_byte(&out, '\n');
    }
    buffer_append(&out, text);
    return buffer_slice(&out);
}

static Decoded decode_characters(Arena *arena, const char *encoding, Slice *text)
{
    size_t unit;
    const char *wide = wide_encoding_of(*text, &unit);
    if (wide)
        return convert(arena, wide, unit, text) == DECODED_NOTHING || slice_contains(*text, '\0')
                   ? DECODED_NOTHING
                   : DECODED_SURELY;
    if (slice_contains(*text, '\0'))
        return DECODED_NOTHING;
    Slice mark = SLICE("\xef\xbb\xbf");
    bool is_marked = slice_starts_with(*text, mark);
    *text = slice_from(*text, is_marked ? mark.length : 0);
    if (utf8_valid_length(*text) == text->length)
        return DECODED_SURELY;
    if (!encoding || is_marked)
        return convert_western(arena, text);
    Decoded decoded = convert(arena, encoding, 1, text);
    return slice_contains(*text, '\0') ? DECODED_NOTHING : decoded;
}

Decoded decode_text_file(Arena *arena, Slice bytes, const char *encoding, Slice *text)
{
    *text = bytes;
    Decoded decoded = decode_characters(arena, encoding, text);
    if (decoded != DECODED_NOTHING && slice_contains(*text, '\r'))
        *text = with_line_feeds(arena, *text);
    return decoded;
}

const char *encoding_named(Arena *arena, Slice written)
{
    /* Strict Shift-JIS has a yen sign for the backslash, which no compiler reads so. */
    static const char *const japanese[] = {"shift-jis", "shift_jis", "shiftjis", "sjis"};
    for (size_t i = 0; i < COUNT_OF(japanese); i++) {
        if (slice_equal_ignoring_case(written, slice_of(japanese[i])))
            return "CP932";
    }
    const char *name = arena_copy(arena, written).data;
    Conversion trial;
    if (written.length == 0 || slice_contains(written, '/') ||
        !open_conversion(&trial, arena, name, 1))
        return NULL;
    close_conversion(&trial);
    return name;
}
