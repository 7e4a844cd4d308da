/* Tokens, which tie an acknowledgement to the list that was built.
 *
 * A file that changes during a build must stay pending, so an acknowledgement has to say which list
 * it is for. A list is all that was pending in one generation (database/meta.h). So a token only
 * spells out that generation, the consumer and the index, and nothing is stored for it. */
#ifndef XREF_CONSUMER_TOKEN_H
#define XREF_CONSUMER_TOKEN_H

#include "base/slice.h"

typedef struct {
    uint64_t instance;
    uint64_t consumer;
    uint64_t files_generation; /* 0 if the list held only removals */
    uint64_t removals_generation;
} Token;

XrefToken token_format(const Token *token);
XrefStatus token_parse(Slice text, Token *token);

#endif
