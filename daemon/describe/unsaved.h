/* Parses text that is not on disk, such as an editor's buffer, with the settings and the front end
 * that the file would get if it were saved. The index does not change. */
#ifndef XREF_DESCRIBE_UNSAVED_H
#define XREF_DESCRIBE_UNSAVED_H

#include "pipeline/indexer.h"

/* The packed findings, on the arena. They are empty if xref would not read such a file. */
XrefStatus parse_unsaved_text(Indexer *indexer, Arena *arena, Slice path, Slice text,
                              Slice *findings);

#endif
