/* Writes standard output, as text or as JSON, and shows the progress bar.
 *
 * Output is held back until output_finish, in a temporary file if there is much. Otherwise a pager
 * that stops reading would keep a read transaction open, and LMDB could not reuse its free
 * pages. */
#ifndef XREF_OUTPUT_OUTPUT_H
#define XREF_OUTPUT_OUTPUT_H

#include <stdio.h>

#include "base/buffer.h"

typedef struct {
    XrefWriter json; /* appends to `held` */
    Buffer held;
    FILE *overflow;
    size_t record_count;
    bool needs_comma;
    bool is_terminal;
    bool has_colour;
} Output;

typedef enum { STYLE_PLAIN, STYLE_PLACE, STYLE_NAME, STYLE_FAINT, STYLE_PROBLEM } Style;

void output_open(Output *output, Arena *arena);

/* Text from the tree. Its control characters are escaped, since a pipe may end at a terminal. */
void output_text(Output *output, Style style, Slice text);

XrefStatus output_end_record(Output *output, char terminator);

/* Writes all that is held. More may follow. */
XrefStatus output_finish(Output *output);

/* Both do nothing unless standard error is a terminal. */
void show_progress(uint64_t done, uint64_t total);
void hide_progress(void);

#endif
