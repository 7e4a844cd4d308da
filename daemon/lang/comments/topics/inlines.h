/* The markup within a block of a Natural Docs topic: `<links>`, `*bold*` and `_underlined_`.
 *
 * The same symbols are common in the code that comments quote, as in `a < b` and `*pointer`. So a
 * symbol is markup only if it has a partner, and the bytes around both look like those of prose. */
#ifndef XREF_LANG_COMMENTS_TOPICS_INLINES_H
#define XREF_LANG_COMMENTS_TOPICS_INLINES_H

#include "lang/shared/doc.h"

/* Adds the inlines and links of all blocks but code. */
void topic_read_inlines(Doc *doc, TopicsVersion version);

#endif
