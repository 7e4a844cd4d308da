/* Most of a definition's details are stored as they are. A list of callers (XREF_DETAIL_CALLERS)
 * depends on other files, so it is filled in when it is asked for. */
#ifndef XREF_QUERY_DETAILS_H
#define XREF_QUERY_DETAILS_H

#include "query/query.h"

/* Packed, and valid as long as the answer arena. */
Slice details_of(QueryRun *run, const Candidate *candidate);

#endif
