/* An editor asks for the references of the symbol under the cursor, and not of all that share its
 * name. This finds that one symbol, the *subject*, with all its definitions and declarations. */
#ifndef XREF_QUERY_SUBJECT_H
#define XREF_QUERY_SUBJECT_H

#include "query/links.h"

/* The links and definitions at the query's position, on the file arena. */
XrefStatus find_at(QueryRun *run, LinkArray *links, CandidateArray *symbols);

/* Every definition and declaration of the symbol there, in path then position order: of each that
 * an ambiguous link may mean, and none for a link that leads nowhere. `*name` gets its name, which
 * is empty if nothing is there. */
XrefStatus find_subject(QueryRun *run, Name *name, CandidateArray *found);

#endif
