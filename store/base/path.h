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

/* Whether `path` is `folder` or lies below it. */
static inline bool path_is_within(Slice path, Slice folder)
{
    return folder.length == 0 ||
           (slice_starts_with(path, folder) &&
            (path.length == folder.length || path.data[folder.length] == '/'));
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

#endif
