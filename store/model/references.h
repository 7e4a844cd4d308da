/* What the table `references` holds for a reference, once however many files have it.
 *
 * SET_REFERENCES   (reference's key, score and standing, symbol's key)   for each interpretation
 *                  (reference's key, file, that file's own score)        for each *holder*
 *
 * The *current* interpretation is the best one that is defined for a file with nothing of its own
 * in sight. A holder can do better: it may define a better one privately, or inherit it. That is
 * settled when its link is read. Where the store had to resolve a holder's link in any case (see
 * resolve/record.h), it keeps the score that won there as well.
 */
#ifndef XREF_MODEL_REFERENCES_H
#define XREF_MODEL_REFERENCES_H

#include "database/files.h"
#include "model/keys.h"

/* A score of 0 says that no interpretation is current. */
typedef struct {
    uint32_t score;
    bool is_ambiguous;
} Current;

/* Holders' items start here, so that they sort after the interpretations. */
enum { FIRST_HOLDER = 1 << 20 };

enum { STANDS_CURRENT = 1 << 0, STANDS_AMBIGUOUS = 1 << 1, STANDING_BITS = 2 };

static inline TupleRange interpretations_range(Key reference)
{
    return items_between(reference, 0, FIRST_HOLDER - 1);
}

static inline TupleRange holders_range(Key reference)
{
    return items_between(reference, FIRST_HOLDER, UINT64_MAX);
}

/* The two keys mostly share a rank, so their exclusive-or packs into fewer bytes. */
static inline Tuple interpretation_tuple(Key reference, uint32_t score, Key symbol, Current current)
{
    unsigned standing = STANDS_CURRENT | (current.is_ambiguous ? STANDS_AMBIGUOUS : 0);
    return (Tuple){reference,
                   (uint64_t)score << STANDING_BITS | (score == current.score ? standing : 0),
                   symbol ^ reference};
}

static inline uint32_t interpretation_score(const Tuple *interpretation)
{
    return (uint32_t)(interpretation->item >> STANDING_BITS);
}

static inline Key interpretation_symbol(const Tuple *interpretation)
{
    return interpretation->detail ^ interpretation->key;
}

static inline Current current_among(const TupleArray *interpretations)
{
    for (size_t i = 0; i < interpretations->count; i++) {
        const Tuple *tuple = &interpretations->items[i];
        if (tuple->item & STANDS_CURRENT)
            return (Current){interpretation_score(tuple), (tuple->item & STANDS_AMBIGUOUS) != 0};
    }
    return (Current){0};
}

/* `score` is 0 if it is not kept, or if nothing won. */
static inline Tuple holder_tuple(Key reference, FileId file, uint32_t score)
{
    return (Tuple){reference, FIRST_HOLDER + (uint64_t)file, score};
}

static inline bool is_holder(const Tuple *tuple)
{
    return tuple->item >= FIRST_HOLDER;
}

static inline FileId holder_file(const Tuple *holder)
{
    return (FileId)(holder->item - FIRST_HOLDER);
}

#endif
