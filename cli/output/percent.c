#include "output/percent.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/buffer.h"

Slice percent_decoded(Arena *arena, Slice text)
{
    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < text.length; i++) {
        bool may_escape = text.data[i] == '%' && i + 2 < text.length;
        if (may_escape && isxdigit((unsigned char)text.data[i + 1]) &&
            isxdigit((unsigned char)text.data[i + 2])) {
            const char digits[] = {text.data[i + 1], text.data[i + 2], '\0'};
            buffer_append_byte(&out, (char)strtol(digits, NULL, 16));
            i += 2;
        } else {
            buffer_append_byte(&out, text.data[i]);
        }
    }
    return slice_contains(buffer_slice(&out), '\0') ? EMPTY_SLICE : buffer_slice(&out);
}
