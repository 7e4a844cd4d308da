#include "base/hash.h"

#include <endian.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t hash_bytes(Slice bytes)
{
    return XXH3_64bits(bytes.length ? bytes.data : "", bytes.length);
}

uint64_t hash_with(uint64_t hash, Slice bytes)
{
    return hash_with_number(hash, hash_bytes(bytes));
}

/* The seeded XXH3 will not do here: on short input it just mixes the seed with the bytes, so
 * different pairs of small numbers collide. */
uint64_t hash_with_number(uint64_t hash, uint64_t number)
{
    uint64_t pair[] = {htole64(hash), htole64(number)};
    return XXH3_64bits(pair, sizeof pair);
}
