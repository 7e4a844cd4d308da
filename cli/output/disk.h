/* Reads or writes a whole file in one call, and turns a failure into a message that names the
 * file. */
#ifndef XREF_OUTPUT_DISK_H
#define XREF_OUTPUT_DISK_H

#include "base/arena.h"

/* Reads up to `limit` bytes of a regular file. XREF_ABSENT if there is nothing at `path`. */
XrefStatus read_file_start(Arena *arena, const char *path, size_t limit, Slice *bytes);

static inline XrefStatus read_whole_file(Arena *arena, const char *path, Slice *bytes)
{
    return read_file_start(arena, path, SIZE_MAX, bytes);
}

/* Writes in place, so `path` may be a pipe or a device. */
XrefStatus write_file_in_parts(const char *path, Slice head, Slice rest);

static inline XrefStatus write_whole_file(const char *path, Slice bytes)
{
    return write_file_in_parts(path, bytes, EMPTY_SLICE);
}

/* Makes the folder, and those above it, unless they exist. */
XrefStatus make_folders(Arena *arena, Slice folder);

#endif
