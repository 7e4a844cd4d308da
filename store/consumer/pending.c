#include "consumer/pending.h"

#include <assert.h>

#include "base/error.h"
#include "base/path.h"
#include "database/files.h"

enum { MOST_CAUSES = 16 };

static void encode_delta(Buffer *out, const PageDelta *delta)
{
    for (PagePart part = 0; part < PART_COUNT; part++)
        encode_number(out, delta->parts[part]);
}

static PageDelta decode_delta(Decoder *in, bool has_all_parts)
{
    PageDelta delta = {0};
    for (PagePart part = 0; part < (has_all_parts ? PART_COUNT : PART_BACKLINKS + 1); part++)
        delta.parts[part] = decode_number(in);
    return delta;
}

static void encode_cause(Buffer *out, const Cause *cause)
{
    encode_hash(out, cause->key);
    encode_text(out, cause->subject);
    encode_text(out, cause->before.symbol);
    encode_text(out, cause->before.file);
    encode_hash(out, cause->before.kind);
    encode_hash(out, cause->before.prototype);
    encode_hash(out, cause->before.summary);
    encode_hash(out, cause->before.comment);
    encode_number(out, cause->before.line);
    encode_delta(out, &cause->delta);
    encode_number(out, cause->kind);
}

static Cause decode_cause(Decoder *in, bool has_all_parts)
{
    Cause cause = {0};
    cause.key = decode_hash(in);
    cause.subject = decode_text(in);
    cause.before.symbol = decode_text(in);
    cause.before.file = decode_text(in);
    cause.before.kind = decode_hash(in);
    cause.before.prototype = decode_hash(in);
    cause.before.summary = decode_hash(in);
    cause.before.comment = decode_hash(in);
    cause.before.line = decode_small(in);
    cause.delta = decode_delta(in, has_all_parts);
    cause.kind = has_all_parts ? (CauseKind)decode_small(in) : CAUSE_LINK;
    return cause;
}

static XrefStatus decode_row(const Transaction *transaction, Arena *arena, Slice value,
                             Pending *row)
{
    bool damaged = false;
    Decoder in = {arena_copy(arena, value), &damaged};
    TRY(arena_status(arena));
    *row = (Pending){.path = decode_text(&in)};
    row->flags = decode_small(&in);
    bool has_all_parts = row->flags & PENDING_ALL_PARTS;
    row->changed = decode_number(&in);
    row->delta = decode_delta(&in, has_all_parts);
    while (decoder_has_more(&in)) {
        Cause cause = decode_cause(&in, has_all_parts);
        ARRAY_PUSH(arena, &row->causes, cause);
    }
    damaged |= !path_is_plain(row->path);
    return damaged ? database_damaged(transaction->store, "a pending file is garbled") : XREF_OK;
}

static Slice row_key(Arena *arena, const Consumer *consumer, Slice path)
{
    assert(consumer->id != 0);
    NumberKey id;
    Buffer key = buffer_on(arena);
    buffer_append(&key, number_key(&id, consumer->id));
    append_path_key(&key, path);
    return buffer_slice(&key);
}

bool is_pending(const Pending *row)
{
    if (!(row->flags & PENDING_EXISTS))
        return (row->flags & PENDING_KNOWN) != 0;
    return (row->flags & (PENDING_LISTED | PENDING_FORCED)) || !delta_is_zero(&row->delta);
}

void pending_settle(Pending *row)
{
    *row = (Pending){.path = row->path, .is_modified = true};
}

static XrefStatus save_row(Transaction *transaction, Arena *scratch, const Consumer *consumer,
                           const Pending *row)
{
    Slice key = row_key(scratch, consumer, row->path);
    Buffer value = buffer_on(scratch);
    encode_text(&value, row->path);
    encode_number(&value, row->flags | PENDING_ALL_PARTS);
    encode_number(&value, row->changed);
    encode_delta(&value, &row->delta);
    for (size_t i = 0; i < row->causes.count; i++)
        encode_cause(&value, &row->causes.items[i]);
    TRY(arena_status(scratch));
    return is_pending(row) ? table_put(transaction, TABLE_PENDING, key, buffer_slice(&value))
                           : table_delete(transaction, TABLE_PENDING, key);
}

XrefStatus pending_save(Transaction *transaction, Arena *scratch, const Consumer *consumer,
                        const PendingArray *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        if (rows->items[i].is_modified)
            TRY(save_row(transaction, scratch, consumer, &rows->items[i]));
    }
    return XREF_OK;
}

typedef struct {
    const Transaction *transaction;
    Arena *arena;
    PendingArray *rows;
} PendingScan;

static XrefStatus collect_row(void *context, Row stored)
{
    PendingScan *scan = context;
    Pending row;
    TRY(decode_row(scan->transaction, scan->arena, stored.value, &row));
    ARRAY_PUSH(scan->arena, scan->rows, row);
    return XREF_OK;
}

XrefStatus pending_load(Transaction *transaction, Arena *arena, const Consumer *consumer,
                        PendingArray *rows)
{
    NumberKey id;
    PendingScan scan = {transaction, arena, rows};
    TRY(table_scan(transaction, TABLE_PENDING, number_key(&id, consumer->id), collect_row, &scan));
    ARRAY_SORT(rows, slice_order);
    return arena_status(arena);
}

bool pending_is_among(Slice path, const Pending *rows, size_t count)
{
    return count > 0 && bsearch(&path, rows, count, sizeof *rows, slice_order);
}

