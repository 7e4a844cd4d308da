/* Works out every table from the files' findings alone, by sorting instead of by look-ups.
 *
 * Adding a large tree file by file would write to random places in the tables millions of times.
 * But findings are sorted by the same hash that keys start with (model/keys.h). So the range of all
 * keys is cut into *shares*. For one share, a pass takes a short stretch from each file, sorts what
 * it got, and has a finished stretch of the table. Shares bound the memory, and divide the work
 * among threads.
 */
#ifndef XREF_BULK_PASSES_H
#define XREF_BULK_PASSES_H

#include "resolve/record.h"

typedef struct {
    NumberArray files; /* the ids of all that are indexed, in ascending order */
    size_t share_count;
} BulkPlan;

/* Plans for so many threads at once. */
XrefStatus plan_passes(Transaction *transaction, Arena *arena, size_t threads, BulkPlan *plan);

/* Each reads what the ones before it have stored. */
typedef enum { PASS_DEFINERS, PASS_FILES, PASS_REFERENCES, PASS_COUNT } Pass;

/* Adds one share's tuples to empty `records`, and sorts them. The findings are not checked as they
 * are read, so they must be known to be sound. */
XrefStatus run_pass(Transaction *transaction, const BulkPlan *plan, Pass pass, size_t share,
                    Records *records);

/* The tuples_digest that each set should have, given what the earlier passes' sets hold. */
XrefStatus expected_digests(Transaction *transaction, uint64_t *digests);

#endif
