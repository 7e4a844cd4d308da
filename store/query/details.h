/* A definition's details as an answer has them, with those that depend on other files filled in. */
#ifndef XREF_QUERY_DETAILS_H
#define XREF_QUERY_DETAILS_H

#include "query/query.h"

/* Packed, and valid as long as the answer arena. */
Slice details_of(QueryRun *run, const Candidate *candidate);

#endif
