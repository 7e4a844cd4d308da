#include "output/percent.h"

#include "base/buffer.h"

static int hexadecimal_value(char digit)
{
    digit = to_lower(digit);
    if (digit >= 'a' && digit <= 'f')
        return digit - 'a' + 10;
    return is_digit(digit) ? digit - '0' : -1;
}

Slice percent_decoded(Arena *arena, Slice text)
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
    return slice_contains(buffer_slice(&out), '\0') ? EMPTY_SLICE : buffer_slice(&out);
}
