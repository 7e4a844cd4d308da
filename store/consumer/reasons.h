/* Why a file is on a rebuild list, in a user's words. */
#ifndef XREF_CONSUMER_REASONS_H
#define XREF_CONSUMER_REASONS_H

#include "consumer/pending.h"

/* At least one reason. They compare the page that the consumer holds with the index as it is now,
 * so changes that cancelled out do not appear. */
SliceArray reasons_for(Snapshot *snapshot, Arena *arena, const Pending *row, unsigned track);

#endif
