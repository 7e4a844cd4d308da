/* Picks the flags that libclang may see. A compile database is part of the tree, and no more to be
 * trusted than the rest, so a flag passes only if it is known to do nothing but shape the parse. */
#ifndef XREF_CLANG_FLAGS_H
#define XREF_CLANG_FLAGS_H

#include "base/array.h"

/* Splits a command at white space, minding quotes and backslashes. Nothing is expanded. */
SliceArray split_command(Arena *arena, Slice command);

/* `command` starts with the compiler, whose name can imply a language and a target. Each flag is
 * followed by a NUL. */
SliceArray safe_flags(Arena *arena, const SliceArray *command);

#endif
