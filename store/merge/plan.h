/* Databases that are merged may hold one file under several paths, or different files under one.
 * This decides which files are the same, by their MD5, and what each is called in the result.
 * Neither depends on the order of the inputs. */
#ifndef XREF_MERGE_PLAN_H
#define XREF_MERGE_PLAN_H

#include "base/array.h"
#include "database/files.h"

/* One path of one file of one input. */
typedef struct {
    Slice path;
    Slice md5;
    /* A hash of what it defines. The same bytes can be two modules, if their paths say so. */
    uint64_t meaning;
    XrefFileState state;
    /* Where its findings are. */
    Slice stored_path;
    uint64_t digest;
    XrefStore *store;
    FileId id;
} Copy;

typedef ARRAY(Copy) CopyArray;

typedef struct {
    Slice name;
    const Copy *source; /* of its findings */
    SliceArray paths;   /* sorted */
    SliceArray aliases; /* what else it can be asked for by */
} MergedFile;

typedef ARRAY(MergedFile) MergedFileArray;

uint64_t meaning_of(const Findings *findings, Slice path);

/* The files, sorted by name. This reorders `copies`. */
MergedFileArray plan_merge(Arena *arena, CopyArray *copies);

#endif
