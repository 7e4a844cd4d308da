/* Reads files. */
#ifndef XREF_INPUT_FILE_H
#define XREF_INPUT_FILE_H

#include "base/arena.h"

/* Reads up to `limit` bytes of a regular file, and puts a NUL after them. Returns 0 or an errno
 * value. It follows no final symbolic link and never waits on a FIFO. */
int read_file(Arena *arena, const char *path, size_t limit, Slice *bytes);

/* Reads and decodes a file of settings or rules. EILSEQ if it is binary, EFBIG past 16 MB. */
int read_text_file(Arena *arena, const char *path, Slice *text);

#endif
