/* A route need not bring every member of its target. `from shapes import *` brings only what
 * `shapes` exports, and Tcl's `namespace import shapes::a*` only what fits the pattern too. */
#ifndef XREF_RESOLVE_EXPORTS_H
#define XREF_RESOLVE_EXPORTS_H

#include "resolve/choose.h"

/* Whether a route with these rules, which leads to `scope`, brings the member called
 * `identifier`. */
bool route_brings(Snapshot *snapshot, const Rules *route, const Candidate *scope, Slice identifier);

/* Whether the pattern is just a name. */
bool is_plain_pattern(Slice pattern);

/* What the first of an embed's patterns that fits a member says (XrefReference.inherited). */
typedef enum { WITHHELD, OFFERED, OFFERED_ALWAYS } Verdict;
Verdict patterns_verdict(Arena *scratch, Slice patterns, Slice identifier);

#endif
