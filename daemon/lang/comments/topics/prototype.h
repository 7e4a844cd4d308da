/* Finds the prototype of a topic without parsing its language.
 *
 * As in Natural Docs, it is the code after the comment, up to a symbol such as `{` or `;` that the
 * language lists as an "ender" for that kind of topic. */
#ifndef XREF_LANG_COMMENTS_TOPICS_PROTOTYPE_H
#define XREF_LANG_COMMENTS_TOPICS_PROTOTYPE_H

#include "lang/comments/topics/keywords.h"

typedef struct {
    Slice text;      /* without comments, and with its white space collapsed; empty if none */
    const char *end; /* in the source, just after its last byte */
} Prototype;

/* Reads `code`, which runs from a comment to the next, up to an ender for the header's kind. That
 * is the prototype if it holds the title. */
Prototype prototype_read(const Source *source, const Header *header, Slice code);

/* The title without the parameters that tell overloads apart: "area" for "area(int)". */
Slice title_without_parameters(Slice title);

#endif
