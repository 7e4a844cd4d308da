/* A *fence* is a line that opens or closes a block of code in a Natural Docs topic.
 *
 *     (start code)     (code)      (Perl)     --- Code ---     === Perl ===
 *     (end code)       (end)       (end)      --- End ---      ============
 *
 * Version 1 has only the first two forms. A ruled line closes only a block that a ruled one opened.
 */
#ifndef XREF_LANG_COMMENTS_TOPICS_FENCES_H
#define XREF_LANG_COMMENTS_TOPICS_FENCES_H

#include "base/slice.h"

/* The lines are trimmed. `opener` is the one that opened the block. */
bool fence_opens(Slice line);
bool fence_closes(Slice line, Slice opener);

#endif
