/* The index folder and what xrefd keeps there besides the store: a lock, a socket and a log. */
#ifndef XREF_DAEMON_FOLDER_H
#define XREF_DAEMON_FOLDER_H

#include "base/arena.h"

/* Makes the folder if need be, hidden from git, and sets `*absolute`. */
XrefStatus folder_prepare(Arena *arena, const char *folder, const char **absolute);

/* Opens the store. One whose header is damaged is made again, with a notice. */
XrefStatus folder_open_store(Arena *arena, const char *folder, size_t map_size, XrefStore **store);

/* Takes the daemon's lock for the life of the process, and listens. XREF_ABSENT if another daemon
 * holds the lock. */
XrefStatus folder_listen(Arena *arena, const char *folder, int *listener);

/* Leaves the terminal, and sends standard error to the log. */
XrefStatus folder_start_log(Arena *arena, const char *folder);

#endif
