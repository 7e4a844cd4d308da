/* The index file can be deleted, replaced or damaged while xrefd runs. This module notices that,
 * and opens or rebuilds the store. A store is *suspect* after a crash or a fault, and is then
 * checked in full before it is used. */
#ifndef XREF_PIPELINE_RECOVERY_H
#define XREF_PIPELINE_RECOVERY_H

#include "pipeline/indexer.h"

/* What the user has to be told about the store. */
enum {
    NOTICE_REBUILT = 1 << 0,
    NOTICE_JOURNAL_DAMAGED = 1 << 1,
    NOTICE_NEW_INDEX = 1 << 2, /* it has a message only if the index is in an unsafe place */
};

/* The messages for those bits, each followed by a NUL. */
SliceArray notices_describe(const Indexer *indexer, Arena *arena, unsigned notices);

/* Opens the store, unless it is open, still on disk and not suspect. A suspect one is checked
 * first; if it is damaged it is made anew, and NOTICE_REBUILT is set. */
XrefStatus open_sound_store(Indexer *indexer);

/* indexer_catch_up, on such a store. If it meets damage, it mends that and tries again. */
XrefStatus catch_up_or_repair(Indexer *indexer);

/* From now on, a fault inside the store starts the daemon anew with these arguments, which has it
 * check the store. With NULL the process ends instead. */
void restart_after_faults(char **arguments);

#endif
