/* Sorted sets of tuples, stored in LMDB. The headers in model/ say what each set's tuples mean.
 *
 * A row of its own for each tuple would cost more in LMDB's overhead than in data. So a set is cut
 * into blocks (database/block.h), and each block is a row whose key is an upper bound of its
 * tuples. A first index is then a few thousand appends, and one change rewrites one block, whether
 * its symbol has one reference or fifty thousand.
 */
#ifndef XREF_DATABASE_SETS_H
#define XREF_DATABASE_SETS_H

#include "base/tuple.h"
#include "database/database.h"

typedef enum {
    SET_DEFINERS,   /* in the table `symbols`: the files that define each symbol */
    SET_REFERRERS,  /* in the table `symbols`: the references that could mean each symbol */
    SET_REFERENCES, /* each reference's interpretations, and the files that hold it */
    SET_STEPS,      /* the links that were resolved by way of each symbol */
    SET_INCLUDES,   /* which file includes which */
    SET_POSTINGS,   /* the files to look in for a search, an identity or a problem */
    SET_DESCRIBERS, /* in the table `symbols`: the pages that describe each symbol */
    SET_COUNT,
} SetId;

/* Reads one set. It keeps the block that it read last, so look-ups in ascending order are cheap.
 * Set the first three fields and zero the rest. It is good until the transaction next writes. */
typedef struct {
    Transaction *transaction;
    SetId set;
    Arena *arena; /* for the block */
    TupleArray block;
    TupleRange covered; /* the set has no other tuples in this range than the block's */
    bool has_block;
} SetReader;

/* Appends the tuples in the range to `found`, but stops once that holds `most`. */
XrefStatus set_find(SetReader *reader, TupleRange range, size_t most, Arena *arena,
                    TupleArray *found);

/* Applies changes that tuple_changes_settle has settled. */
XrefStatus set_change(Transaction *transaction, SetId set, TupleChanges changes);

/* A sum of hashes of tuples. Two sets have the same digest if they have the same tuples. */
uint64_t tuples_digest(const TupleArray *tuples);
XrefStatus set_digest(Transaction *transaction, SetId set, uint64_t *digest);

/* Empties every set. */
XrefStatus sets_clear(Transaction *transaction);

#endif
