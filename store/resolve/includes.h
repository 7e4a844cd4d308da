/* Works out which files a file includes. Every other link may depend on that, so includes are
 * resolved first, and by simpler rules: they follow no routes and take no notice of each other. */
#ifndef XREF_RESOLVE_INCLUDES_H
#define XREF_RESOLVE_INCLUDES_H

#include "resolve/snapshot.h"

/* The file that a reference of the type XREF_INCLUDE leads to, or 0. Both use up the snapshot's
 * scratch arena. */
FileId included_file(Snapshot *snapshot, const IndexedFile *file, const Reference *include);

/* Appends the tuples of SET_INCLUDES for all that the file includes. */
void add_includes(Snapshot *snapshot, const IndexedFile *file, Arena *arena, TupleArray *includes);

#endif
