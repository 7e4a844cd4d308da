/* Walks the references of one identifier in a file's old and new findings together. */
#ifndef XREF_UPDATE_PAIRS_H
#define XREF_UPDATE_PAIRS_H

#include "update/comparison.h"

typedef struct {
    Reference references[SIDE_COUNT];
    bool is_on[SIDE_COUNT]; /* the sides that hold the current reference */

    Entry entries[SIDE_COUNT];
    bool has_next[SIDE_COUNT];
} ReferencePair;

/* Stands before the first reference. */
ReferencePair pair_references(const Entry *before, const Entry *after);
bool pair_next(ReferencePair *pair);

static inline bool pair_is_on_both(const ReferencePair *pair)
{
    return pair->is_on[BEFORE] && pair->is_on[AFTER];
}

#endif
