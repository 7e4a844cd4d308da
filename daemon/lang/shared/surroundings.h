/* Lets a front end's survey pass on the results of two others, as one Source's `surroundings`. */
#ifndef XREF_LANG_SHARED_SURROUNDINGS_H
#define XREF_LANG_SHARED_SURROUNDINGS_H

#include "base/buffer.h"

static inline Slice surroundings_join(Arena *arena, Slice first, Slice second)
{
    Buffer both = buffer_on(arena);
    buffer_append_decimal(&both, first.length);
    buffer_append_byte(&both, ' ');
    buffer_append(&both, first);
    buffer_append(&both, second);
    return buffer_slice(&both);
}

/* Returns the first, and leaves the second in `*both`. Both are empty if there was no survey. */
static inline Slice surroundings_take_first(Slice *both)
{
    Slice digits = EMPTY_SLICE;
    uint64_t length = 0;
    if (!slice_next(both, ' ', &digits) || !slice_to_number(digits, &length))
        return EMPTY_SLICE;
    Slice first = slice_head(*both, length);
    *both = slice_from(*both, length);
    return first;
}

#endif
