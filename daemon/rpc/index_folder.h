/* The index folder and what xrefd keeps there besides the store: a lock, a socket and a log. */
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

/* Takes the daemon's lock, and listens. If the last daemon did not vacate the folder, the index
 * becomes suspect. XREF_ABSENT if another daemon holds the lock. */
XrefStatus folder_lock_and_listen(Arena *arena, const char *folder, FolderLock *folder_lock);

/* Whether the folder is still the one that was occupied. */
bool folder_is_still_locked(const char *folder, const FolderLock *folder_lock);

/* Leaves the mark of a clean stop. The lock is held until the process ends. */
void folder_mark_clean_stop(Arena *arena, const char *folder, const FolderLock *folder_lock);

/* Leaves the terminal, and sends standard error to the log. */
XrefStatus folder_start_log(Arena *arena, const char *folder);

#endif
