/* The `<links>` in a block's text. */
#ifndef XREF_LANG_COMMENTS_TOPICS_LINKS_H
#define XREF_LANG_COMMENTS_TOPICS_LINKS_H

#include "base/slice.h"

typedef struct {
    Slice whole;     /* with its brackets */
    Slice label;     /* what a reader sees */
    Slice target;    /* the same as the label, unless it is written <label at target> */
    bool is_address; /* a URL or an e-mail address, not a symbol */
} Link;

/* Finds the first link in `text` at or after `*offset`, and moves that past it. */
bool links_next(Slice text, size_t *offset, Link *link);

/* Whether what surrounds the byte at `offset` lets it open, or close, a link or emphasis. */
bool markup_may_open(Slice text, size_t offset);
bool markup_may_close(Slice text, size_t offset);

#endif
