/* inotify sends no event when a file system is mounted on a folder, or when a bind mount is taken
 * away. The kernel's table of mounts tells of both. */
#ifndef XREF_WATCH_MOUNTS_H
#define XREF_WATCH_MOUNTS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    /* Polls as POLLPRI, once, after each change to the table. -1 if there is none. */
    int descriptor;
    uint64_t digest; /* of the mounts in the tree */
} Mounts;

/* Call it in the root, before the first scan. */
void mounts_open(Mounts *mounts);

/* Reads the table, and returns whether the mounts in the tree have changed since it last did. */
bool mounts_reread(Mounts *mounts);

#endif
