#include "base/unicode.h"

#include <locale.h>
#include <pthread.h>
#include <wctype.h>

size_t utf8_decode(Slice text, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text.length == 0)
        return 0;
    unsigned char lead = (unsigned char)text.data[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc0 || lead > 0xf4 || text.length < length)
        return 0;

    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        unsigned char byte = (unsigned char)text.data[i];
        if ((byte & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (byte & 0x3fU);
    }
    bool is_surrogate = value >= 0xd800 && value <= 0xdfff;
    if (value < smallest[length] || value > 0x10ffff || is_surrogate)
        return 0;
    *character = value;
    return length;
}

static bool starts_with_ascii_word(Slice text)
{
    uint64_t word;
    if (text.length < sizeof word)
        return false;
    memcpy(&word, text.data, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

size_t utf8_valid_length(Slice text)
{
    Slice rest = text;
    for (;;) {
        while (starts_with_ascii_word(rest))
            rest = (Slice){rest.data + sizeof(uint64_t), rest.length - sizeof(uint64_t)};
        while (rest.length > 0 && (unsigned char)rest.data[0] < 0x80)
            rest = (Slice){rest.data + 1, rest.length - 1};
        uint32_t character;
        size_t length = utf8_decode(rest, &character);
        if (length == 0)
            return text.length - rest.length;
        rest = slice_from(rest, length);
    }
}

/* Not the user's locale, so that everybody gets the same answers. */
static locale_t unicode_locale;

static void load_unicode_locale(void)
{
    unicode_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

uint32_t utf8_next_folded(Slice *text)
{
    static pthread_once_t loaded = PTHREAD_ONCE_INIT;
    uint32_t character;
    size_t length = utf8_decode(*text, &character);
    if (length <= 1) {
        character = (unsigned char)to_lower(text->data[0]);
        *text = slice_from(*text, 1);
        return character;
    }
    *text = slice_from(*text, length);
    if (pthread_once(&loaded, load_unicode_locale) != 0 || !unicode_locale)
        return character;
    return towlower_l(character, unicode_locale);
}

static const char *find_no_break_space(Slice text)
{
    const char *end = text.data + text.length;
    const char *at = text.data;
    while (at < end && (at = memchr(at, '\xc2', (size_t)(end - at)))) {
        if (++at < end && *at == '\xa0')
            return at - 1;
    }
    return NULL;
}

Slice with_plain_spaces(Arena *arena, Slice text)
{
    if (text.length == 0 || !find_no_break_space(text))
        return text;
    Slice copy = arena_copy(arena, text);
    Slice rest = copy;
    for (const char *found; (found = find_no_break_space(rest));) {
        memset((char *)found, ' ', 2);
        rest = slice_from(rest, (size_t)(found - rest.data));
    }
    return copy;
}

bool is_control_character(uint32_t character)
{
    return character < ' ' || (character >= 0x7f && character < 0xa0) ||
           (character >= 0x202a && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

void append_printable(Buffer *out, Slice text)
{
    while (text.length > 0) {
        size_t plain = 0;
        while (plain < text.length && text.data[plain] >= ' ' && text.data[plain] <= '~')
            plain++;
        buffer_append(out, slice_head(text, plain));
        text = slice_from(text, plain);

        uint32_t character = 0;
        size_t length = text.length ? utf8_decode(text, &character) : 0;
        Slice bytes = slice_head(text, length ? length : 1);
        if (length > 0 && !is_control_character(character))
            buffer_append(out, bytes);
        else
            for (size_t i = 0; i < bytes.length; i++)
                buffer_format(out, "\\x%02x", (unsigned char)bytes.data[i]);
        text = slice_from(text, bytes.length);
    }
}

static bool is_plain_in_json(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

void append_json_string(Buffer *out, Slice text, bool keeps_stray_bytes)
{
    buffer_append_byte(out, '"');
    while (text.length > 0) {
        size_t length = 0;
        while (length < text.length && is_plain_in_json(text.data[length]))
            length++;
        uint32_t character = 'a';
        length = length ? length : utf8_decode(text, &character);
        if (length == 0 && keeps_stray_bytes)
            buffer_format(out, "\\udc%02x", (unsigned char)text.data[0]);
        else if (length == 0)
            buffer_append_string(out, "\xef\xbf\xbd");
        else if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", text.data[0]);
        else if (is_control_character(character))
            buffer_format(out, "\\u%04x", character);
        else
            buffer_append(out, slice_head(text, length));
        text = slice_from(text, length ? length : 1);
    }
    buffer_append_byte(out, '"');
}
