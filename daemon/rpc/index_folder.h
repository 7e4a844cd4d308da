/* Besides the store, the index folder holds a lock that allows only one daemon, the socket that
 * clients connect to, and a log. This module makes and keeps those. The lock file also shows
 * whether the last daemon stopped cleanly. */
#ifndef XREF_RPC_INDEX_FOLDER_H
#define XREF_RPC_INDEX_FOLDER_H

#include "base/arena.h"

/* Makes the folder if need be, private and hidden from git, and sets `*absolute`. */
XrefStatus folder_prepare(Arena *arena, const char *folder, const char **absolute);

/* A daemon's hold on its folder. Both are -1 until it has one. */
typedef struct {
    int lock;
    int listener;
} FolderLock;

/* Takes the daemon's lock, and listens. If the last daemon did not stop cleanly, the index is
 * marked to be checked. XREF_ABSENT if another daemon holds the lock. */
XrefStatus folder_lock_and_listen(Arena *arena, const char *folder, FolderLock *folder_lock);

/* Whether the lock file in the folder is still the one that this daemon locked. It is not if the
 * folder was deleted or replaced. */
bool folder_is_still_locked(const char *folder, const FolderLock *folder_lock);

/* Leaves the mark of a clean stop. The lock is held until the process ends. */
void folder_mark_clean_stop(Arena *arena, const char *folder, const FolderLock *folder_lock);

/* Leaves the terminal, and sends standard error to the log. */
XrefStatus folder_start_log(Arena *arena, const char *folder);

#endif
