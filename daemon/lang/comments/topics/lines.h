/* Splits a comment into lines of bare text.
 *
 * Authors draw boxes and rules around comments with any symbol, and Natural Docs ignores them. So
 * besides the language's markers, this drops a symbol that every line has at its left or right
 * edge, and takes a ruled line for a blank one unless it closes a block of code. */
#ifndef XREF_LANG_COMMENTS_TOPICS_LINES_H
#define XREF_LANG_COMMENTS_TOPICS_LINES_H

#include "base/array.h"
#include "lang/comments/topics/comments.h"

typedef struct {
    Slice text;      /* trimmed; empty if the line is blank */
    uint32_t indent; /* blanks between the marker or edge and `text` */
    Slice rule;      /* if it is blank since it was only a ruled line, that line */
} Line;

typedef ARRAY(Line) LineArray;

/* Replaces `lines` with those of `comment`. */
void lines_read(const Source *source, const Comment *comment, LineArray *lines);

#endif
