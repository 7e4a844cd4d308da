/* Which references belong to a method through its overrides: those to any method that overrides it,
 * and those to a method that it overrides, if their receiver could be of its class. */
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
