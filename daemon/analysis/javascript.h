/* Makes Searchfox's records for JavaScript and TypeScript, for the export. They include locals,
 * which the index lacks, so the front end is run again and observed.
 *
 * Searchfox spells a symbol in three ways: `#name` for a global or a property, also `object#name`
 * where the object has a name, and two numbers, `FILE-VARIABLE`, for a local. */
#ifndef XREF_ANALYSIS_JAVASCRIPT_H
#define XREF_ANALYSIS_JAVASCRIPT_H

#include "lang/shared/source.h"
#include "protocol/records/record.h"

/* Appends the source's records. False if it is in another language, or cannot be parsed. */
bool describe_javascript(const Source *source, RecordArray *records);

/* The raw symbol `object#name`, or `#name` if `object` is empty. */
Slice javascript_symbol(Arena *arena, Slice object, Slice name);

#endif
