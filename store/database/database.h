/* LMDB, with its traps taken care of: the environment, transactions that grow the map, and
 * tables of bytes. No other part of the library includes lmdb.h. */
#ifndef XREF_DATABASE_DATABASE_H
#define XREF_DATABASE_DATABASE_H

#include "base/arena.h"

/* Raise it for any change to what is stored, and migrate the format before. */
enum { FORMAT_VERSION = 1 };

/* docs/format.md describes each. All rows but the format's and findings end in a checksum. */
typedef enum {
    TABLE_FORMAT,
    TABLE_META,
    TABLE_PATHS,
    TABLE_FINDINGS,
    TABLE_POSTINGS,
    TABLE_CONSUMERS,
    TABLE_PENDING,
    TABLE_COUNT,
} TableId;

/* What a power cut soon after a commit can do. A killed process never loses one. */
typedef enum {
    DURABLE,
    MAY_BE_UNDONE, /* for work that would simply be done again; it saves one sync of two */
    MAY_BE_TORN,   /* for an unfinished first index; it saves both */
} Durability;

/* Bytes that come out of a transaction last until it next writes or ends. */
typedef struct {
    XrefStore *store;
    struct MDB_txn *handle;
    uint64_t keys_written;
    Durability durability; /* a body may lower it */
} Transaction;

typedef XrefStatus TransactionBody(Transaction *transaction, void *context);

/* Runs `body` on the last committed state. It may be called inside database_write, to see the
 * state from before that write. */
XrefStatus database_read(XrefStore *store, TransactionBody *body, void *context);

/* Runs `body` and commits, unless it fails. If the map fills up, it is grown and `body` runs
 * again from the start, so `body` must not build on what an earlier run left in `context`. */
XrefStatus database_write(XrefStore *store, TransactionBody *body, void *context);

/* Waits for the lock that an update holds. Closing `*descriptor` releases it. */
XrefStatus database_lock_updates(XrefStore *store, int *descriptor);

/* Has `fill` write a new index, and puts that at `path` as one file. */
typedef XrefStatus StoreFiller(XrefStore *store, void *context);
XrefStatus database_make_file(const char *path, StoreFiller *fill, void *context);

/* Reads every row, and checks that the file's pages are all accounted for. */
XrefStatus database_audit(Transaction *transaction, Arena *arena);

/* For an index that does not hold what was written: leaves it suspect, sets the message, and
 * returns XREF_DAMAGED. */
XrefStatus database_damaged(const XrefStore *store, const char *what);

/* XREF_ABSENT, with no message, if the key is not there. */
XrefStatus table_get(Transaction *transaction, TableId table, Slice key, Slice *value);
XrefStatus table_put(Transaction *transaction, TableId table, Slice key, Slice value);

/* A put of a key that sorts after all others, which leaves pages full. */
XrefStatus table_append(Transaction *transaction, TableId table, Slice key, Slice value);

/* A key that is not there is no failure. */
XrefStatus table_delete(Transaction *transaction, TableId table, Slice key);
XrefStatus table_clear(Transaction *transaction, TableId table);

typedef struct {
    Slice key;
    Slice value;
} Row;

/* The first row from `key` on, and the last row of all. XREF_ABSENT if there is none. */
XrefStatus table_seek(Transaction *transaction, TableId table, Slice key, Row *row);
XrefStatus table_last(Transaction *transaction, TableId table, Row *row);

/* Visits, in order, each row whose key starts with `prefix`. `visit` must not write. */
typedef XrefStatus RowVisitor(void *context, Row row);
XrefStatus table_scan(Transaction *transaction, TableId table, Slice prefix, RowVisitor *visit,
                      void *context);

/* A number as a key that sorts as the number does. */
typedef struct {
    uint64_t big_endian;
} NumberKey;

Slice number_key(NumberKey *key, uint64_t number);

/* The number that a key starts with, or 0 if it is too short. */
uint64_t key_number(Slice key);

#endif
