/* Reads files, and turns their bytes into the one form of text that the rest of xrefd sees. */
#ifndef XREF_INPUT_FILE_H
#define XREF_INPUT_FILE_H

#include "base/arena.h"

/* Reads up to `limit` bytes of a regular file, and puts a NUL after them. Returns 0 or an errno
 * value. It follows no final symbolic link and never waits on a FIFO. */
int read_file(Arena *arena, const char *path, size_t limit, Slice *bytes);

/* UTF-8 with LF line ends, no byte-order mark and a NUL after it. UTF-16 needs its mark; bytes
 * that are not UTF-8 are read as Windows-1252. Returns false for binary data. */
bool decode_text_file(Arena *arena, Slice bytes, Slice *text);

/* Both steps, for a file of settings or ignore rules. EILSEQ if it is binary. */
int read_text_file(Arena *arena, const char *path, Slice *text);

#endif
