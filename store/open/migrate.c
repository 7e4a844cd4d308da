#include "open/migrate.h"

#include <unistd.h>

#include "base/error.h"
#include "base/hash.h"
#include "bulk/load.h"
#include "database/copy.h"
#include "database/files.h"
#include "database/meta.h"

/* LMDB holds on to the memory of a transaction's pages, so the rows go over in steps. */
enum { MOST_BYTES_IN_STEP = 8 << 20 };

typedef struct {
    Transaction *old;
    XrefStore *store; /* the new one */
    TableId table;    /* that is being copied */
    Arena arena;
    ARRAY(Row) rows; /* of this step; they borrow from `old` */
    size_t held_bytes;
} Migration;

/* In format 1, a row ends in the low half of a hash of its key and its value. */
static XrefStatus put_small_row(Migration *migration, Transaction *transaction, Row row)
{
    uint32_t checksum = 0;
    Slice value = slice_head(row.value, row.value.length - sizeof checksum);
    if (row.value.length >= sizeof checksum)
        memcpy(&checksum, value.data + value.length, sizeof checksum);
    if (checksum != (uint32_t)hash_with(hash_bytes(row.key), value))
        return database_damaged(migration->old->store, "a row is not what was written");
    return table_put(transaction, migration->table, row.key, value);
}

/* In format 1, findings follow their path, and their only checksum is the digest in `paths`. */
static XrefStatus put_findings(Migration *migration, Transaction *transaction, Row row)
{
    bool damaged = false;
    Decoder in = {row.value, &damaged};
    Slice path = decode_text(&in);
    FileRow file = {0};
    XrefStatus status = file_row_get(transaction, &migration->arena, path, &file);
    if (status != XREF_ABSENT)
        TRY(status);
    if (damaged || file.id != key_number(row.key) || file.file.digest != hash_bytes(in.rest))
        return database_damaged(migration->old->store, "findings are garbled");
    return findings_put(transaction, &migration->arena, file.id, path, in.rest);
}

static XrefStatus put_rows(Transaction *transaction, void *context)
{
    Migration *migration = context;
    transaction->durability = MAY_BE_TORN;
    for (size_t i = 0; i < migration->rows.count; i++)
        TRY((migration->table == TABLE_FILES ? put_findings : put_small_row)(
            migration, transaction, migration->rows.items[i]));
    return XREF_OK;
}

static XrefStatus finish_step(Migration *migration)
{
    TRY(arena_status(&migration->arena));
    TRY(database_write(migration->store, put_rows, migration));
    arena_release(&migration->arena);
    *migration = (Migration){migration->old, migration->store, .table = migration->table};
    return XREF_OK;
}

static XrefStatus copy_row(void *context, Row row)
{
    Migration *migration = context;
    ARRAY_PUSH(&migration->arena, &migration->rows, row);
    migration->held_bytes += row.value.length;
    return migration->held_bytes > MOST_BYTES_IN_STEP ? finish_step(migration) : XREF_OK;
}

static XrefStatus read_meta(Transaction *transaction, void *meta)
{
    return meta_read(transaction, meta);
}

static XrefStatus copy_tables(Migration *migration)
{
    static const TableId tables[] = {TABLE_META, TABLE_CONSUMERS, TABLE_PENDING, TABLE_PATHS,
                                     TABLE_FILES};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        migration->table = tables[i];
        TRY(plain_table_scan(migration->old, tables[i], copy_row, migration));
        TRY(finish_step(migration));
    }
    Meta meta;
    TRY(database_read(migration->store, read_meta, &meta));
    return meta.is_complete ? bulk_load(migration->store, &(XrefWork){0}) : XREF_OK;
}

static XrefStatus fill(XrefStore *store, void *old)
{
    Migration migration = {old, .store = store};
    XrefStatus status = copy_tables(&migration);
    arena_release(&migration.arena);
    return status;
}

/* The transaction writes nothing. It is there to keep other writers out. */
static XrefStatus replace(Transaction *old, void *context)
{
    (void)context;
    bool is_done_already = xref_is_detached(old->store);
    return is_done_already ? XREF_OK : database_replace(old->store, (StoreFiller){fill, old});
}

XrefStatus migrate_in_place(XrefStore *old)
{
    int lock = -1;
    XrefStatus status = database_lock_updates(old, &lock);
    if (status == XREF_OK)
        status = database_write(old, replace, NULL);
    if (lock >= 0)
        close(lock);
    return status;
}

static XrefStatus open_stand_in(Transaction *old, void *store)
{
    return database_open_stand_in(old->store, (StoreFiller){fill, old}, store);
}

XrefStatus migrate_to_stand_in(XrefStore *old, XrefStore **store)
{
    *store = NULL;
    return database_read(old, open_stand_in, store);
}
