#include "lsp/protocol/text.h"

#include "base/unicode.h"

Text text_of(Arena *arena, Slice bytes)
{
    Text text = {.bytes = bytes};
    ARRAY_PUSH(arena, &text.line_starts, 0);
    bool has_returns = slice_contains(bytes, '\r');
    for (size_t at = 0; at < bytes.length; at++) {
        if (!has_returns) {
            const char *feed = memchr(bytes.data + at, '\n', bytes.length - at);
            if (!feed)
                break;
            at = (size_t)(feed - bytes.data);
        }
        bool precedes_feed = at + 1 < bytes.length && bytes.data[at + 1] == '\n';
        if (bytes.data[at] == '\n' || (bytes.data[at] == '\r' && !precedes_feed))
            ARRAY_PUSH(arena, &text.line_starts, at + 1);
    }
    return text;
}

static size_t line_start(const Text *text, size_t line)
{
    return line < text->line_starts.count ? text->line_starts.items[line] : text->bytes.length;
}

Slice text_line(const Text *text, uint32_t line)
{
    Slice bytes = slice_from(slice_head(text->bytes, line_start(text, (size_t)line + 1)),
                             line_start(text, line));
    bytes.length -= slice_ends_with(bytes, SLICE("\n"));
    bytes.length -= slice_ends_with(bytes, SLICE("\r"));
    return bytes;
}

/* Takes a character off `*rest`, and returns how many units it has. */
static uint32_t take_character(Slice *rest, Unit unit)
{
    uint32_t character = 0;
    size_t length = utf8_decode(*rest, &character);
    *rest = slice_from(*rest, length ? length : 1);
    if (length == 0)
        return 1;
    return unit == UNIT_UTF8 ? (uint32_t)length : 1 + (character > 0xffff);
}

size_t text_column(const Text *text, Position position, Unit unit)
{
    if (text->line_starts.count == 0)
        return position.character;
    Slice line = text_line(text, position.line);
    Slice rest = line;
    for (uint64_t units = 0; units < position.character && rest.length > 0;)
        units += take_character(&rest, unit);
    return line.length - rest.length;
}

size_t text_offset(const Text *text, Position position, Unit unit)
{
    return line_start(text, position.line) + text_column(text, position, unit);
}

Position text_position(const Text *text, uint32_t line, size_t column, Unit unit)
{
    if (text->line_starts.count == 0)
        return (Position){line, column < INT32_MAX ? (uint32_t)column : INT32_MAX};
    Position position = {line, 0};
    for (Slice rest = slice_head(text_line(text, line), column); rest.length > 0;)
        position.character += take_character(&rest, unit);
    return position;
}
