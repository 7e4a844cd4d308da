/* Paths below the root: relative, with single slashes and no `.` or `..`. The root is empty. */
#ifndef XREF_BASE_PATH_H
#define XREF_BASE_PATH_H

#include "base/buffer.h"

static inline Slice path_name(Slice path)
{
    return slice_after_last(path, '/');
}

static inline Slice path_folder(Slice path)
{
    return slice_before_last(path, '/');
}

/* How many folders lie between the root and the file. */
static inline size_t path_depth(Slice path)
{
    size_t depth = 0;
    for (size_t i = 0; i < path.length; i++)
        depth += path.data[i] == '/';
    return depth;
}

static inline bool path_is_absolute(Slice path)
{
    return slice_starts_with(path, SLICE("/"));
}

/* Whether `path` is `folder` or lies below it. */
static inline bool path_is_within(Slice path, Slice folder)
{
    return folder.length == 0 ||
           (slice_starts_with(path, folder) &&
            (path.length == folder.length || path.data[folder.length] == '/'));
}

/* What follows `folder` in a path that is within it. */
static inline Slice path_below(Slice folder, Slice path)
{
    return slice_from(path, folder.length + (folder.length > 0));
}

/* Whether it is such a path, and not the root. No other can be trusted to stay inside a folder. */
static inline bool path_is_plain(Slice path)
{
    size_t start = 0;
    for (size_t end = 0; end <= path.length; end++) {
        if (end < path.length && path.data[end] != '/' && path.data[end] != '\0')
            continue;
        size_t length = end - start;
        bool is_dots =
            length <= 2 && (length == 0 || (path.data[start] == '.' && path.data[end - 1] == '.'));
        if (is_dots || (end < path.length && path.data[end] == '\0'))
            return false;
        start = end + 1;
    }
    return true;
}

/* The result is followed by a NUL. */
static inline Slice path_join(Arena *arena, Slice folder, Slice name)
{
    Buffer path = buffer_on(arena);
    buffer_reserve(&path, folder.length + 1 + name.length);
    buffer_append(&path, folder);
    if (folder.length > 0)
        buffer_append_byte(&path, '/');
    buffer_append(&path, name);
    return buffer_slice(&path);
}

/* Follows `written` from `folder`. A path that leaves the tree keeps its leading `..`. */
Slice path_resolve(Arena *arena, Slice folder, Slice written);

#endif
