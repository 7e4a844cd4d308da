/* Reads the paths that git tracks from its index file, in versions 2 to 4, whole or split.
 * gitformat-index(5) describes the format. */
#ifndef XREF_WATCH_GIT_TRACKED_H
#define XREF_WATCH_GIT_TRACKED_H

#include "watch/git/files.h"

/* The tracked files and submodules, sorted. `folder` holds the index. If that is damaged, the
 * result is what came before the damage, and `files` has a problem. */
SliceArray git_read_tracked(GitFiles *files, Slice folder, size_t hash_length);

#endif
