/* The one sentence that stands for a topic. */
#ifndef XREF_LANG_COMMENTS_TOPICS_SUMMARY_H
#define XREF_LANG_COMMENTS_TOPICS_SUMMARY_H

#include "lang/comments/topics/body.h"

/* The first sentence of a block's text, without markup and with its white space collapsed. */
Slice summary_of_text(Arena *arena, Slice text);

/* That of the body's opening paragraph, which one heading may precede. Empty if there is none. */
Slice summary_of_body(Arena *arena, const Body *body);

/* That of a Javadoc or XML comment, whose tags are dropped. */
Slice summary_of_tagged(Arena *arena, const Body *body);

#endif
