/* Turns a pointer into the source into a line and a column. It also gives the offset in characters,
 * which is how Tcl's own tools locate a command. */
#ifndef XREF_LANG_CODE_TCL_SYNTAX_POSITIONS_H
#define XREF_LANG_CODE_TCL_SYNTAX_POSITIONS_H

#include "base/array.h"
#include "input/lines.h"

typedef struct {
    LineTable lines;
    /* How many characters precede each block of bytes; empty if the text is ASCII. */
    ARRAY(uint32_t) characters_before;
} Positions;

Positions tcl_positions_of(Arena *arena, Slice text);

/* `piece` and `at` lie in the text. */
XrefSpan tcl_span_of(Positions *positions, Slice piece);
uint32_t tcl_last_line_of(Positions *positions, Slice piece);
uint32_t tcl_characters_before(const Positions *positions, const char *at);

#endif
