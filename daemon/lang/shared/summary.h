/* The one line of plain text that stands for a symbol in a tooltip or a table.
 *
 * The parser of each dialect says which block of a comment it comes from. It is all of that block
 * if the author marked it as the summary, as with `@brief`, and otherwise its first sentence. */
#ifndef XREF_LANG_SHARED_SUMMARY_H
#define XREF_LANG_SHARED_SUMMARY_H

#include "base/buffer.h"
#include "lang/shared/doc.h"

/* Without markup, and with its white space collapsed. Empty if the block is no description. */
Slice doc_summary(const Doc *doc);

/* Cuts text that is over `length` bytes at a whole character, and ends it with "...". */
Slice abbreviate(Buffer *text, size_t length);

#endif
