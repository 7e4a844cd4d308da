/* The parents and children of a class, or of a method that overrides. Only the way up is stored, as
 * XREF_BASE routes, so children are found among the references to the parent. */
#ifndef XREF_QUERY_HIERARCHY_H
#define XREF_QUERY_HIERARCHY_H

#include "query/query.h"

/* Both are on the query's arena, and hold only what the tree defines. A child may repeat. */
CandidateArray parents_of(QueryRun *run, const Candidate *child);
CandidateArray children_of(QueryRun *run, const Candidate *parent);

#endif
