/* "Did you mean": the word that a mistyped one is nearest to. */
#ifndef XREF_BASE_SUGGEST_H
#define XREF_BASE_SUGGEST_H

#include "base/slice.h"

typedef struct {
    Slice typed;
    Slice best; /* borrowed from an offer; empty while nothing is near enough */
    size_t distance;
} Suggestion;

/* Keeps `word` if it is near enough and the nearest so far. Of equals, the one that sorts first
 * is kept, so the order of the offers makes no difference. Returns whether it was kept. */
bool suggestion_offer(Suggestion *suggestion, Slice word);

#endif
