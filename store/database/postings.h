/* The inverted index: one sorted set of postings (see findings/keys.h).
 *
 * It is stored in blocks, each keyed by its last posting. So a first index is a few thousand
 * appends instead of millions of puts, and one change rewrites one block, whether its key has one
 * file or ten thousand.
 */
#ifndef XREF_DATABASE_POSTINGS_H
#define XREF_DATABASE_POSTINGS_H

#include "database/database.h"
#include "findings/keys.h"

/* Sorted postings without repeats. */
typedef struct {
    const uint64_t *items;
    size_t count;
} Postings;

/* Appends every posting whose key is from `first` to `last`. */
XrefStatus postings_find(Transaction *transaction, Key first, Key last, Arena *arena,
                         NumberArray *found);

/* No posting is in both lists. */
XrefStatus postings_change(Transaction *transaction, Postings added, Postings removed);

/* Counts all postings and sums their hashes. XREF_DAMAGED if they are out of order. */
XrefStatus postings_digest(Transaction *transaction, uint64_t *count, uint64_t *sum);

#endif
