#include "database/sets.h"

#include <endian.h>

#include "base/error.h"
#include "base/hash.h"
#include "database/block.h"

static const TableId tables[SET_COUNT] = {
    [SET_DEFINERS] = TABLE_SYMBOLS,      [SET_REFERRERS] = TABLE_SYMBOLS,
    [SET_REFERENCES] = TABLE_REFERENCES, [SET_STEPS] = TABLE_STEPS,
    [SET_INCLUDES] = TABLE_INCLUDES,     [SET_POSTINGS] = TABLE_POSTINGS,
    [SET_DESCRIBERS] = TABLE_SYMBOLS,
};

static const Tuple last_tuple = {UINT64_MAX, UINT64_MAX, UINT64_MAX};

/* The set's number, since sets can share a table, and then a tuple in big-endian. */
typedef struct {
    char bytes[1 + sizeof(Tuple)];
} BlockKey;

static Slice block_key(BlockKey *key, SetId set, Tuple bound)
{
    Tuple stored = {htobe64(bound.key), htobe64(bound.item), htobe64(bound.detail)};
    key->bytes[0] = (char)set;
    memcpy(key->bytes + 1, &stored, sizeof stored);
    return MAP_KEY(*key);
}

static bool is_block_of(Row row, SetId set)
{
    return row.key.length == sizeof(BlockKey) && row.key.data[0] == (char)set;
}

static Tuple bound_of(Row block)
{
    Tuple stored;
    memcpy(&stored, block.key.data + 1, sizeof stored);
    return (Tuple){be64toh(stored.key), be64toh(stored.item), be64toh(stored.detail)};
}

static XrefStatus unpack(Transaction *transaction, Row block, Arena *arena, TupleArray *tuples)
{
    tuples->count = 0;
    if (!block_unpack(block.value, arena, tuples))
        return database_damaged(transaction->store, "a block is garbled");
    return arena_status(arena);
}

/* ---- Reading --------------------------------------------------------------------------------- */

static XrefStatus load_block(SetReader *reader, Tuple wanted)
{
    BlockKey key;
    Neighbours rows;
    reader->has_block = false;
    TRY(table_seek(reader->transaction, tables[reader->set], block_key(&key, reader->set, wanted),
                   &rows));
    reader->block.count = 0;
    reader->covered = (TupleRange){wanted, last_tuple};
    if (is_block_of(rows.next, reader->set)) {
        TRY(unpack(reader->transaction, rows.next, reader->arena, &reader->block));
        reader->covered.last = bound_of(rows.next);
        if (tuple_is_before(&reader->block.items[0], &wanted))
            reader->covered.first = reader->block.items[0];
    }
    reader->has_block = true;
    return XREF_OK;
}

static Tuple tuple_after(Tuple tuple)
{
    if (++tuple.detail == 0 && ++tuple.item == 0)
        tuple.key++;
    return tuple;
}

XrefStatus set_find(SetReader *reader, TupleRange range, size_t most, Arena *arena,
                    TupleArray *found)
{
    const TupleRange *covered = &reader->covered;
    const TupleArray *block = &reader->block;
    for (;; range.first = tuple_after(covered->last)) {
        if (!reader->has_block || tuple_is_before(&range.first, &covered->first) ||
            tuple_is_before(&covered->last, &range.first))
            TRY(load_block(reader, range.first));
        for (size_t i = ARRAY_COUNT_BEFORE(block, &range.first, tuple_is_before); i < block->count;
             i++) {
            if (found->count >= most || tuple_is_before(&range.last, &block->items[i]))
                return XREF_OK;
            tuples_add(arena, found, block->items[i]);
        }
        if (!tuple_is_before(&covered->last, &range.last))
            return XREF_OK;
    }
}

/* ---- Changing -------------------------------------------------------------------------------- */

typedef struct {
    Transaction *transaction;
    SetId set;
    TupleChanges left; /* to apply */
    Arena arena;
    TupleArray old;
    TupleArray merged;
} SetWriter;

static TupleArray take_up_to(TupleArray *tuples, Tuple bound)
{
    TupleArray taken = tuples_within(tuples, (TupleRange){.last = bound});
    if (taken.count > 0)
        *tuples = (TupleArray){tuples->items + taken.count, tuples->count - taken.count, 0};
    return taken;
}

/* Writes the tuples as blocks. The last has the key `bound`, unless that is NULL. Among other
 * blocks, one that overflows is cut in half, so that both halves have room to grow. */
