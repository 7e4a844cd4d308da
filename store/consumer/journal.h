/* Lets consumers outlive the index.
 *
 * A damaged index is thrown away and made again from the tree. But the tree cannot tell what
 * consumers there were, their settings, or which files they built that have been deleted since, and
 * without that the page of a deleted source would stay published for good. So each consumer has a
 * journal: a file beside the index with its name, its settings, and each path for which it may hold
 * a page.
 *
 * A path goes into the journal, and onto the disk, before the commit that first hands it out. It is
 * struck out when its removal is acknowledged. So editing a file and listing it again writes
 * nothing here, and a crash can only leave a path too many.
 *
 * While there is an index, that is the authority. It notes the journal's size, and a journal that
 * is not as expected (missing, from another index, or ahead after a crash) is written anew from it.
 * Journals are written only inside write transactions, so their writers take turns.
 */
#ifndef XREF_CONSUMER_JOURNAL_H
#define XREF_CONSUMER_JOURNAL_H

#include "consumer/pending.h"
#include "database/meta.h"

/* What one transaction changes. */
typedef struct {
    SliceArray given;   /* paths for which the consumer could hold no page until now */
    SliceArray removed; /* paths whose removals it has acknowledged */
} JournalChanges;

/* Brings the consumer's journal up to date. Call it once the pending rows have been saved. If the
 * journal is written, this updates `consumer` and saves its row. */
XrefStatus journal_update(Transaction *transaction, Arena *scratch, Consumer *consumer,
                          const JournalChanges *changes);

XrefStatus journal_delete(Transaction *transaction, Arena *scratch, Slice name);

/* Reads every consumer's journal whole, and writes anew each that is missing or damaged. */
XrefStatus journals_mend(XrefStore *store);

/* For the transaction that completes a first index. Each journal's consumer comes back with its
 * settings, with every file pending, and with a removal for each page whose file is gone. The
 * caller saves `meta`. `*damaged_count` gets the number of journals that could not be read whole.
 */
XrefStatus journals_restore(Transaction *transaction, Meta *meta, uint64_t *damaged_count);

#endif
