/* One step up or down a class tree, or along the overrides of a method. */
#ifndef XREF_QUERY_HIERARCHY_H
#define XREF_QUERY_HIERARCHY_H

#include "query/query.h"

/* Both are on the query's arena, and hold only what the tree defines. A child may repeat. */
CandidateArray parents_of(QueryRun *run, const Candidate *child);
CandidateArray children_of(QueryRun *run, const Candidate *parent);

#endif
