/* Checks LMDB's own bookkeeping, which no query reads but every write relies on. */
#include "base/array.h"
#include "base/error.h"
#include "database/environment.h"

enum { FREE_LIST = 0, MAIN_TABLE = 1, META_PAGES = 2 };

static XrefStatus count_row(void *count, Row row)
{
    (void)row;
    (*(size_t *)count)++;
    return XREF_OK;
}

static XrefStatus add_pages(Transaction *transaction, MDB_dbi table, size_t *pages, size_t *rows)
{
    MDB_stat statistics;
    TRY(database_status(transaction->store, mdb_stat(transaction->handle, table, &statistics)));
    *pages += statistics.ms_branch_pages + statistics.ms_leaf_pages + statistics.ms_overflow_pages;
    *rows = statistics.ms_entries;
    return XREF_OK;
}

/* Each row of the free list is a count, then that many page numbers. */
static XrefStatus read_free_pages(Transaction *transaction, MDB_cursor *cursor, Arena *arena,
                                  NumberArray *pages)
{
    MDB_val key;
    MDB_val value;
    int result;
    while ((result = mdb_cursor_get(cursor, &key, &value, MDB_NEXT)) == MDB_SUCCESS) {
        size_t count = SIZE_MAX;
        if (value.mv_size >= sizeof count)
            memcpy(&count, value.mv_data, sizeof count);
        if (count >= value.mv_size / sizeof count)
            return database_damaged(transaction->store, "its list of free pages is garbled");
        for (size_t i = 1; i <= count; i++) {
            size_t page;
            memcpy(&page, (const char *)value.mv_data + i * sizeof page, sizeof page);
            ARRAY_PUSH(arena, pages, page);
        }
    }
    return result == MDB_NOTFOUND ? arena_status(arena)
                                  : database_status(transaction->store, result);
}

static XrefStatus audit_free_pages(Transaction *transaction, Arena *arena, size_t used)
{
    XrefStore *store = transaction->store;
    MDB_envinfo information;
    MDB_cursor *cursor;
    NumberArray pages = {0};
    TRY(database_status(store, mdb_env_info(transaction->environment->handle, &information)));
    TRY(database_status(store, mdb_cursor_open(transaction->handle, FREE_LIST, &cursor)));
    XrefStatus status = read_free_pages(transaction, cursor, arena, &pages);
    mdb_cursor_close(cursor);
    TRY(status);

    size_t listed = pages.count;
    numbers_sort_unique(&pages);
    bool is_sound = pages.count == listed &&
                    (listed == 0 || (pages.items[0] >= META_PAGES &&
                                     pages.items[listed - 1] <= information.me_last_pgno));
    /* The last page is that of the newest state, which may be later than this transaction's. */
    if (information.me_last_txnid == mdb_txn_id(transaction->handle))
        is_sound &= used + listed == information.me_last_pgno + 1;
    return is_sound ? XREF_OK : database_damaged(store, "its pages do not add up");
}

XrefStatus database_audit(Transaction *transaction, Arena *arena)
{
    size_t used = META_PAGES;
    size_t rows;
    TRY(add_pages(transaction, FREE_LIST, &used, &rows));
    TRY(add_pages(transaction, MAIN_TABLE, &used, &rows));
    for (TableId table = 0; table < TABLE_COUNT; table++) {
        size_t found = 0;
        TRY(add_pages(transaction, table_handle(transaction, table), &used, &rows));
        TRY(table <= TABLE_FILES ? plain_table_scan(transaction, table, count_row, &found)
                                 : table_scan(transaction, table, EMPTY_SLICE, count_row, &found));
        if (found != rows)
            return database_damaged(transaction->store, "a table has lost rows");
    }
    return audit_free_pages(transaction, arena, used);
}
