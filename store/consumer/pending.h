/* The pending table, which holds the rebuild lists.
 *
 * A list must cost what it holds, and not what the tree does. So a consumer has a row for each file
 * whose page it has to rebuild or remove, and for no other. An update adds rows, handing out a list
 * marks them, and an acknowledgement deletes them. A row names its file by path, since the row of a
 * removal outlives the file. */
#ifndef XREF_CONSUMER_PENDING_H
#define XREF_CONSUMER_PENDING_H

#include "consumer/consumer.h"
#include "consumer/page.h"

enum {
    PENDING_EXISTS = 1 << 0,      /* otherwise it is a removal */
    PENDING_KNOWN = 1 << 1,       /* the consumer may hold a page for it */
    PENDING_LISTED = 1 << 2,      /* handed out, so it stays even if its change is undone */
    PENDING_FORCED = 1 << 3,      /* the consumer is new, was reset, or tracks more than it did */
    PENDING_MORE_CAUSES = 1 << 4, /* some causes did not fit */
    PENDING_ADDED = 1 << 5,       /* it did not exist at its last acknowledgement */
    PENDING_ALL_PARTS =
        1 << 6, /* only as it is stored: in format 1, deltas end at PART_BACKLINKS */
    PENDING_CHANGED_AGAIN = 1 << 7, /* after it was listed */
};

typedef struct {
    Slice path;
    unsigned flags;
    uint64_t changed; /* the generation in which its page last changed */
    PageDelta delta;  /* since its last acknowledgement */
    CauseArray causes;
    bool is_modified; /* not stored: whether pending_save has to write it */
} Pending;

typedef ARRAY(Pending) PendingArray;

/* All of a consumer's rows, in path order, copied to the arena. */
XrefStatus pending_load(Transaction *transaction, Arena *arena, const Consumer *consumer,
                        PendingArray *rows);

/* Whether one of these rows, which are in path order, is for `path`. */
bool pending_is_among(Slice path, const Pending *rows, size_t count);

/* Writes the modified rows, and deletes those among them that are no longer pending. */
XrefStatus pending_save(Transaction *transaction, Arena *scratch, const Consumer *consumer,
                        const PendingArray *rows);

/* Whether the consumer has anything to do for the file. It has not if an edit was undone before it
 * was listed, or if a file is gone that it was never given. */
bool is_pending(const Pending *row);

/* Makes the row no longer pending, so that pending_save deletes it. */
void pending_settle(Pending *row);

/* Drops the delta and causes that `track` leaves out. */
void pending_narrow(Pending *row, unsigned track);

/* Gives every indexed file a forced row in `rows`, which must be in path order, changed in
 * `generation`. A file that had no row is one that the consumer has built, unless it is new. */
XrefStatus pending_force_all(Transaction *transaction, Arena *arena, const Consumer *consumer,
                             uint64_t generation, bool is_new_consumer, PendingArray *rows);

/* For each consumer that has been handed one of these files and has yet to acknowledge it: counts
 * that page as changed in `generation`. Sets `*has_any` if there was one. */
XrefStatus pending_doubt(Transaction *transaction, Arena *arena, const SliceArray *paths,
                         uint64_t generation, bool *has_any);

/* Folds a page's change, made in `generation`, into the consumer's row for it. */
XrefStatus pending_apply(Transaction *transaction, Arena *scratch, const Consumer *consumer,
                         const PageChange *change, uint64_t generation);

#endif
