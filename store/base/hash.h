/* XXH3, whose values are fixed by its specification and so can be stored. */
#ifndef XREF_BASE_HASH_H
#define XREF_BASE_HASH_H

#include "base/slice.h"

uint64_t hash_bytes(Slice bytes);

/* Each folds one more value into a hash. The order matters, and so do the boundaries. */
uint64_t hash_with(uint64_t hash, Slice bytes);
uint64_t hash_with_number(uint64_t hash, uint64_t number);

#endif
