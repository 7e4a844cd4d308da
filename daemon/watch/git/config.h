/* Reads the few of git's settings that decide which files a checkout has. They come from the
 * system's, the user's and the repository's files, and those that these include. git-config(1)
 * describes the syntax. */
#ifndef XREF_WATCH_GIT_CONFIG_H
#define XREF_WATCH_GIT_CONFIG_H

#include "watch/git/files.h"

/* All three are absolute. The last two differ only for a linked work tree. */
typedef struct {
    Slice top;    /* of the work tree */
    Slice own;    /* holds HEAD and the index */
    Slice common; /* holds the settings and info/exclude */
} GitFolders;

typedef struct {
    Slice excludes_file; /* absolute; empty if there is none */
    size_t hash_length;  /* of an object's id, in bytes */
} GitConfig;

GitConfig git_config_read(GitFiles *files, const GitFolders *folders);

#endif
