/* What a token says about its list. Nothing is stored for one: a list is all that was pending in
 * a generation. */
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
