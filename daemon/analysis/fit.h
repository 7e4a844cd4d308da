/* Whether records still fit their source, judged by content alone. */
#ifndef XREF_ANALYSIS_FIT_H
#define XREF_ANALYSIS_FIT_H

#include "input/lines.h"
#include "protocol/records/record.h"

/* Whether the identifier is written at the place, as a whole word. If analyzers' other ways of
 * counting columns lead to it, `*at` is moved there. */
bool find_identifier(const SliceArray *lines, Location *at, Slice identifier);

/* Whether the record stands for a whole file, or for the mention of one. */
static inline bool is_about_file(const Record *record)
{
    return slice_starts_with(record->sym, SLICE("FILE_"));
}

/* NULL if the records fit; otherwise the first that does not. They are in order of position. */
const Record *find_mismatch(const SliceArray *lines, const RecordArray *records, bool is_c);

#endif
