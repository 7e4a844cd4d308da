/* The short texts that stand for a symbol in a tooltip. */
#ifndef XREF_LANG_SHARED_SUMMARY_H
#define XREF_LANG_SHARED_SUMMARY_H

#include "base/buffer.h"

/* Cuts text that is over `length` bytes at a whole character, and ends it with "...". */
Slice abbreviate(Buffer *text, size_t length);

/* The first sentence of Markdown or reStructuredText, as plain text. */
Slice prose_summary(Arena *arena, Slice prose);

#endif
