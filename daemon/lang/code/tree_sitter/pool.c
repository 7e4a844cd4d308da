#include "lang/code/tree_sitter/pool.h"

#include <assert.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>

enum {
    GRAIN = 16,
    LARGEST_SMALL = 512, /* up to this, sizes go by grains; beyond, by doubling */
    CLASS_COUNT = LARGEST_SMALL / GRAIN + 64,
    BLOCK_SIZE = 1 << 20,
    KEPT_BLOCKS = 4, /* between parses, since fresh pages cost more than the parsing */
};

/* It precedes each allocation, which is aligned as a pointer is: enough for tree-sitter. */
typedef struct {
    uint32_t class;
    uint32_t size;
} Header;

typedef struct Block Block;
struct Block {
    Block *next;
    size_t size; /* with this header */
};

typedef struct {
    Block *used;
    Block *spare;
    char *free_start;
    size_t free_size;
    void *freed[CLASS_COUNT]; /* lists, linked through their first bytes */
    void (*on_allocation)(void);
    jmp_buf out_of_memory;
} Pool;

static _Thread_local Pool pool;
static pthread_key_t thread_end;

static void add_block(size_t least)
{
    size_t size = least + sizeof(Block) > BLOCK_SIZE ? least + sizeof(Block) : BLOCK_SIZE;
    Block *block = size == BLOCK_SIZE ? pool.spare : NULL;
    if (block)
        pool.spare = block->next;
    else if (!(block = malloc(size)))
        longjmp(pool.out_of_memory, 1);
    *block = (Block){pool.used, size};
    pool.used = block;
    pool.free_start = (char *)(block + 1);
    pool.free_size = size - sizeof(Block);
}

static Header header_for(size_t size)
{
    if (size > UINT32_MAX / 2)
        longjmp(pool.out_of_memory, 1);
    uint32_t grains = (uint32_t)(size + sizeof(Header) + GRAIN - 1) / GRAIN;
    Header header = {grains, grains * GRAIN};
    if (header.size > LARGEST_SMALL) {
        for (header = (Header){LARGEST_SMALL / GRAIN, LARGEST_SMALL};
             header.size < size + sizeof(Header); header.class ++)
            header.size *= 2;
    }
    return header;
}

static void *pool_allocate(size_t size)
{
    pool.on_allocation();
    Header header = header_for(size);
    assert(header.class < CLASS_COUNT);
    void **reused = pool.freed[header.class];
    if (reused) {
        pool.freed[header.class] = *reused;
        return reused;
    }
    if (header.size > pool.free_size)
        add_block(header.size);
    Header *memory = (Header *)pool.free_start;
    pool.free_start += header.size;
    pool.free_size -= header.size;
    *memory = header;
    return memory + 1;
}

static void pool_free(void *memory)
{
    if (memory) {
        void **list = &pool.freed[((Header *)memory)[-1].class];
        *(void **)memory = *list;
        *list = memory;
    }
}

static void *pool_allocate_zeroed(size_t count, size_t size)
{
    size_t total = size > 0 && count > SIZE_MAX / size ? SIZE_MAX : count * size;
    return memset(pool_allocate(total), 0, total);
}

static void *pool_reallocate(void *memory, size_t size)
{
    size_t room = memory ? ((Header *)memory)[-1].size - sizeof(Header) : 0;
    if (memory && size <= room)
        return memory;
    void *larger = pool_allocate(size);
    if (memory)
        memcpy(larger, memory, room);
    pool_free(memory);
    return larger;
}

/* Empties the pool, and keeps at most so many blocks. */
static void drain(size_t kept_count)
{
    Block *lists[] = {pool.used, pool.spare};
    pool.used = pool.spare = NULL;
    pool.free_size = 0;
    memset(pool.freed, 0, sizeof pool.freed);
    for (size_t i = 0; i < sizeof lists / sizeof(Block *); i++) {
        for (Block *block = lists[i], *next; block; block = next) {
            next = block->next;
            if (kept_count > 0 && block->size == BLOCK_SIZE) {
                kept_count--;
                block->next = pool.spare;
                pool.spare = block;
            } else {
                free(block);
            }
        }
    }
}

static void end_thread(void *unused)
{
    (void)unused;
    drain(0);
}

static bool can_keep_blocks;

static void install(void)
{
    can_keep_blocks = pthread_key_create(&thread_end, end_thread) == 0;
    ts_set_allocator(pool_allocate, pool_allocate_zeroed, pool_reallocate, pool_free);
}

bool pool_run(void (*work)(void *context), void *context, void (*on_allocation)(void))
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    pool.on_allocation = on_allocation;
    if (setjmp(pool.out_of_memory) != 0) {
        drain(0);
        return false;
    }
    work(context);
    drain(can_keep_blocks && pthread_setspecific(thread_end, &pool) == 0 ? KEPT_BLOCKS : 0);
    return true;
}
