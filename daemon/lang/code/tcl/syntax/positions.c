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
    Positions positions = {.lines = line_table_of(arena, text)};
    if (is_ascii(text))
        return positions;
    uint32_t characters = 0;
    for (size_t offset = 0; offset <= text.length; offset += BLOCK_SIZE) {
        ARRAY_PUSH(arena, &positions.characters_before, characters);
        characters += count_characters(slice_head(slice_from(text, offset), BLOCK_SIZE));
    }
    return positions;
}

XrefSpan tcl_span_of(Positions *positions, Slice piece)
{
    return line_table_span(&positions->lines, piece);
}

uint32_t tcl_last_line_of(Positions *positions, Slice piece)
{
    return tcl_span_of(positions, (Slice){piece.data + piece.length - (piece.length > 0), 0}).line;
}

uint32_t tcl_characters_before(const Positions *positions, const char *at)
{
    size_t offset = (size_t)(at - positions->lines.text.data);
    size_t block = offset / BLOCK_SIZE;
    if (block >= positions->characters_before.count)
        return (uint32_t)offset;
    return positions->characters_before.items[block] +
           count_characters(slice_between(at - offset % BLOCK_SIZE, at));
}
