/* Gets, puts and scans that check what they read.
 *
 * LMDB trusts its file. A flipped bit in a row gives a wrong value, and one in a page's header can
 * hide rows altogether. So every row ends in a seal: a checksum, and a link, which is a hash of the
 * key before it. A link proves that no row is missing between two neighbours. The link of the row
 * that would come after a table's last is kept in the table `format`.
 */
#include <endian.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/hash.h"
#include "database/environment.h"

typedef struct {
    uint32_t link;
    uint32_t checksum;
} Seal;

typedef struct {
    Row row; /* without its seal; the key is empty past either end of the table */
    uint32_t link;
} SealedRow;

typedef struct {
    Transaction *transaction;
    TableId table;
    MDB_cursor *handle;
} Cursor;

/* Where a key is or would be. */
typedef struct {
    SealedRow previous; /* not read if the key is there */
    SealedRow next;
    bool is_found; /* then `next` has the key */
} Place;

static MDB_val value_of(Slice slice)
{
    return (MDB_val){slice.length, (void *)slice.data};
}

static Slice slice_of_value(MDB_val value)
{
    return (Slice){value.mv_data, value.mv_size};
}

/* ---- Tables with no seals -------------------------------------------------------------------- */

XrefStatus plain_table_get(Transaction *transaction, TableId table, Slice key, Slice *value)
{
    MDB_val wanted = value_of(key);
    MDB_val found;
    TRY(database_status(
        transaction->store,
        mdb_get(transaction->handle, table_handle(transaction, table), &wanted, &found)));
    *value = slice_of_value(found);
    return XREF_OK;
}

XrefStatus plain_table_reserve(Transaction *transaction, TableId table, Slice key, size_t length,
                               char **value)
{
    MDB_val stored_key = value_of(key);
    MDB_val stored = {.mv_size = length};
    MDB_dbi handle = table_handle(transaction, table);
    /* An append leaves pages full, where a put would split the last one in half. */
    int result =
        mdb_put(transaction->handle, handle, &stored_key, &stored, MDB_RESERVE | MDB_APPEND);
    if (result == MDB_KEYEXIST)
        result = mdb_put(transaction->handle, handle, &stored_key, &stored, MDB_RESERVE);
    transaction->keys_written++;
    *value = stored.mv_data;
    return database_status(transaction->store, result);
}

XrefStatus plain_table_put(Transaction *transaction, TableId table, Slice key, Slice value)
{
    char *stored;
    TRY(plain_table_reserve(transaction, table, key, value.length, &stored));
    memcpy(stored, value.data, value.length);
    return XREF_OK;
}

XrefStatus plain_table_delete(Transaction *transaction, TableId table, Slice key)
{
    MDB_val doomed = value_of(key);
    int result = mdb_del(transaction->handle, table_handle(transaction, table), &doomed, NULL);
    transaction->keys_written += result == MDB_SUCCESS;
    return result == MDB_NOTFOUND ? XREF_OK : database_status(transaction->store, result);
}

/* ---- Seals ----------------------------------------------------------------------------------- */

static uint32_t link_to(Slice key)
{
    return (uint32_t)hash_bytes(key);
}

static uint32_t checksum_of(const SealedRow *sealed)
{
    uint64_t hash = hash_with(hash_bytes(sealed->row.key), sealed->row.value);
    return (uint32_t)hash_with_number(hash, sealed->link);
}

static XrefStatus unseal(const Transaction *transaction, SealedRow *sealed)
{
    Seal seal;
    Slice *value = &sealed->row.value;
    if (value->length >= sizeof seal) {
        value->length -= sizeof seal;
        memcpy(&seal, value->data + value->length, sizeof seal);
        sealed->link = seal.link;
        if (seal.checksum == checksum_of(sealed))
            return XREF_OK;
    }
    return database_damaged(transaction->store, "a row is not what was written");
}

static XrefStatus rows_are_missing(const Transaction *transaction)
{
    return database_damaged(transaction->store, "rows are missing or out of order");
}

static XrefStatus read_last_link(Transaction *transaction, TableId table, uint32_t *link)
{
    Slice value;
    XrefStatus status = plain_table_get(transaction, TABLE_FORMAT, table_name(table), &value);
    if (status == XREF_ABSENT || (status == XREF_OK && value.length != sizeof *link))
        return rows_are_missing(transaction);
    if (status == XREF_OK)
        memcpy(link, value.data, sizeof *link);
    return status;
}

