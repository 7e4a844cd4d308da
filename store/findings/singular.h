/* What a word in a link may mean besides itself: <shapes> and <shape's> both reach "shape". */
#ifndef XREF_FINDINGS_SINGULAR_H
#define XREF_FINDINGS_SINGULAR_H

#include "base/array.h"

/* The distinct forms, best first, without the word itself. */
SliceArray singular_forms(Arena *arena, Slice word);

/* "pour" for "pour(int)", or nothing if the word has no parameters. */
Slice without_parameters(Slice word);

#endif
