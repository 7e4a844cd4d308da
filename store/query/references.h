/* Goes from an identifier back to the places that may refer to it. A *mention* is an entry of a
 * file whose references are worth resolving, to see whether they do. After `import fill as pour`,
 * the entries for `pour` are mentions of `fill` too. */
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
