/* Completes the records of a file that no compiler has analysed with what else the index knows:
 * structured records, types, extents, and the symbols that a definition stands in for. Sizes and
 * offsets are left out, since only a compiler knows them. */
#ifndef XREF_DESCRIBE_STRUCTURES_H
#define XREF_DESCRIBE_STRUCTURES_H

#include "describe/raw_symbols.h"
#include "lang/shared/language.h"
#include "protocol/records/record.h"

/* `records` has the file's sources and targets, with raw symbols in this spelling. */
XrefStatus describe_structures(XrefStore *store, const Source *source, Spelling spelling,
                               RecordArray *records);

#endif
