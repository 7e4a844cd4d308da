/* A Place is what a name's meaning depends on besides its spelling: the scope that it is written
 * in, and the scopes that `using` has made visible there. */
#ifndef XREF_LANG_SHARED_PLACE_H
#define XREF_LANG_SHARED_PLACE_H

#include "base/name.h"

typedef struct {
    Name scope;
    Name enclosing;
    const Name *using_scopes;
    size_t using_count;
} Place;

static inline bool has_capital(Slice identifier)
{
    return identifier.length > 0 && to_lower(identifier.data[0]) != identifier.data[0];
}

/* Whether the name is qualified, and what it starts with has no capital, as a class would. */
static inline bool may_start_with_module(Name name)
{
    return name_is_qualified(name) && !has_capital(name);
}

#endif
