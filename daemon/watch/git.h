/* The tree may be only a part of a git work tree. Then git's ignore rules also come from above the
 * root, where no scan goes. This collects those rules. */
#ifndef XREF_WATCH_GIT_H
#define XREF_WATCH_GIT_H

#include "base/ignore.h"

/* Adds to empty `rules` those that hold in the working folder before its own .gitignore: the work
 * tree's `info/exclude`, and each .gitignore from its top down. A folder that they ignore is no
 * part of that work tree, and gets none. Returns a hash that changes when they do. */
uint64_t git_add_outer_rules(Arena *arena, IgnoreRules *rules);

#endif
