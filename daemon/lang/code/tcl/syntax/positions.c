#include "lang/code/tcl/syntax/positions.h"

enum { BLOCK_SIZE = 64 };

static uint32_t count_characters(Slice text)
{
    uint32_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += ((unsigned char)text.data[i] & 0xc0) != 0x80;
    return count;
}

static bool is_ascii(Slice text)
{
    uint64_t bits = 0;
    for (; text.length >= sizeof bits; text = slice_from(text, sizeof bits)) {
        uint64_t bytes;
        memcpy(&bytes, text.data, sizeof bytes);
        bits |= bytes;
    }
    return (bits & 0x8080808080808080U) == 0 && count_characters(text) == text.length;
}

Positions tcl_positions_of(Arena *arena, Slice text)
{
    Positions positions = {.text = text};
    const char *end = text.data + text.length;
    ARRAY_PUSH(arena, &positions.line_starts, 0);
    for (const char *at = text.data; (at = memchr(at, '\n', (size_t)(end - at)));)
        ARRAY_PUSH(arena, &positions.line_starts, (uint32_t)(++at - text.data));
    if (is_ascii(text))
        return positions;
    uint32_t characters = 0;
    for (size_t offset = 0; offset <= text.length; offset += BLOCK_SIZE) {
        ARRAY_PUSH(arena, &positions.characters_before, characters);
        characters += count_characters(slice_head(slice_from(text, offset), BLOCK_SIZE));
    }
    return positions;
}

static size_t line_index(const Positions *positions, size_t offset)
{
    const uint32_t *starts = positions->line_starts.items;
    size_t low = positions->recent_line;
    size_t high = low + 4;
    if (high >= positions->line_starts.count || offset < starts[low] || offset >= starts[high]) {
        low = 0;
        high = positions->line_starts.count;
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (starts[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

XrefSpan tcl_span_of(Positions *positions, Slice piece)
{
    if (positions->line_starts.count == 0)
        return (XrefSpan){0};
    size_t offset = (size_t)(piece.data - positions->text.data);
    size_t line = positions->recent_line = line_index(positions, offset);
    return (XrefSpan){(uint32_t)line + 1, (uint32_t)offset - positions->line_starts.items[line] + 1,
                      (uint32_t)piece.length};
}

uint32_t tcl_last_line_of(Positions *positions, Slice piece)
{
    return tcl_span_of(positions, (Slice){piece.data + piece.length - (piece.length > 0), 0}).line;
}

uint32_t tcl_characters_before(const Positions *positions, const char *at)
{
    size_t offset = (size_t)(at - positions->text.data);
    size_t block = offset / BLOCK_SIZE;
    if (block >= positions->characters_before.count)
        return (uint32_t)offset;
    return positions->characters_before.items[block] +
           count_characters(slice_between(at - offset % BLOCK_SIZE, at));
}
