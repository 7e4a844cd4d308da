/* xrefd works in the root of the tree. These helpers read the small text files that control it,
 * such as .xrefconfig and .gitignore, and tell whether a path lies in the tree. */
#ifndef XREF_INPUT_FILE_H
#define XREF_INPUT_FILE_H

#include "base/file.h"

/* Reads and decodes a file of settings or rules. EILSEQ if it is binary, EFBIG past 16 MB. */
int read_text_file(Arena *arena, const char *path, Slice *text);

/* The cause and the cure of an error from read_text_file. */
const char *why_unread(int error);

/* For a path with no links or dots in it: relative if it lies in the tree, which is the working
 * folder, and otherwise absolute as it came. A NUL follows it. */
Slice path_from_root(Arena *arena, Slice real);

/* Whether such an absolute folder has the tree below it. */
bool holds_root(Slice real);

#endif
