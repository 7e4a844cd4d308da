/* A file can have several sets of analysis records: one from each platform, and for a header one
 * from each translation unit that sees it differently. This merges them into one set without
 * repeats. Where platforms disagree about a type's layout, each version is kept as a *variant*. */
#ifndef XREF_PROTOCOL_RECORDS_MERGE_H
#define XREF_PROTOCOL_RECORDS_MERGE_H

#include "protocol/records/record.h"

/* Leaves the records in order of position, then of type. The result does not depend on their
 * order, and merging it again changes nothing. `platforms` names each record's `platform`. */
void records_merge(Arena *arena, RecordArray *records, const Slice *platforms);

static inline bool is_same_place(const Record *left, const Record *right)
{
    return left->at.line == right->at.line && left->at.start == right->at.start;
}

/* Where the run of merged records that share the place of the one at `first` ends. */
size_t place_end(const RecordArray *records, size_t first);

/* By position alone, and at little cost if they are so already. */
void records_sort(RecordArray *records);

/* Orders pointers to records by position, then by type, then by all else. */
int record_order(const void *left, const void *right);

#endif
