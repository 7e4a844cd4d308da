/* Memory that is released all at once: one arena for a parse, a request or an update.
 *
 * This is also the out-of-memory policy. A failed allocation marks its arena, and the buffers,
 * arrays and maps on top of it drop what they could not hold. Code in between only has to stay
 * memory-safe; the arena's owner calls arena_status before it trusts or commits the result.
 */
#ifndef XREF_BASE_ARENA_H
#define XREF_BASE_ARENA_H

#include "base/slice.h"

typedef struct ArenaBlock ArenaBlock;

/* Zero is an empty arena. */
typedef struct {
    ArenaBlock *blocks;
    ArenaBlock *current; /* the block that small allocations come from */
    size_t used;         /* of the current block */
    bool failed;
} Arena;

/* Zeroed and aligned for any type, or NULL. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type) ((type *)arena_allocate((arena), 1, sizeof(type)))
#define ARENA_NEW_ARRAY(arena, type, count) ((type *)arena_allocate((arena), (count), sizeof(type)))

/* Enlarges an allocation of exactly `old_size` bytes, or makes one if that is 0. The new part is
 * not zeroed. On failure it returns NULL and the old allocation stays. */
void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size);

/* The copy is followed by a NUL. On failure it is empty. */
Slice arena_copy(Arena *arena, Slice slice);
__attribute__((format(printf, 2, 3))) Slice arena_format(Arena *arena, const char *format, ...);

/* XREF_NO_MEMORY if any allocation has failed since the arena was last emptied. */
XrefStatus arena_status(const Arena *arena);

/* Both empty the arena. The first keeps one block for the next round. */
void arena_reset(Arena *arena);
void arena_release(Arena *arena);

#endif
