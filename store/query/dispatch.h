/* A virtual call can reach a method that it does not name. The references to `Circle::area` are
 * therefore also those to any method that overrides it, and those to `Shape::area`, which it
 * overrides, unless their receiver cannot be a `Circle`. Only a compiler's records tell this. */
#ifndef XREF_QUERY_DISPATCH_H
#define XREF_QUERY_DISPATCH_H

#include "query/links.h"

/* All are sets, on the query's arena. */
typedef struct {
    Map identifiers; /* that such references end in */
    Map overriding;  /* identities */
    Map overridden;  /* identities */
    Map receivers;   /* the names of the classes that have an overridden method */
    Map possible;    /* the names of the classes that share an instance with the method's */
} Dispatch;

Dispatch dispatch_of(QueryRun *run, const CandidateArray *methods);
bool dispatch_reaches(const Dispatch *dispatch, const Resolved *resolved);

#endif
