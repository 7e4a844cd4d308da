/* Where a tree's index is kept when --db does not say. xrefctl and xrefd must agree on it.
 *
 * That is ROOT/.xref, unless XREF_INDEX_HOME names a folder. Each tree then has a folder in that
 * one, so a user whose trees are on a network file system can set it once for all of them. */
#ifndef XREF_PROTOCOL_INDEX_PLACE_H
#define XREF_PROTOCOL_INDEX_PLACE_H

#include "base/arena.h"

#define INDEX_HOME_VARIABLE "XREF_INDEX_HOME"

/* The variable's value, or NULL if it is unset or empty. */
const char *index_home(void);

/* `root` is absolute and has no links in it. The folder need not exist. */
XrefStatus default_index_folder(Arena *arena, const char *root, const char **folder);

/* If LMDB's locks are not safe in the folder, or would not be once it is made: a message that says
 * so. Otherwise it is empty. */
Slice unsafe_index_warning(Arena *arena, const char *folder);

#define UNSAFE_INDEX_CURE                                                                          \
    "set " INDEX_HOME_VARIABLE " to a folder on a local disk, or name one with --db"

#endif
