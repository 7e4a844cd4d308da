/* Whole files, read and replaced. */
#ifndef XREF_BASE_FILE_H
#define XREF_BASE_FILE_H

#include <stdio.h>

#include "base/arena.h"

/* Reads up to `limit` bytes of a regular file, and puts a NUL after them. Returns 0 or an errno
 * value, EINVAL for another kind of file. It follows no final link and never waits on a FIFO. */
int read_file(Arena *arena, const char *path, size_t limit, Slice *bytes);

/* The path with no links or dots in as much of it as exists. A NUL follows it. */
Slice real_path(Arena *arena, Slice path);

/* A file that takes the place of another once it is whole. */
typedef struct {
    const char *path;
    const char *temporary_path;
    FILE *file;
} Replacement;

XrefStatus replacement_open(Replacement *replacement, Arena *arena, const char *path);

/* It is kept if `status`, which says how the writing went, is XREF_OK. It may be zeroed. */
XrefStatus replacement_close(Replacement *replacement, XrefStatus status);

/* Replaces the file whole, or not at all. */
XrefStatus replace_file(Arena *arena, const char *path, Slice bytes);

#endif
