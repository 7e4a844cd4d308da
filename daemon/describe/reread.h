/* The index does not hold a file's text or its whole comments. When a page or an export needs them,
 * this reads the file again, and checks that it is still the version that was indexed. */
#ifndef XREF_DESCRIBE_REREAD_H
#define XREF_DESCRIBE_REREAD_H

#include "pipeline/indexer.h"
#include "pipeline/job.h"

typedef struct {
    Settings settings;
    Job job;
    Source source;
} Reread;

/* XREF_ABSENT unless the file is as the index has it. All is on `arena`. */
XrefStatus reread(Indexer *indexer, Arena *arena, Slice path, Reread *file);

#endif
