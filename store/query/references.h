/* From a symbol back to the places that may refer to it. */
#ifndef XREF_QUERY_REFERENCES_H
#define XREF_QUERY_REFERENCES_H

#include "query/query.h"

/* An entry whose references are worth resolving. */
typedef struct {
    const IndexedFile *file;
    Slice identifier;
} Mention;

typedef ARRAY(Mention) MentionArray;

/* Every entry with a reference that could lead to a symbol with this last identifier, as written,
 * as a plural, or through aliases. In path order, without repeats, on the query's arena. */
MentionArray mentions_of(QueryRun *run, Slice identifier);

/* The same for many identifiers, which the aliases on the way join. */
MentionArray mentions_of_all(QueryRun *run, Map *identifiers);

#endif
