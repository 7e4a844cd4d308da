/* Large rows that are checked as far as they are read.
 *
 * A file's findings can take megabytes, of which a look-up reads a few hundred bytes. One checksum
 * of the whole would cost far more than the look-up. So the bytes are followed by a checksum for
 * each kilobyte, and a reader checks each piece when it first touches it.
 */
#ifndef XREF_BASE_PIECES_H
#define XREF_BASE_PIECES_H

#include "base/arena.h"

enum { PIECE_SIZE = 1024 };

/* The room that `length` bytes and their checksums take. */
size_t length_with_checksums(size_t length);

/* Writes the checksums after the bytes. `seed` names the row, so that no other can pass for it. */
void append_checksums(char *bytes, size_t length, uint64_t seed);

typedef struct {
    Slice bytes; /* without the checksums */
    uint64_t seed;
    bool *is_checked; /* for each piece */
} Pieces;

Pieces pieces_open(Arena *arena, Slice row, uint64_t seed);

/* The slow half of pieces_are_sound. */
bool pieces_check(const Pieces *pieces, size_t first, size_t last);

/* Whether `part`, which lies in the bytes, is as it was written. */
static inline bool pieces_are_sound(const Pieces *pieces, Slice part)
{
    if (part.length == 0)
        return true;
    size_t offset = (size_t)(part.data - pieces->bytes.data);
    size_t first = offset / PIECE_SIZE;
    size_t last = (offset + part.length - 1) / PIECE_SIZE;
    return (first == last && pieces->is_checked[first]) || pieces_check(pieces, first, last);
}

#endif