/* The row's bytes must not lie in the table. With an empty key it stands for the table's end. */
static XrefStatus write_sealed(Transaction *transaction, TableId table, const SealedRow *sealed)
{
    Row row = sealed->row;
    if (row.key.length == 0)
        return plain_table_put(transaction, TABLE_FORMAT, table_name(table), MAP_KEY(sealed->link));
    Seal seal = {sealed->link, checksum_of(sealed)};
    char *stored;
    TRY(plain_table_reserve(transaction, table, row.key, row.value.length + sizeof seal, &stored));
    if (row.value.length > 0)
        memcpy(stored, row.value.data, row.value.length);
    memcpy(stored + row.value.length, &seal, sizeof seal);
    return XREF_OK;
}

/* Gives a row of the table another link. That is bookkeeping, and not counted as a key written. */
static XrefStatus relink(Transaction *transaction, TableId table, Row row, uint32_t link)
{
    char *copy = malloc(row.key.length + row.value.length + 1);
    if (!copy)
        return FAIL_NO_MEMORY();
    SealedRow sealed = {{{copy, row.key.length}, {copy + row.key.length, row.value.length}}, link};
    memcpy(copy, row.key.data, row.key.length);
    memcpy(copy + row.key.length, row.value.data, row.value.length);
    XrefStatus status = write_sealed(transaction, table, &sealed);
    transaction->keys_written--;
    free(copy);
    return status;
}

/* ---- Cursors --------------------------------------------------------------------------------- */

static XrefStatus cursor_open(Transaction *transaction, TableId table, Cursor *cursor)
{
    *cursor = (Cursor){transaction, table, NULL};
    return database_status(
        transaction->store,
        mdb_cursor_open(transaction->handle, table_handle(transaction, table), &cursor->handle));
}

/* Past the last row, it reads the table's last link. `from` is for MDB_SET_RANGE. */
static XrefStatus cursor_move(const Cursor *cursor, MDB_cursor_op how, Slice from,
                              SealedRow *sealed)
{
    MDB_val key = value_of(from);
    MDB_val value;
    if (how == MDB_SET_RANGE && from.length == 0)
        how = MDB_FIRST; /* LMDB has no empty keys */
    int result = mdb_cursor_get(cursor->handle, &key, &value, how);
    *sealed = (SealedRow){.row = {EMPTY_SLICE, EMPTY_SLICE}};
    if (result == MDB_NOTFOUND)
        return how == MDB_PREV || how == MDB_LAST
                   ? XREF_OK
                   : read_last_link(cursor->transaction, cursor->table, &sealed->link);
    TRY(database_status(cursor->transaction->store, result));
    sealed->row = (Row){slice_of_value(key), slice_of_value(value)};
    return unseal(cursor->transaction, sealed);
}

static XrefStatus cursor_find(const Cursor *cursor, Slice key, Place *place)
{
    *place = (Place){0};
    TRY(cursor_move(cursor, MDB_SET_RANGE, key, &place->next));
    Slice next = place->next.row.key;
    place->is_found = next.length > 0 && slice_equal(next, key);
    if (place->is_found)
        return XREF_OK;
    TRY(cursor_move(cursor, next.length ? MDB_PREV : MDB_LAST, EMPTY_SLICE, &place->previous));
    Slice previous = place->previous.row.key;
    bool is_between = (previous.length == 0 || slice_compare(previous, key) < 0) &&
                      (next.length == 0 || slice_compare(key, next) < 0);
    return is_between && place->next.link == link_to(previous)
               ? XREF_OK
               : rows_are_missing(cursor->transaction);
}

static XrefStatus find_place(Transaction *transaction, TableId table, Slice key, Place *place)
{
    Cursor cursor;
    TRY(cursor_open(transaction, table, &cursor));
    XrefStatus status = cursor_find(&cursor, key, place);
    mdb_cursor_close(cursor.handle);
    return status;
}

/* ---- Sealed tables --------------------------------------------------------------------------- */

XrefStatus table_get(Transaction *transaction, TableId table, Slice key, Slice *value)
{
    Place place;
    TRY(find_place(transaction, table, key, &place));
    *value = place.is_found ? place.next.row.value : EMPTY_SLICE;
    return place.is_found ? XREF_OK : XREF_ABSENT;
}

