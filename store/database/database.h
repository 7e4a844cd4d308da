/* The store's only way to LMDB, whose raw interface has traps: a map that fills up, keys of at most
 * 511 bytes, and no check of what it reads. This offers transactions that grow the map, and tables
 * of bytes that notice damage. No other folder includes lmdb.h. */
#ifndef XREF_DATABASE_DATABASE_H
#define XREF_DATABASE_DATABASE_H

#include "base/arena.h"

/* Raise it for any change to what is stored, and add a migration to open/migrate.c. */
enum { FORMAT_VERSION = 2 };

/* docs/format.md describes each. */
typedef enum {
    /* Plain tables. Every version must be able to read the first, and the second has large rows
     * with checksums of their own (database/files.h). */
    TABLE_FORMAT,
    TABLE_FILES,
    /* Sealed tables, whose rows are checked as they are read (database/table.c). */
    TABLE_META,
    TABLE_PATHS,
    TABLE_CONSUMERS,
    TABLE_PENDING,
    TABLE_POSTINGS,
    TABLE_SYMBOLS,
    TABLE_REFERENCES,
    TABLE_STEPS,
    TABLE_INCLUDES,
    TABLE_COUNT,
} TableId;

/* Opens an index of this format or an earlier one, as it is. xref_open is this and a migration. */
XrefStatus database_open(const char *folder, XrefOptions options, XrefStore **store);

/* The format of an open store. In an earlier one than FORMAT_VERSION, only the tables up to
 * TABLE_POSTINGS are open, and all are plain. */
uint64_t database_format(const XrefStore *store);

/* The index folder, as it was named when the store was opened. */
const char *database_folder(const XrefStore *store);

/* Fails, with the cause and the cure, for a store that only answers queries: a portable database,
 * or an index that this process may not write. */
XrefStatus database_check_writable(const XrefStore *store);

/* ---- Transactions ---------------------------------------------------------------------------- */

/* What a power cut soon after a commit can do. A killed process never loses one. */
typedef enum {
    DURABLE,
    MAY_BE_UNDONE, /* for work that would simply be done again; it saves one sync of two */
    MAY_BE_TORN,   /* for an unfinished first index; it saves both */
} Durability;

/* Bytes that come out of a transaction last until it next writes or ends. */
typedef struct {
    XrefStore *store;
    struct Environment *environment;
    struct MDB_txn *handle;
    uint64_t keys_written;
    Durability durability; /* a body may lower it */
} Transaction;

typedef XrefStatus TransactionBody(Transaction *transaction, void *context);

/* Runs `body` on the last committed state. It must not wait for a write to the same index, since
 * some readers keep writers out (database/guard.h). */
XrefStatus database_read(XrefStore *store, TransactionBody *body, void *context);

/* Runs `body` and commits, unless it fails. If the map fills up, it is grown and `body` runs
 * again from the start, so `body` must not build on what an earlier run left in `context`. */
XrefStatus database_write(XrefStore *store, TransactionBody *body, void *context);

/* Waits for the lock that an update holds. Closing `*descriptor` releases it. */
XrefStatus database_lock_updates(XrefStore *store, int *descriptor);

/* Keeps updates out in the same way, for work that reads the index in several transactions. It
 * needs no write access. `*descriptor` is -1 if there is nothing to release. */
XrefStatus database_pause_updates(XrefStore *store, int *descriptor);

/* Reads every row, and checks that the file's pages are all accounted for. */
XrefStatus database_audit(Transaction *transaction, Arena *arena);

/* For an index that does not hold what was written: leaves it suspect, sets the message, and
 * returns XREF_DAMAGED. */
XrefStatus database_damaged(const XrefStore *store, const char *what);

/* ---- Tables ---------------------------------------------------------------------------------- */

typedef struct {
    Slice key;
    Slice value;
} Row;

/* It must not write. */
typedef XrefStatus RowVisitor(void *context, Row row);

/* XREF_ABSENT, with no message, if the key is not there. */
XrefStatus table_get(Transaction *transaction, TableId table, Slice key, Slice *value);

/* Neither `key` nor `value` may be bytes that came out of the same transaction. */
XrefStatus table_put(Transaction *transaction, TableId table, Slice key, Slice value);

/* A key that is not there is no failure. */
XrefStatus table_delete(Transaction *transaction, TableId table, Slice key);

/* This takes a plain table too. */
XrefStatus table_clear(Transaction *transaction, TableId table);

/* The rows around a key. One that does not exist has an empty key. */
typedef struct {
    Row previous; /* left empty if `next` has the very key */
    Row next;     /* the first from the key on */
} Neighbours;

XrefStatus table_seek(Transaction *transaction, TableId table, Slice key, Neighbours *rows);

/* Visits, in order, each row whose key starts with `prefix`. */
XrefStatus table_scan(Transaction *transaction, TableId table, Slice prefix, RowVisitor *visit,
                      void *context);

/* The same for plain tables. The third makes a row of `length` bytes for the caller to fill. */
XrefStatus plain_table_get(Transaction *transaction, TableId table, Slice key, Slice *value);
XrefStatus plain_table_put(Transaction *transaction, TableId table, Slice key, Slice value);
XrefStatus plain_table_reserve(Transaction *transaction, TableId table, Slice key, size_t length,
                               char **value);
XrefStatus plain_table_delete(Transaction *transaction, TableId table, Slice key);
XrefStatus plain_table_scan(Transaction *transaction, TableId table, RowVisitor *visit,
                            void *context);

/* A number as a key that sorts as the number does. */
typedef struct {
    uint64_t big_endian;
} NumberKey;

Slice number_key(NumberKey *key, uint64_t number);

/* The number that a key starts with, or 0 if it is too short. */
uint64_t key_number(Slice key);

#endif
