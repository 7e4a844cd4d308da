/* Gives a page or an editor a file's text, its highlighting, and its comments as Markdown. */
#ifndef XREF_DESCRIBE_PAGE_H
#define XREF_DESCRIBE_PAGE_H

#include "pipeline/indexer.h"

/* Reads the file again and writes the result of the `source` method: null if the file is not
 * indexed, or no longer has the bytes that were. */
XrefStatus write_source(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer);

#endif