static XrefStatus write_blocks(SetWriter *writer, TupleArray tuples, const Tuple *bound)
{
    Block block;
    for (size_t done = 0; done < tuples.count;) {
        size_t left = tuples.count - done;
        size_t count = block_pack(&block, BLOCK_SIZE, tuples.items + done, left);
        if (bound && count < left && left < 2 * count)
            count = block_pack(&block, BLOCK_SIZE, tuples.items + done, left / 2);
        done += count;
        BlockKey key;
        Tuple last = bound && done == tuples.count ? *bound : tuples.items[done - 1];
        TRY(table_put(writer->transaction, tables[writer->set], block_key(&key, writer->set, last),
                      (Slice){block.bytes, block.length}));
    }
    return XREF_OK;
}

/* Rewrites the block that the next change belongs in, with every change that belongs there. What
 * lies past the last block joins that one. */
static XrefStatus change_next_block(SetWriter *writer)
{
    TupleChanges *left = &writer->left;
    Tuple added = left->added.count ? left->added.items[0] : last_tuple;
    Tuple removed = left->removed.count ? left->removed.items[0] : last_tuple;
    TableId table = tables[writer->set];
    BlockKey key;
    Neighbours rows;
    TRY(table_seek(
        writer->transaction, table,
        block_key(&key, writer->set, tuple_is_before(&added, &removed) ? added : removed), &rows));
    bool is_past_the_end = !is_block_of(rows.next, writer->set);
    Row block = is_past_the_end ? rows.previous : rows.next;
    if (!is_block_of(block, writer->set)) {
        TupleArray all = left->added;
        *left = (TupleChanges){0};
        return write_blocks(writer, all, NULL);
    }

    Tuple bound = bound_of(block);
    Tuple reach = is_past_the_end ? last_tuple : bound;
    TupleChanges changes = {take_up_to(&left->added, reach), take_up_to(&left->removed, reach)};
    TRY(unpack(writer->transaction, block, &writer->arena, &writer->old));
    writer->merged.count = 0;
    tuples_merge(&writer->arena, writer->old, changes, &writer->merged);
    TRY(arena_status(&writer->arena));
    if (is_past_the_end || writer->merged.count == 0)
        TRY(table_delete(writer->transaction, table, block_key(&key, writer->set, bound)));
    return write_blocks(writer, writer->merged, is_past_the_end ? NULL : &bound);
}

XrefStatus set_change(Transaction *transaction, SetId set, TupleChanges changes)
{
    SetWriter writer = {transaction, set, .left = changes};
    XrefStatus status = XREF_OK;
    while (status == XREF_OK && writer.left.added.count + writer.left.removed.count > 0)
        status = change_next_block(&writer);
    arena_release(&writer.arena);
    return status;
}

XrefStatus sets_clear(Transaction *transaction)
{
    for (SetId set = 0; set < SET_COUNT; set++)
        TRY(table_clear(transaction, tables[set]));
    return XREF_OK;
}

/* ---- Digests --------------------------------------------------------------------------------- */

uint64_t tuples_digest(const TupleArray *tuples)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < tuples->count; i++)
        digest += hash_bytes(MAP_KEY(tuples->items[i]));
    return digest;
}

typedef struct {
    SetReader reader;
    uint64_t digest;
} SetDigest;

static XrefStatus digest_block(void *context, Row row)
{
    SetDigest *sum = context;
    SetReader *reader = &sum->reader;
    const TupleArray *block = &reader->block;
    TRY(unpack(reader->transaction, row, reader->arena, &reader->block));
    if (!is_block_of(row, reader->set) ||
        (reader->has_block && !tuple_is_before(&reader->covered.last, &block->items[0])))
        return database_damaged(reader->transaction->store, "its blocks are out of order");
    reader->has_block = true;
    reader->covered.last = bound_of(row);
    sum->digest += tuples_digest(block);
    return XREF_OK;
}

XrefStatus set_digest(Transaction *transaction, SetId set, uint64_t *digest)
{
    Arena arena = {0};
    SetDigest sum = {.reader = {transaction, set, .arena = &arena}};
    char prefix = (char)set;
    XrefStatus status = table_scan(transaction, tables[set], MAP_KEY(prefix), digest_block, &sum);
    arena_release(&arena);
    *digest = sum.digest;
    return status;
}
