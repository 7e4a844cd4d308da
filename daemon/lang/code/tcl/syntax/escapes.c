/* Backslash substitution, for the few names that are written with it. */
#include "base/buffer.h"
#include "lang/code/tcl/syntax/script.h"

enum { REPLACEMENT_CHARACTER = 0xfffd, LAST_CHARACTER = 0x10ffff };

/* A name can hold neither a NUL nor half of a surrogate pair. */
static void append_character(Buffer *out, uint32_t character)
{
    if (character == 0 || character > LAST_CHARACTER || (character >= 0xd800 && character < 0xe000))
        character = REPLACEMENT_CHARACTER;
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(out, (char)(leads[more] | character >> 6 * more));
    while (more-- > 0)
        buffer_append_byte(out, (char)(0x80 | (character >> 6 * more & 0x3f)));
}

/* False, with nothing taken, if `*text` starts with no digit. */
static bool take_character_code(Buffer *out, Slice *text, unsigned base, size_t most_digits)
{
    static const char digits[] = "0123456789abcdef";
    uint32_t code = 0;
    size_t count = 0;
    for (; count < most_digits && count < text->length; count++) {
        const char *digit = memchr(digits, to_lower(text->data[count]), base);
        if (!digit)
            break;
        code = code * base + (uint32_t)(digit - digits);
    }
    if (count > 0)
        append_character(out, code);
    *text = slice_from(*text, count);
    return count > 0;
}

/* `*text` is what follows a backslash, and is not empty. */
static void take_escape(Buffer *out, Slice *text)
{
    static const char letters[] = "abfnrtv\n";
    static const char meanings[] = "\a\b\f\n\r\t\v ";
    if (take_character_code(out, text, 8, 3))
        return;
    char first = text->data[0];
    *text = slice_from(*text, 1);
    size_t hex_digits = first == 'x' ? 2 : first == 'u' ? 4 : first == 'U' ? 8 : 0;
    if (take_character_code(out, text, 16, hex_digits))
        return;
    const char *letter = strchr(letters, first);
    buffer_append_byte(out, *(letter ? &meanings[letter - letters] : &first));
    while (first == '\n' && text->length > 0 && (*text->data == ' ' || *text->data == '\t'))
        *text = slice_from(*text, 1);
}

Slice tcl_word_value(Arena *arena, const Word *word)
{
    if (!word->has_escapes)
        return word->text;
    Buffer out = buffer_on(arena);
    for (Slice rest = word->text; rest.length > 0;) {
        char first = rest.data[0];
        rest = slice_from(rest, 1);
        if (first == '\\' && rest.length > 0)
            take_escape(&out, &rest);
        else
            buffer_append_byte(&out, first);
    }
    return buffer_slice(&out);
}
