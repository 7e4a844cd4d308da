/* The files by which xref-clang hands its results to xrefd. They are kept in the folder `clang` of
 * the index, so that an unchanged translation unit is never compiled twice.
 *
 * A *pass* is the records that one unit gives for one file. It is named by its hash, so all the
 * units that see a header in the same way share one pass. A unit's *manifest* lists every file that
 * the unit read, with its hash and its pass. The unit is up to date for as long as those hashes
 * hold. */
#ifndef XREF_CLANG_SHARED_MANIFEST_H
#define XREF_CLANG_SHARED_MANIFEST_H

#include "base/array.h"

#define PASS_ENDING ".records"
#define MANIFEST_ENDING ".unit"

typedef struct {
    Slice path;       /* relative if it lies in the tree, and otherwise absolute */
    uint64_t content; /* its hash; 0 for a file that an include would find, if it were there */
    uint64_t pass;    /* or 0 */
} UnitInput;

typedef struct {
    Slice notice; /* for the unit's own file, which is the first input */
    ARRAY(UnitInput) inputs;
} Manifest;

Slice manifest_encode(Arena *arena, const Manifest *manifest);

/* False if the bytes are damaged, or are another version's. The manifest borrows from them. */
bool manifest_decode(Arena *arena, Slice bytes, Manifest *manifest);

Slice stored_path(Arena *arena, const char *folder, uint64_t hash, const char *ending);

#endif
