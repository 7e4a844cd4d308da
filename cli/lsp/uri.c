#include "lsp/uri.h"

#include "base/buffer.h"

static int hexadecimal_value(char digit)
{
    digit = to_lower(digit);
    if (digit >= 'a' && digit <= 'f')
        return digit - 'a' + 10;
    return is_digit(digit) ? digit - '0' : -1;
}

static Slice percent_decoded(Arena *arena, Slice text)
{
    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < text.length; i++) {
        bool may_escape = text.data[i] == '%' && i + 2 < text.length;
        int high = may_escape ? hexadecimal_value(text.data[i + 1]) : -1;
        int low = may_escape ? hexadecimal_value(text.data[i + 2]) : -1;
        if (high >= 0 && low >= 0) {
            buffer_append_byte(&out, (char)(high * 16 + low));
            i += 2;
        } else {
            buffer_append_byte(&out, text.data[i]);
        }
    }
    return buffer_slice(&out);
}

Slice path_of_uri(Arena *arena, Slice uri)
{
    static const char *const starts[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Slice start = slice_of(starts[i]);
        if (!slice_equal_ignoring_case(slice_head(uri, start.length), start))
            continue;
        Slice path = percent_decoded(arena, slice_from(uri, start.length - 1));
        bool names_host = slice_starts_with(path, SLICE("//"));
        return names_host || slice_contains(path, '\0') ? EMPTY_SLICE : path;
    }
    return EMPTY_SLICE;
}

Slice uri_of_path(Arena *arena, Slice path)
{
    Buffer uri = buffer_on(arena);
    buffer_append_string(&uri, "file://");
    for (size_t i = 0; i < path.length; i++) {
        char byte = path.data[i];
        if (is_letter(byte) || is_digit(byte) || slice_contains(SLICE("/-._~"), byte))
            buffer_append_byte(&uri, byte);
        else
            buffer_format(&uri, "%%%02X", (unsigned char)byte);
    }
    return buffer_slice(&uri);
}
