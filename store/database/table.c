/* Gets, puts and scans, on slices. */
#include <endian.h>

#include "base/error.h"
#include "base/hash.h"
#include "database/environment.h"

typedef uint32_t Checksum;

/* Findings are too large to hash on every read; their file's row holds their digest instead. */
static size_t checksum_size(TableId table)
{
    return table == TABLE_FORMAT || table == TABLE_FINDINGS ? 0 : sizeof(Checksum);
}

static Checksum checksum_of(Row row)
{
    return (Checksum)hash_with(hash_bytes(row.key), row.value);
}

/* Takes the checksum off a stored row. */
static XrefStatus unseal(const Transaction *transaction, TableId table, Row *row)
{
    Checksum stored;
    if (checksum_size(table) == 0)
        return XREF_OK;
    if (row->value.length >= sizeof stored) {
        row->value.length -= sizeof stored;
        memcpy(&stored, row->value.data + row->value.length, sizeof stored);
        if (stored == checksum_of(*row))
            return XREF_OK;
    }
    return database_damaged(transaction->store, "a row is not what was written");
}

static MDB_val value_of(Slice slice)
{
    return (MDB_val){slice.length, (void *)slice.data};
}

static Slice slice_of_value(MDB_val value)
{
    return (Slice){value.mv_data, value.mv_size};
}

XrefStatus table_get(Transaction *transaction, TableId table, Slice key, Slice *value)
{
    XrefStore *store = transaction->store;
    MDB_val wanted = value_of(key);
    MDB_val found;
    TRY(database_status(store,
                        mdb_get(transaction->handle, store->tables[table], &wanted, &found)));
    Row row = {key, slice_of_value(found)};
    TRY(unseal(transaction, table, &row));
    *value = row.value;
    return XREF_OK;
}

static XrefStatus put(Transaction *transaction, TableId table, Row row, unsigned flags)
{
    XrefStore *store = transaction->store;
    MDB_val key = value_of(row.key);
    MDB_val value = {.mv_size = row.value.length + checksum_size(table)};
    transaction->keys_written++;
    TRY(database_status(store, mdb_put(transaction->handle, store->tables[table], &key, &value,
                                       flags | MDB_RESERVE)));
    if (row.value.length > 0)
        memcpy(value.mv_data, row.value.data, row.value.length);
    if (checksum_size(table) > 0)
        memcpy((char *)value.mv_data + row.value.length, &(Checksum){checksum_of(row)},
               sizeof(Checksum));
    return XREF_OK;
}

XrefStatus table_put(Transaction *transaction, TableId table, Slice key, Slice value)
{
    return put(transaction, table, (Row){key, value}, 0);
}

XrefStatus table_append(Transaction *transaction, TableId table, Slice key, Slice value)
{
    return put(transaction, table, (Row){key, value}, MDB_APPEND);
}

XrefStatus table_delete(Transaction *transaction, TableId table, Slice key)
{
    XrefStore *store = transaction->store;
    MDB_val doomed = value_of(key);
    int result = mdb_del(transaction->handle, store->tables[table], &doomed, NULL);
    transaction->keys_written += result == MDB_SUCCESS;
    return result == MDB_NOTFOUND ? XREF_OK : database_status(store, result);
}

XrefStatus table_clear(Transaction *transaction, TableId table)
{
    XrefStore *store = transaction->store;
    return database_status(store, mdb_drop(transaction->handle, store->tables[table], 0));
}

static XrefStatus open_cursor(Transaction *transaction, TableId table, MDB_cursor **cursor)
{
    XrefStore *store = transaction->store;
    return database_status(store,
                           mdb_cursor_open(transaction->handle, store->tables[table], cursor));
}

static XrefStatus move(Transaction *transaction, TableId table, MDB_cursor *cursor,
                       MDB_cursor_op how, Row *row)
{
    MDB_val key = value_of(row->key);
    MDB_val value;
    if (how == MDB_SET_RANGE && key.mv_size == 0)
        how = MDB_FIRST; /* LMDB has no empty keys */
    TRY(database_status(transaction->store, mdb_cursor_get(cursor, &key, &value, how)));
    *row = (Row){slice_of_value(key), slice_of_value(value)};
    return unseal(transaction, table, row);
}

static XrefStatus find(Transaction *transaction, TableId table, MDB_cursor_op how, Row *row)
{
    MDB_cursor *cursor;
    TRY(open_cursor(transaction, table, &cursor));
    XrefStatus status = move(transaction, table, cursor, how, row);
    mdb_cursor_close(cursor);
    return status;
}

XrefStatus table_seek(Transaction *transaction, TableId table, Slice key, Row *row)
{
    *row = (Row){.key = key};
    return find(transaction, table, MDB_SET_RANGE, row);
}

XrefStatus table_last(Transaction *transaction, TableId table, Row *row)
{
    *row = (Row){0};
    return find(transaction, table, MDB_LAST, row);
}

static XrefStatus scan(Transaction *transaction, TableId table, MDB_cursor *cursor, Slice prefix,
                       RowVisitor *visit, void *context)
{
    Row row = {.key = prefix};
    XrefStatus status = move(transaction, table, cursor, MDB_SET_RANGE, &row);
    while (status == XREF_OK && slice_starts_with(row.key, prefix)) {
        Slice last = row.key;
        TRY(visit(context, row));
        status = move(transaction, table, cursor, MDB_NEXT, &row);
        if (status == XREF_OK && slice_compare(last, row.key) >= 0)
            return database_damaged(transaction->store, "its rows are out of order");
    }
    return status == XREF_ABSENT ? XREF_OK : status;
}

XrefStatus table_scan(Transaction *transaction, TableId table, Slice prefix, RowVisitor *visit,
                      void *context)
{
    MDB_cursor *cursor;
    TRY(open_cursor(transaction, table, &cursor));
    XrefStatus status = scan(transaction, table, cursor, prefix, visit, context);
    mdb_cursor_close(cursor);
    return status;
}

Slice number_key(NumberKey *key, uint64_t number)
{
    key->big_endian = htobe64(number);
    return (Slice){(const char *)key, sizeof *key};
}

uint64_t key_number(Slice key)
{
    uint64_t big_endian = 0;
    if (key.length >= sizeof big_endian)
        memcpy(&big_endian, key.data, sizeof big_endian);
    return be64toh(big_endian);
}
