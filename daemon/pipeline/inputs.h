/* An *input* is another file that a front end reads while it parses one: the text that a page
 * includes, or the file that a symbolic link leads to. It may be any file of the tree, even an
 * ignored one, or one that does not exist yet. The index keeps the paths of a file's inputs, and
 * their stamps are part of the file's own. So it is parsed again when one of them changes. */
#ifndef XREF_PIPELINE_INPUTS_H
#define XREF_PIPELINE_INPUTS_H

#include "lang/shared/source.h"

/* For one file, on any thread. */
typedef struct {
    Inputs inputs; /* first, so that its function finds the rest */
    Arena *arena;
    Map stamps;         /* by path; each was taken before the file was read */
    SliceArray notices; /* about the inputs that could not be read */
} InputReader;

/* NULL if the arena has failed. */
InputReader *input_reader_new(Arena *arena);

/* Reads the bytes of the file at `path`, following links while they stay in the tree. Returns 0 or
 * an errno value, which is EXDEV for a path that leaves the tree. */
int read_input_bytes(InputReader *reader, Slice path, Slice *bytes);

/* Adds the paths that were read, and the notices, to the findings. */
void declare_inputs(const InputReader *reader, XrefBuilder *builder);

/* Both fold the stamps of a file's inputs into its own `stamp`, with the same result if no input
 * has changed. The second takes them as they are now, for XrefFile.inputs. */
uint64_t stamp_with_read_inputs(uint64_t stamp, const InputReader *reader);
uint64_t stamp_with_inputs(uint64_t stamp, Arena *arena, Slice paths);

#endif
