#include "database/postings.h"

#include "base/error.h"
#include "base/hash.h"

/* Two full blocks fill a 4 KB page. */
enum { BLOCK_CAPACITY = 250 };

static size_t block_count(Slice block)
{
    return block.length / sizeof(uint64_t);
}

static uint64_t block_item(Slice block, size_t index)
{
    uint64_t posting;
    memcpy(&posting, block.data + index * sizeof posting, sizeof posting);
    return posting;
}

static size_t first_not_below(Slice block, uint64_t posting)
{
    size_t low = 0;
    size_t high = block_count(block);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (block_item(block, middle) < posting)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

XrefStatus postings_find(Transaction *transaction, Key first, Key last, Arena *arena,
                         NumberArray *found)
{
    uint64_t next = posting_of(first, 0);
    uint64_t end = posting_of(last, LAST_FILE_ID);
    for (;;) {
        NumberKey key;
        Row block;
        XrefStatus status = table_seek(transaction, TABLE_POSTINGS, number_key(&key, next), &block);
        if (status != XREF_OK)
            return status == XREF_ABSENT ? XREF_OK : status;
        for (size_t i = first_not_below(block.value, next); i < block_count(block.value); i++) {
            if (block_item(block.value, i) > end)
                return XREF_OK;
            ARRAY_PUSH(arena, found, block_item(block.value, i));
        }
        if (key_number(block.key) >= end || key_number(block.key) < next)
            return XREF_OK;
        next = key_number(block.key) + 1;
    }
}

typedef struct {
    Transaction *transaction;
    Postings added;
    Postings removed;
    Arena arena;
    NumberArray merged;
} Change;

static uint64_t first_of(Postings postings)
{
    return postings.count ? postings.items[0] : UINT64_MAX;
}

static uint64_t take_first(Postings *postings)
{
    postings->count--;
    return *postings->items++;
}

/* Merges the block with every change up to `limit`. */
static void merge_block(Change *change, Slice block, uint64_t limit)
{
    change->merged.count = 0;
    for (size_t i = 0; i < block_count(block); i++) {
        uint64_t posting = block_item(block, i);
        while (change->added.count && first_of(change->added) <= posting) {
            uint64_t added = take_first(&change->added);
            if (added != posting)
                ARRAY_PUSH(&change->arena, &change->merged, added);
        }
        while (change->removed.count && first_of(change->removed) < posting)
            take_first(&change->removed);
        if (first_of(change->removed) != posting)
            ARRAY_PUSH(&change->arena, &change->merged, posting);
    }
    while (change->added.count && first_of(change->added) <= limit) {
        uint64_t added = take_first(&change->added);
        ARRAY_PUSH(&change->arena, &change->merged, added);
    }
    while (change->removed.count && first_of(change->removed) <= limit)
        take_first(&change->removed);
}

/* Writes the merged postings as the fewest blocks, evenly filled. */
static XrefStatus write_merged(Change *change, bool is_last)
{
    const uint64_t *next = change->merged.items;
    size_t left = change->merged.count;
    for (size_t blocks = (left + BLOCK_CAPACITY - 1) / BLOCK_CAPACITY; blocks > 0; blocks--) {
        size_t count = left / blocks;
        NumberKey storage;
        Slice key = number_key(&storage, next[count - 1]);
        Slice block = {(const char *)next, count * sizeof *next};
        TRY((is_last ? table_append : table_put)(change->transaction, TABLE_POSTINGS, key, block));
        next += count;
        left -= count;
    }
    return XREF_OK;
}

static XrefStatus change_next_block(Change *change)
{
    uint64_t added = first_of(change->added);
    uint64_t removed = first_of(change->removed);
    NumberKey key;
    Row block;
    XrefStatus status = table_seek(change->transaction, TABLE_POSTINGS,
                                   number_key(&key, added < removed ? added : removed), &block);
    bool is_past_the_end = status == XREF_ABSENT;
    if (is_past_the_end)
        status = table_last(change->transaction, TABLE_POSTINGS, &block);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;

    uint64_t last = key_number(block.key);
    merge_block(change, block.value, is_past_the_end ? UINT64_MAX : last);
    TRY(arena_status(&change->arena));
    const NumberArray *merged = &change->merged;
    if (is_past_the_end || merged->count == 0 || merged->items[merged->count - 1] != last)
        TRY(table_delete(change->transaction, TABLE_POSTINGS, number_key(&key, last)));
    return write_merged(change, is_past_the_end);
}

XrefStatus postings_change(Transaction *transaction, Postings added, Postings removed)
{
    Change change = {.transaction = transaction, .added = added, .removed = removed};
    XrefStatus status = XREF_OK;
    while (status == XREF_OK && (change.added.count > 0 || change.removed.count > 0))
        status = change_next_block(&change);
    arena_release(&change.arena);
    return status;
}

typedef struct {
    const XrefStore *store;
    uint64_t previous;
    uint64_t count;
    uint64_t sum;
} Digest;

static XrefStatus digest_block(void *context, Row block)
{
    Digest *digest = context;
    for (size_t i = 0; i < block_count(block.value); i++) {
        uint64_t posting = block_item(block.value, i);
        if (posting <= digest->previous)
            return database_damaged(digest->store, "its postings are out of order");
        digest->previous = posting;
        digest->count++;
        digest->sum += hash_with_number(0, posting);
    }
    if (key_number(block.key) != digest->previous)
        return database_damaged(digest->store, "a block of postings has the wrong key");
    return XREF_OK;
}

XrefStatus postings_digest(Transaction *transaction, uint64_t *count, uint64_t *sum)
{
    Digest digest = {.store = transaction->store};
    TRY(table_scan(transaction, TABLE_POSTINGS, EMPTY_SLICE, digest_block, &digest));
    *count = digest.count;
    *sum = digest.sum;
    return XREF_OK;
}
