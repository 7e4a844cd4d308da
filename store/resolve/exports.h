/* Which members a route lets through. */
#ifndef XREF_RESOLVE_EXPORTS_H
#define XREF_RESOLVE_EXPORTS_H

#include "resolve/choose.h"

/* Whether a route with these rules, which leads to `scope`, brings the member called
 * `identifier`. */
bool route_brings(Snapshot *snapshot, const Rules *route, const Candidate *scope, Slice identifier);

#endif
