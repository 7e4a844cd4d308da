/* How close two files are: by folder, and by including one another. */
#ifndef XREF_RESOLVE_NEARNESS_H
#define XREF_RESOLVE_NEARNESS_H

#include "resolve/snapshot.h"

/* Less is nearer: first the folders to climb out of, then the folders to go down into. */
uint64_t folder_distance(Slice from, Slice to);

/* Whether `file` includes `other` directly. */
bool file_includes(Snapshot *snapshot, const IndexedFile *file, const IndexedFile *other);

#endif
