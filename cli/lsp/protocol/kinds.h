/* Front ends name a symbol's kind with a word such as "class", and the protocol wants a number.
 * This maps the words to the protocol's SymbolKind and CompletionItemKind. */
#ifndef XREF_LSP_PROTOCOL_KINDS_H
#define XREF_LSP_PROTOCOL_KINDS_H

#include "base/slice.h"

typedef struct {
    const char *words; /* with one space between each two */
    uint8_t symbol;
    uint8_t early_symbol; /* for an editor that has only the protocol's first eighteen */
    uint8_t completion;
} Kind;

/* Never NULL. */
const Kind *kind_named(Slice word);

#endif
