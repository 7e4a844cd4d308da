#include "consumer/token.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/error.h"

XrefToken token_format(const Token *token)
{
    XrefToken formatted;
    (void)snprintf(formatted.text, sizeof formatted.text, "%c-%" PRIu64 "-%" PRIu64 "-%" PRIu64,
                   token->files_generation ? 'l' : 'r', token->instance, token->consumer,
                   token->removals_generation);
    return formatted;
}

static bool take_number(Slice *rest, uint64_t *number)
{
    Slice digits;
    return slice_next(rest, '-', &digits) && slice_to_number(digits, number);
}

XrefStatus token_parse(Slice text, Token *token)
{
    Slice rest = slice_trim(text);
    Slice kind;
    if (!slice_next(&rest, '-', &kind) || !(slice_is(kind, "l") || slice_is(kind, "r")) ||
        !take_number(&rest, &token->instance) || !take_number(&rest, &token->consumer) ||
        !take_number(&rest, &token->removals_generation) || rest.length > 0)
        return FAIL(XREF_INVALID, "\"%.*s\" is not a token; use one that a list came with",
                    SLICE_ARGUMENTS(slice_head(text, 80)));
    token->files_generation = slice_is(kind, "l") ? token->removals_generation : 0;
    return XREF_OK;
}