XrefStatus pending_force_all(Transaction *transaction, Arena *arena, const Consumer *consumer,
                             uint64_t generation, bool is_new_consumer, PendingArray *rows)
{
    FileRowArray files = {0};
    TRY(file_rows_within(transaction, arena, EMPTY_SLICE, &files));
    size_t sorted_count = rows->count;
    for (size_t i = 0; i < files.count; i++) {
        Slice path = files.items[i].file.path;
        if (files.items[i].file.is_indexed && consumer_has_page(consumer, path) &&
            !pending_is_among(path, rows->items, sorted_count))
            ARRAY_PUSH(arena, rows,
                       (Pending){.path = arena_copy(arena, path),
                                 .flags = PENDING_EXISTS | (is_new_consumer ? 0 : PENDING_KNOWN)});
    }
    for (size_t i = 0; i < rows->count; i++) {
        rows->items[i].flags |= PENDING_FORCED;
        rows->items[i].changed = generation;
        rows->items[i].is_modified = true;
    }
    ARRAY_SORT(rows, slice_order);
    return arena_status(arena);
}

static XrefStatus doubt_row(Transaction *transaction, Arena *arena, const Consumer *consumer,
                            Slice path, uint64_t generation, bool *has_any)
{
    Slice key = row_key(arena, consumer, path);
    TRY(arena_status(arena));
    Slice value;
    XrefStatus status = table_get(transaction, TABLE_PENDING, key, &value);
    if (status != XREF_OK)
        return status == XREF_ABSENT ? XREF_OK : status;
    Pending row;
    TRY(decode_row(transaction, arena, value, &row));
    if (!(row.flags & PENDING_LISTED))
        return XREF_OK;
    row.flags |= PENDING_CHANGED_AGAIN;
    row.changed = generation;
    *has_any = true;
    return save_row(transaction, arena, consumer, &row);
}

XrefStatus pending_doubt(Transaction *transaction, Arena *arena, const SliceArray *paths,
                         uint64_t generation, bool *has_any)
{
    ConsumerArray consumers = {0};
    if (paths->count > 0)
        TRY(consumers_all(transaction, arena, &consumers));
    for (size_t i = 0; i < consumers.count; i++) {
        for (size_t j = 0; j < paths->count; j++)
            TRY(doubt_row(transaction, arena, &consumers.items[i], paths->items[j], generation,
                          has_any));
    }
    return XREF_OK;
}

void pending_narrow(Pending *row, unsigned track)
{
    size_t kept = 0;
    for (size_t i = 0; i < row->causes.count; i++) {
        Cause cause = row->causes.items[i];
        cause.delta = delta_tracked(cause.delta, track);
        if (!delta_is_zero(&cause.delta))
            row->causes.items[kept++] = cause;
    }
    row->causes.count = kept;
    row->delta = delta_tracked(row->delta, track);
    row->is_modified = true;
}

/* A cause keeps the oldest view of its target, which is what the consumer's page shows. */
static void merge_cause(Arena *arena, Pending *row, const Cause *cause)
{
    for (size_t i = 0; i < row->causes.count; i++) {
        if (row->causes.items[i].key == cause->key) {
            delta_add(&row->causes.items[i].delta, &cause->delta);
            return;
        }
    }
    /* Once a cause has been dropped, no more are added: a new one might be the dropped change being
     * undone, and would then be shown as a reason though nothing differs. */
    if (row->causes.count == MOST_CAUSES || (row->flags & PENDING_MORE_CAUSES))
        row->flags |= PENDING_MORE_CAUSES;
    else
        ARRAY_PUSH(arena, &row->causes, *cause);
}

XrefStatus pending_apply(Transaction *transaction, Arena *scratch, const Consumer *consumer,
                         const PageChange *change, uint64_t generation)
{
    PageDelta delta = delta_tracked(change->delta, consumer->track);
    if (delta_is_zero(&delta) || !consumer_has_page(consumer, change->path))
        return XREF_OK;

    Pending row = {.path = change->path, .flags = change->existed ? PENDING_KNOWN : PENDING_ADDED};
    Slice key = row_key(scratch, consumer, change->path);
    TRY(arena_status(scratch));
    Slice value;
    XrefStatus status = table_get(transaction, TABLE_PENDING, key, &value);
    /* New settings have changed the findings, but nothing that this consumer's page shows. The page
     * that it has is still right, so it needs no row. */
    PageDelta shown = delta_tracked(change->shown, consumer->track);
    if (status == XREF_ABSENT && change->is_reread && delta_is_zero(&shown))
        return XREF_OK;
    if (status != XREF_ABSENT) {
        TRY(status);
        TRY(decode_row(transaction, scratch, value, &row));
    }

    row.flags = change->exists ? row.flags | PENDING_EXISTS : row.flags & ~PENDING_EXISTS;
    row.flags |= row.flags & PENDING_LISTED ? PENDING_CHANGED_AGAIN : 0;
    row.changed = generation;
    delta_add(&row.delta, &delta);
    for (size_t i = 0; i < change->causes.count; i++) {
        PageDelta share = delta_tracked(change->causes.items[i].delta, consumer->track);
        if (!delta_is_zero(&share))
            merge_cause(scratch, &row, &change->causes.items[i]);
    }
    pending_narrow(&row, consumer->track);
    return save_row(transaction, scratch, consumer, &row);
}
