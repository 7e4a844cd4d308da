/* The parser of a Natural Docs topic's body, which is all that follows its `Keyword: Title` line.
 *
 * A body has its own plain markup: a line that ends in a colon is a heading, `term - text` is an
 * entry of a list, and `> text` is code. One comment can hold several topics, so the body's end is
 * found first, and then its lines are parsed into a Doc. The role of every link is empty. */
#ifndef XREF_LANG_COMMENTS_TOPICS_BODY_H
#define XREF_LANG_COMMENTS_TOPICS_BODY_H

#include "lang/comments/topics/lines.h"
#include "lang/shared/doc.h"

typedef struct {
    /* The lines without their markers and shared indent. The index hashes this, so that a comment
     * that is only indented anew has not changed. */
    Slice text;
    Doc doc;
    const char *last; /* in the source, the start of its last line; NULL if it has none */
} Body;

/* The index of the first header from line `start` on, or the number of lines. */
size_t body_find_end(const Source *source, const LineArray *lines, size_t start);

/* Whether the lines are Javadoc or XML, as those of a comment with no header may be. */
bool body_is_tagged(const LineArray *lines);

/* If `is_tagged`, the Doxygen parser reads the lines instead. */
Body body_parse(const Source *source, const Line *lines, size_t count, bool is_tagged);

#endif
