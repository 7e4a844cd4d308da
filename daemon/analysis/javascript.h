/* Records for JavaScript and TypeScript, whose symbols Searchfox spells in three ways: `#name` for
 * a global or a property, `object#name` too where the object has a name, and `FILE-VARIABLE`, two
 * numbers, for a local. */
#ifndef XREF_ANALYSIS_JAVASCRIPT_H
#define XREF_ANALYSIS_JAVASCRIPT_H

#include "lang/shared/source.h"
#include "protocol/records/record.h"

/* Appends the source's records. False if it is in another language, or cannot be parsed. */
bool describe_javascript(const Source *source, RecordArray *records);

#endif
