#include "update/pairs.h"

ReferencePair pair_references(const Entry *before, const Entry *after)
{
    return (ReferencePair){.is_on = {true, true}, .entries = {*before, *after}};
}

/* A merge: each entry holds its references in the byte order of their rules. */
bool pair_next(ReferencePair *pair)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        if (pair->is_on[side])
            pair->has_next[side] =
                entry_next_reference(&pair->entries[side], &pair->references[side]);
    }
    int order = 0;
    if (pair->has_next[BEFORE] && pair->has_next[AFTER])
        order = slice_compare(pair->references[BEFORE].rules, pair->references[AFTER].rules);
    pair->is_on[BEFORE] = pair->has_next[BEFORE] && order <= 0;
    pair->is_on[AFTER] = pair->has_next[AFTER] && order >= 0;
    return pair->is_on[BEFORE] || pair->is_on[AFTER];
}
