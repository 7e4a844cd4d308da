/* The one thing that xref reads of a git repository. */
#ifndef XREF_WATCH_GIT_H
#define XREF_WATCH_GIT_H

#include "base/arena.h"

/* The lines of `info/exclude`, if the working folder is the top of a work tree: a plain one, a
 * linked one or a submodule's. Otherwise nothing. */
Slice git_excludes(Arena *arena);

#endif
