/* What the files of database/ share about an open store. */
#ifndef XREF_DATABASE_ENVIRONMENT_H
#define XREF_DATABASE_ENVIRONMENT_H

#include <lmdb.h>
#include <pthread.h>

#include "base/arena.h"
#include "database/database.h"

struct XrefStore {
    Arena arena;
    const char *folder;
    const char *data_path;
    const char *readers_path;
    const char *lock_path;
    const char *suspect_path;
    MDB_env *environment;      /* NULL once a failed resize has left it unusable */
    pthread_rwlock_t map_lock; /* transactions share it, and a resize takes it alone */
    MDB_dbi tables[TABLE_COUNT];
    uint64_t format;
    bool is_portable; /* `folder` is then its one file */
    bool is_stand_in; /* a migrated copy of what is in `folder`; see database/copy.h */
    bool has_locked;  /* so the lock's file was there */
    bool map_is_full; /* why the running write failed */
};

Slice table_name(TableId table);

static inline MDB_dbi table_handle(const Transaction *transaction, TableId table)
{
    return transaction->store->tables[table];
}

/* Turns one of LMDB's results into a status and a message. */
XrefStatus database_status(XrefStore *store, int result);

/* The bytes that the file's pages take. LMDB would fault if the file were shorter. */
XrefStatus database_size(XrefStore *store, uint64_t *size);

#endif
