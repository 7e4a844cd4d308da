/* Says why a file is on a rebuild list, in a user's words, for `--why`.
 *
 * A pending row keeps the causes of its page's change, each with the link's target as the consumer
 * last saw it. Comparing that with the link's target now gives a sentence, such as
 * "link <Pump> at line 2: summary changed in pump.c". */
#ifndef XREF_CONSUMER_REASONS_H
#define XREF_CONSUMER_REASONS_H

#include "consumer/pending.h"

/* At least one reason. They compare the page that the consumer holds with the index as it is now,
 * so changes that cancelled out do not appear. */
SliceArray reasons_for(Snapshot *snapshot, Arena *arena, const Pending *row, unsigned track);

/* The same in brief, as XREF_CHANGED_* bits. */
unsigned changes_of(const Pending *row);

#endif