XrefStatus table_seek(Transaction *transaction, TableId table, Slice key, Neighbours *rows)
{
    Place place;
    TRY(find_place(transaction, table, key, &place));
    *rows = (Neighbours){place.previous.row, place.next.row};
    return XREF_OK;
}

XrefStatus table_put(Transaction *transaction, TableId table, Slice key, Slice value)
{
    Place place;
    TRY(find_place(transaction, table, key, &place));
    if (!place.is_found)
        TRY(relink(transaction, table, place.next.row, link_to(key)));
    return write_sealed(transaction, table, &(SealedRow){{key, value}, place.next.link});
}

static XrefStatus find_with_successor(const Cursor *cursor, Slice key, Place *place,
                                      SealedRow *successor)
{
    TRY(cursor_find(cursor, key, place));
    if (!place->is_found)
        return XREF_OK;
    TRY(cursor_move(cursor, MDB_NEXT, EMPTY_SLICE, successor));
    return successor->link == link_to(key) ? XREF_OK : rows_are_missing(cursor->transaction);
}

XrefStatus table_delete(Transaction *transaction, TableId table, Slice key)
{
    Cursor cursor;
    Place place;
    SealedRow successor;
    TRY(cursor_open(transaction, table, &cursor));
    XrefStatus status = find_with_successor(&cursor, key, &place, &successor);
    mdb_cursor_close(cursor.handle);
    if (status != XREF_OK || !place.is_found)
        return status;
    TRY(relink(transaction, table, successor.row, place.next.link));
    return plain_table_delete(transaction, table, key);
}

XrefStatus table_clear(Transaction *transaction, TableId table)
{
    TRY(database_status(transaction->store,
                        mdb_drop(transaction->handle, table_handle(transaction, table), 0)));
    return relink(transaction, table, (Row){EMPTY_SLICE, EMPTY_SLICE}, link_to(EMPTY_SLICE));
}

static XrefStatus scan(const Cursor *cursor, Slice prefix, RowVisitor *visit, void *context)
{
    Place start;
    SealedRow sealed;
    TRY(cursor_find(cursor, prefix, &start));
    TRY(cursor_move(cursor, MDB_SET_RANGE, prefix, &sealed));
    while (sealed.row.key.length > 0 && slice_starts_with(sealed.row.key, prefix)) {
        uint32_t link = link_to(sealed.row.key);
        TRY(visit(context, sealed.row));
        TRY(cursor_move(cursor, MDB_NEXT, EMPTY_SLICE, &sealed));
        if (sealed.link != link)
            return rows_are_missing(cursor->transaction);
    }
    return XREF_OK;
}

XrefStatus table_scan(Transaction *transaction, TableId table, Slice prefix, RowVisitor *visit,
                      void *context)
{
    Cursor cursor;
    TRY(cursor_open(transaction, table, &cursor));
    XrefStatus status = scan(&cursor, prefix, visit, context);
    mdb_cursor_close(cursor.handle);
    return status;
}

static XrefStatus plain_scan(const Cursor *cursor, RowVisitor *visit, void *context)
{
    XrefStore *store = cursor->transaction->store;
    MDB_stat statistics;
    TRY(database_status(
        store, mdb_stat(cursor->transaction->handle, mdb_cursor_dbi(cursor->handle), &statistics)));
    MDB_val key;
    MDB_val value;
    int result;
    size_t left = statistics.ms_entries;
    while ((result = mdb_cursor_get(cursor->handle, &key, &value, MDB_NEXT)) == MDB_SUCCESS) {
        if (left-- == 0)
            return rows_are_missing(cursor->transaction);
        TRY(visit(context, (Row){slice_of_value(key), slice_of_value(value)}));
    }
    if (result != MDB_NOTFOUND)
        return database_status(store, result);
    return left == 0 ? XREF_OK : rows_are_missing(cursor->transaction);
}

XrefStatus plain_table_scan(Transaction *transaction, TableId table, RowVisitor *visit,
                            void *context)
{
    Cursor cursor;
    TRY(cursor_open(transaction, table, &cursor));
    XrefStatus status = plain_scan(&cursor, visit, context);
    mdb_cursor_close(cursor.handle);
    return status;
}

/* ---- Numbers as keys ------------------------------------------------------------------------- */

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
