#include "base/memory.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SMALLEST_MAPPED = 32 << 20,
    MOST_KEPT = 1 << 30,
    MUCH_SOURCE = 2 << 20,
    PIECE_SIZE = 30 << 20,
    PIECE_COUNT = 4
};

void memory_keep_freed(void)
{
    mallopt(M_MMAP_THRESHOLD, SMALLEST_MAPPED);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
    /* Only the main arena's end can be trimmed on request. */
    mallopt(M_ARENA_MAX, 1);
}

/* The pieces are never touched. Freed, they stay in the heap, and keep the advice. */
void memory_expect(uint64_t source_bytes)
{
    if (source_bytes < MUCH_SOURCE)
        return;
    uintptr_t page_size = (uintptr_t)getpagesize();
    char *pieces[PIECE_COUNT];
    for (size_t i = 0; i < PIECE_COUNT; i++) {
        pieces[i] = malloc(PIECE_SIZE);
        if (pieces[i])
            madvise(pieces[i] - (uintptr_t)pieces[i] % page_size, PIECE_SIZE, MADV_HUGEPAGE);
    }
    for (size_t i = 0; i < PIECE_COUNT; i++)
        free(pieces[i]);
}

void memory_return_freed(void)
{
    malloc_trim(0);
}
