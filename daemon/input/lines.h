/* A text's lines, by number. */
#ifndef XREF_INPUT_LINES_H
#define XREF_INPUT_LINES_H

#include "base/array.h"

static inline SliceArray split_lines(Arena *arena, Slice text)
{
    SliceArray lines = {0};
    Slice line;
    while (slice_next(&text, '\n', &line))
        ARRAY_PUSH(arena, &lines, line);
    return lines;
}

/* Counting from 1. A line that is not there is empty. */
static inline Slice line_at(const SliceArray *lines, uint32_t number)
{
    return number > 0 && number <= lines->count ? lines->items[number - 1] : EMPTY_SLICE;
}

#endif
