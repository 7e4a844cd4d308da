/* Reads a compile database, the `compile_commands.json` in which a build system lists how it
 * compiles each file. Only the flags that flags.h allows are kept. */
#ifndef XREF_CLANG_DATABASE_H
#define XREF_CLANG_DATABASE_H

#include "base/array.h"

#define DATABASE_CURE                                                                              \
    "make it with `cmake -DCMAKE_EXPORT_COMPILE_COMMANDS=ON`, `ninja -t compdb` or `bear -- make`"

/* Each text is followed by a NUL. */
typedef struct {
    uint64_t key;    /* a hash of the rest */
    Slice directory; /* absolute, as is the file */
    Slice file;
    SliceArray flags; /* only those that are safe */
} CompileCommand;

typedef ARRAY(CompileCommand) CommandArray;

/* Gives the commands for C and its kin, once each and in the order of their keys. `path` is the
 * database's own, and absolute. A mistake is XREF_INVALID. */
XrefStatus database_parse(Arena *arena, Slice path, Slice text, CommandArray *commands);

#endif
