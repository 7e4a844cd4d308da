#include "base/pieces.h"

#include <assert.h>

#include "base/hash.h"

typedef uint32_t Checksum;

static size_t count_of_size(size_t length, size_t size)
{
    return (length + size - 1) / size;
}

size_t length_with_checksums(size_t length)
{
    return length + count_of_size(length, PIECE_SIZE) * sizeof(Checksum);
}

static Checksum checksum_of(Slice bytes, size_t piece, uint64_t seed)
{
    return (Checksum)hash_with(seed << 32 | piece,
                               slice_head(slice_from(bytes, piece * PIECE_SIZE), PIECE_SIZE));
}

void append_checksums(char *bytes, size_t length, uint64_t seed)
{
    for (size_t piece = 0; piece * PIECE_SIZE < length; piece++) {
        Checksum checksum = checksum_of((Slice){bytes, length}, piece, seed);
        memcpy(bytes + length + piece * sizeof checksum, &checksum, sizeof checksum);
    }
}

Pieces pieces_open(Arena *arena, Slice row, uint64_t seed)
{
    size_t count = count_of_size(row.length, PIECE_SIZE + sizeof(Checksum));
    bool *is_checked = ARENA_NEW_ARRAY(arena, bool, count);
    if (!is_checked || row.length < count * sizeof(Checksum))
        return (Pieces){.bytes = EMPTY_SLICE};
    return (Pieces){{row.data, row.length - count * sizeof(Checksum)}, seed, is_checked};
}

bool pieces_check(const Pieces *pieces, size_t first, size_t last)
{
    assert(last * PIECE_SIZE < pieces->bytes.length);
    const char *checksums = pieces->bytes.data + pieces->bytes.length;
    for (size_t piece = first; piece <= last; piece++) {
        if (pieces->is_checked[piece])
            continue;
        Checksum stored;
        memcpy(&stored, checksums + piece * sizeof stored, sizeof stored);
        if (stored != checksum_of(pieces->bytes, piece, pieces->seed))
            return false;
        pieces->is_checked[piece] = true;
    }
    return true;
}
