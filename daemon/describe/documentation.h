/* The whole documentation of a symbol, and on request of its members: the `doc` method.
 *
 * The store says which definitions an embed of the name would print, and which file holds the
 * comment of each. Those files are read again for the comments. */
#ifndef XREF_DESCRIBE_DOCUMENTATION_H
#define XREF_DESCRIBE_DOCUMENTATION_H

#include "pipeline/indexer.h"

typedef struct {
    XrefQuery query;  /* an XREF_QUERY_PRINTED */
    bool is_unlinked; /* the Markdown leaves links as they are written */
} DocumentationRequest;

/* Writes an array with one record for each definition, as docs/rpc.md describes. */
XrefStatus write_documentation(Indexer *indexer, Arena *arena, const DocumentationRequest *request,
                               XrefWriter *writer);

#endif
