/* A tree that comes from elsewhere may bring its own `.xref`, with links in it that lead to the
 * user's other files. So nothing in an index folder is opened or written until these functions have
 * shown that it is the user's own and leads nowhere else. */
#ifndef XREF_BASE_PRIVATE_H
#define XREF_BASE_PRIVATE_H

#include "xref.h"

/* What to tell a user who cannot write an index. */
#define READ_ONLY_CURE                                                                             \
    "read it as it is with --no-sync (and --peek for a list), or keep an index elsewhere with "    \
    "--db"

/* Passes if there is nothing at `path`, or a folder of this user that is no link. */
XrefStatus private_folder_check(const char *path);

/* Opens a folder. A `.xref` must be no link, and the user's own. XREF_ABSENT if there is none.
 * `*descriptor` is -1 on failure. */
XrefStatus private_folder_open(const char *path, int *descriptor);

/* Passes if there is nothing at `path`, or a regular file of this user with no other name. */
XrefStatus private_file_check(const char *path);

/* Opens such a file to read and write, making it if need be. `flags` are further ones for open. */
XrefStatus private_file_open(const char *path, int flags, int *descriptor);

#endif
