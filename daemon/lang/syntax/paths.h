/* Paths that source files and their settings write. */
#ifndef XREF_LANG_SYNTAX_PATHS_H
#define XREF_LANG_SYNTAX_PATHS_H

#include "base/path.h"

/* Follows `written` from `folder`. A path that leaves the tree keeps its leading `..`. */
Slice path_resolve(Arena *arena, Slice folder, Slice written);

static inline Slice without_suffix(Slice text, Slice suffix)
{
    return slice_ends_with(text, suffix) ? slice_head(text, text.length - suffix.length) : text;
}

#endif
