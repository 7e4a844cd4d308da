/* Tells a Markdown page's prose from its code, HTML and ordinary links, where a bracket or an `@`
 * must not be taken for a link to a symbol. Markdown's rules are intricate, so md4c parses the
 * page, and each byte that it reports as text is marked. */
#ifndef XREF_LANG_PAGES_MARKDOWN_PROSE_H
#define XREF_LANG_PAGES_MARKDOWN_PROSE_H

#include "base/arena.h"

typedef enum {
    BYTE_OTHER, /* markup, HTML, code blocks, and the links that Markdown itself resolves */
    BYTE_PROSE,
    BYTE_CODE_SPAN, /* between its backticks */
} ByteClass;

/* The ByteClass of each byte of the text, and BYTE_OTHER after the last. NULL, with the arena
 * marked, if there is no memory. */
const uint8_t *prose_classify(Arena *arena, Slice text);

#endif
