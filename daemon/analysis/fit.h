/* Analysis records are made by a compiler at some earlier time, so the source may have been edited
 * since. File times cannot tell, as a checkout resets them. This decides by content: records *fit*
 * if the names that they mention are still written where they say. */
#ifndef XREF_ANALYSIS_FIT_H
#define XREF_ANALYSIS_FIT_H

#include "input/lines.h"
#include "protocol/records/record.h"

/* Whether the identifier is written at the position, as a whole word. Some analyzers count columns
 * in UTF-16 units, or count a byte-order mark; if that explains the position, `*at` is
 * corrected. */
bool find_identifier(const SliceArray *lines, Location *at, Slice identifier);

/* Whether the record stands for a whole file, or for the mention of one. */
static inline bool is_about_file(const Record *record)
{
    return slice_starts_with(record->sym, SLICE("FILE_"));
}

/* NULL if the records fit; otherwise the first that does not. They are in order of position. */
const Record *find_mismatch(const SliceArray *lines, const RecordArray *records, bool is_c);

#endif
