/* The class that a method is called on, which decides what overrides the call can reach. */
#ifndef XREF_ANALYSIS_RECEIVER_H
#define XREF_ANALYSIS_RECEIVER_H

#include "analysis/load.h"

/* For the call that the target at `index` records: the class's name; the method's own, if the call
 * is qualified and so not virtual; or nothing if the records do not tell. */
Name receiver_of(Arena *arena, const LoadedRecords *loaded, size_t index);

#endif
