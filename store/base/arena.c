#include "base/arena.h"

#include <sanitizer/asan_interface.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/error.h"

enum {
    BLOCK_SIZE = 64 * 1024,
    /* From this size up an allocation has a block to itself, so realloc can grow it in place. */
    LARGE_SIZE = 16 * 1024,
};

struct ArenaBlock {
    ArenaBlock *next;
    ArenaBlock *previous;
    alignas(max_align_t) char data[];
};

static void *mark_failed(Arena *arena)
{
    arena->failed = true;
    return NULL;
}

/* Gives `block` room for `size` bytes, or adds a block if it is NULL. */
static ArenaBlock *resize_block(Arena *arena, ArenaBlock *block, size_t size)
{
    ArenaBlock *previous = block ? block->previous : NULL;
    ArenaBlock *next = block ? block->next : arena->blocks;
    if (size > SIZE_MAX / 2)
        return mark_failed(arena);
    ArenaBlock *resized = realloc(block, sizeof *block + size);
    if (!resized)
        return mark_failed(arena);

    resized->previous = previous;
    resized->next = next;
    if (previous)
        previous->next = resized;
    else
        arena->blocks = resized;
    if (next)
        next->previous = resized;
    return resized;
}

static void start_block(Arena *arena, ArenaBlock *block)
{
    arena->current = block;
    arena->used = 0;
    ASAN_POISON_MEMORY_REGION(block->data, BLOCK_SIZE);
}

static void *take(Arena *arena, size_t size)
{
    if (size >= LARGE_SIZE) {
        ArenaBlock *block = resize_block(arena, NULL, size);
        return block ? block->data : NULL;
    }
    size_t padded = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->current || padded > BLOCK_SIZE - arena->used) {
        ArenaBlock *block = resize_block(arena, NULL, BLOCK_SIZE);
        if (!block)
            return NULL;
        start_block(arena, block);
    }
    char *memory = arena->current->data + arena->used;
    arena->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        return mark_failed(arena);
    void *memory = take(arena, total);
    return memory ? memset(memory, 0, total) : NULL;
}

void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size)
{
    if (old_size >= LARGE_SIZE) {
        ArenaBlock *block = (ArenaBlock *)((char *)memory - offsetof(ArenaBlock, data));
        block = resize_block(arena, block, new_size);
        return block ? block->data : NULL;
    }
    void *grown = take(arena, new_size);
    if (grown && old_size > 0)
        memcpy(grown, memory, old_size);
    return grown;
}

Slice arena_copy(Arena *arena, Slice slice)
{
    char *copy = slice.length ? take(arena, slice.length + 1) : NULL;
    if (!copy)
        return EMPTY_SLICE;
    memcpy(copy, slice.data, slice.length);
    copy[slice.length] = '\0';
    return (Slice){copy, slice.length};
}

Slice arena_format(Arena *arena, const char *format, ...)
{
    Buffer text = buffer_on(arena);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return buffer_slice(&text);
}

XrefStatus arena_status(const Arena *arena)
{
    return arena->failed ? FAIL_NO_MEMORY() : XREF_OK;
}

static void free_blocks_except(Arena *arena, const ArenaBlock *kept)
{
    ArenaBlock *block = arena->blocks;
    while (block) {
        ArenaBlock *next = block->next;
        if (block != kept)
            free(block);
        block = next;
    }
    *arena = (Arena){0};
}

void arena_reset(Arena *arena)
{
    ArenaBlock *kept = arena->current;
    free_blocks_except(arena, kept);
    if (kept) {
        kept->next = NULL;
        kept->previous = NULL;
        arena->blocks = kept;
        start_block(arena, kept);
    }
}

void arena_release(Arena *arena)
{
    free_blocks_except(arena, NULL);
}
