/* Converts between a text and its line numbers, in both directions. */
#ifndef XREF_INPUT_LINES_H
#define XREF_INPUT_LINES_H

#include <assert.h>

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

/* Where each line of a text starts, for turning a pointer into a line and a column. */
typedef struct {
    Slice text;
    ARRAY(uint32_t) starts;
} LineTable;

static inline LineTable line_table_of(Arena *arena, Slice text)
{
    LineTable table = {.text = text};
    const char *end = text.data + text.length;
    ARRAY_PUSH(arena, &table.starts, 0);
    for (const char *at = text.data; (at = memchr(at, '\n', (size_t)(end - at)));)
        ARRAY_PUSH(arena, &table.starts, (uint32_t)(++at - text.data));
    return table;
}

static inline bool line_starts_by(const void *start, const void *offset)
{
    return *(const uint32_t *)start <= *(const uint32_t *)offset;
}

/* The position of `piece`, which lies within the text. It is zero if memory ran out for the table.
 */
static inline XrefSpan line_table_span(const LineTable *table, Slice piece)
{
    assert((uintptr_t)piece.data - (uintptr_t)table->text.data <= table->text.length);
    uint32_t offset = (uint32_t)(piece.data - table->text.data);
    uint32_t line = (uint32_t)ARRAY_COUNT_BEFORE(&table->starts, &offset, line_starts_by);
    return line ? (XrefSpan){line, offset - table->starts.items[line - 1] + 1,
                             (uint32_t)piece.length}
                : (XrefSpan){0};
}

#endif
