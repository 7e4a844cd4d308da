/* A file or folder that cannot be read is not deleted. The index keeps what it knew of it, or a
 * generator would remove its pages. This lists such paths, to warn of them and to try them again:
 * the cause can pass without any event. */
#ifndef XREF_PIPELINE_UNREADABLE_H
#define XREF_PIPELINE_UNREADABLE_H

#include "watch/watcher.h"

/* Zero is an empty list. */
typedef struct {
    Arena arena;
    SliceArray paths;
    int first_error;
} Unreadable;

void unreadable_add(Unreadable *unreadable, Slice path, int error);
void unreadable_clear(Unreadable *unreadable);

/* Marks the paths as changed, and empties the list. */
void unreadable_retry(Unreadable *unreadable, Watcher *watcher);

/* Empty if the list is. */
Slice unreadable_warning(const Unreadable *unreadable, Arena *arena);

#endif
