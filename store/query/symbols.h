/* Finds definitions for the queries: those in one file, and those whose names end with what the
 * user typed, so that `area` finds `Shape.area`. */
#ifndef XREF_QUERY_SYMBOLS_H
#define XREF_QUERY_SYMBOLS_H

#include "query/query.h"

/* Every definition and declaration in the file, in position order, on the file arena. */
CandidateArray definitions_in(QueryRun *run, const IndexedFile *file);

/* Every definition and declaration whose name ends with the query's, in path then position order.
 * `*name` gets the query's name as it was understood, or nothing if that is an identity. */
XrefStatus definitions_named(QueryRun *run, Name *name, CandidateArray *found);

/* The files that have a definition or a reference with this identity, and perhaps others. */
IndexedFileArray files_with_identity(QueryRun *run, Slice identity);

/* Whether it is a declaration of something that the tree also defines. */
bool is_mere_declaration(QueryRun *run, const Candidate *candidate);

/* Path, then position. */
int candidate_order(const void *left, const void *right);

#endif
