/* The analysis records of any indexed file, for `xrefctl export searchfox`. They are made on
 * demand, since the index keeps only what links need. */
#ifndef XREF_DESCRIBE_RECORDS_H
#define XREF_DESCRIBE_RECORDS_H

#include "pipeline/indexer.h"

/* Writes a map of the file's `text` and its `records`, or null unless the file is as the index has
 * it. */
XrefStatus write_analysis(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer);

#endif
