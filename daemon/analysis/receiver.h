/* The *receiver* of a call is the object that the method is called on. Its class decides which
 * overrides a virtual call can reach: `circle->area()` cannot run `Square::area`. This finds that
 * class in the records. */
#ifndef XREF_ANALYSIS_RECEIVER_H
#define XREF_ANALYSIS_RECEIVER_H

#include "analysis/load.h"

/* Returns the receiver's class for the call that the record at `index` describes, or an empty name
 * if the records do not tell. A qualified call such as `Shape::area()` is not virtual, and gives
 * the method's own name. */
Name receiver_of(Arena *arena, const LoadedRecords *loaded, size_t index);

#endif
