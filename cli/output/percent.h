/* The escapes of addresses. */
#ifndef XREF_OUTPUT_PERCENT_H
#define XREF_OUTPUT_PERCENT_H

#include "base/arena.h"

/* The path that `text` spells, followed by a NUL. Empty if it would hold one, as no path does. */
Slice percent_decoded(Arena *arena, Slice text);

#endif
