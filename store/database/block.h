/* Packs a run of sorted tuples into a block of about a kilobyte.
 *
 * Neighbours in a sorted set are alike, so each tuple is stored as its difference from the one
 * before. One byte says how many bytes each of the three differences takes, and they follow,
 * little-endian. The next file that holds a popular reference takes two bytes in all.
 */
#ifndef XREF_DATABASE_BLOCK_H
#define XREF_DATABASE_BLOCK_H

#include "base/tuple.h"

/* Four full blocks, with their keys, fill one of LMDB's pages. */
enum { BLOCK_SIZE = 974, LARGEST_PACKED_TUPLE = 25 };

typedef struct {
    size_t length;
    char bytes[BLOCK_SIZE + LARGEST_PACKED_TUPLE];
} Block;

/* Packs as many of the tuples as fit in `size` bytes, at most BLOCK_SIZE, and returns how many. */
size_t block_pack(Block *block, size_t size, const Tuple *tuples, size_t count);

/* Appends the block's tuples. False if the bytes are no block. */
bool block_unpack(Slice bytes, Arena *arena, TupleArray *tuples);

#endif
