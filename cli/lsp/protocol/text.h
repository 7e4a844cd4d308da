/* The store counts columns in bytes of UTF-8, and most editors count UTF-16 units. Converting
 * between them needs the line's text, so a Text holds a file's bytes and the start of each line. */
#ifndef XREF_LSP_PROTOCOL_TEXT_H
#define XREF_LSP_PROTOCOL_TEXT_H

#include "base/array.h"

/* What an editor counts along a line. */
typedef enum { UNIT_UTF16, UNIT_UTF8 } Unit;

/* As the protocol has it: both count from 0. */
typedef struct {
    uint32_t line;
    uint32_t character;
} Position;

/* A zeroed Text stands for a file that could not be read. Every character then counts as one
 * byte. */
typedef struct {
    Slice bytes;
    NumberArray line_starts;
} Text;

/* It borrows the bytes. A line ends with LF, CR or both. */
Text text_of(Arena *arena, Slice bytes);

/* Counting from 0, and without its end. Empty if there is no such line. */
Slice text_line(const Text *text, uint32_t line);

/* How many bytes precede a position, in its line and in the whole text. A position beyond the end
 * of its line, or of the text, is taken as that end. */
size_t text_column(const Text *text, Position position, Unit unit);
size_t text_offset(const Text *text, Position position, Unit unit);

/* The position that has `column` bytes before it in its line, or else the line's end. */
Position text_position(const Text *text, uint32_t line, size_t column, Unit unit);

#endif
