/* Finds the line and column of a place in a text.
 *
 * Counting from the top each time would be quadratic, and most files have too few doc links to pay
 * for a table of lines. So a counter remembers the last place that it was asked for and counts from
 * there, which is quick as long as the places come nearly in order. */
#ifndef XREF_LANG_SHARED_POSITIONS_H
#define XREF_LANG_SHARED_POSITIONS_H

#include "lang/shared/doc.h"

typedef struct {
    const char *text; /* the file's, or a copy of it */
    size_t offset;    /* of the last place, which is at this line and column */
    uint32_t line;
    uint32_t column;
} LineCounter;

/* The span of a part of the counter's text, cut at the end of its first line. */
XrefSpan span_in_text(LineCounter *counter, Slice part);

/* Likewise for a part of the text of a Doc of the same file. */
XrefSpan span_in_doc(LineCounter *counter, const Doc *doc, Slice part);

#endif
