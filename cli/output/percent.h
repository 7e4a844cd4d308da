/* Decodes the `%20` escapes of a URI or of a link in Markdown. */
#ifndef XREF_OUTPUT_PERCENT_H
#define XREF_OUTPUT_PERCENT_H

#include "base/arena.h"

/* The path that `text` spells, followed by a NUL. Empty if it would hold one, as no path does. */
Slice percent_decoded(Arena *arena, Slice text);

#endif
