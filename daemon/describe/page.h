/* What only a page or an editor needs of a file, and so the index does not keep. */
#ifndef XREF_DESCRIBE_PAGE_H
#define XREF_DESCRIBE_PAGE_H

#include "pipeline/indexer.h"

/* Reads the file again and writes the result of the `source` method: null if the file is not
 * indexed, or no longer has the bytes that were. */
XrefStatus write_source(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer);

#endif
