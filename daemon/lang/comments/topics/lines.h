/* A comment's lines, without its markers and the box that may be drawn around it. */
#ifndef XREF_LANG_COMMENTS_TOPICS_LINES_H
#define XREF_LANG_COMMENTS_TOPICS_LINES_H

#include "base/array.h"
#include "lang/comments/topics/comments.h"

typedef struct {
    Slice text;      /* trimmed; empty if the line is blank */
    uint32_t number; /* in the file */
    uint32_t column; /* of `text`, in the file */
    uint32_t indent; /* blanks between the marker or edge and `text` */
    bool is_rule;    /* blank, since it was only a ruled line */
} Line;

typedef ARRAY(Line) LineArray;

/* Replaces `lines` with those of `comment`, whose inside starts on line `number`. */
void lines_read(const Source *source, const Comment *comment, uint32_t number, LineArray *lines);

/* Where `part`, which starts inside the line's text, is in the file. It is cut at the line's end.
 */
XrefSpan line_span(const Line *line, Slice part);

#endif
