/* An open store, as the files of database/ share it.
 *
 * LMDB calls an open data file an environment. A writer never overwrites a page that is in use: it
 * writes a copy, and reuses the old page once no reader needs it. To be waited for, a reader
 * registers in a table in LMDB's lock file, under its process id.
 *
 * Two kinds of process cannot register: one that sees the index on a read-only mount, and one whose
 * id a process in another container has registered already. Such a process reads through an
 * environment that ignores the lock file, and keeps writers out while it does (database/guard.h).
 * So a store has one or both of these:
 *
 *                            ordinary            unregistered
 *   usually                  reads and writes
 *   its process id is taken  writes              reads
 *   read-only, or portable                       reads
 */
#ifndef XREF_DATABASE_ENVIRONMENT_H
#define XREF_DATABASE_ENVIRONMENT_H

#include <lmdb.h>
#include <pthread.h>

#include "base/arena.h"
#include "database/claim.h"
#include "database/database.h"
#include "database/guard.h"

typedef struct Environment {
    MDB_env *handle; /* NULL if it is not open */
    int descriptor;  /* of the data file; LMDB owns it */
    MDB_dbi tables[TABLE_COUNT];
    Guard guard;
} Environment;

struct XrefStore {
    Arena arena;
    const char *folder;
    const char *data_path;
    const char *readers_path;
    const char *lock_path;
    const char *suspect_path;
    Claim claim;
    Environment ordinary;
    Environment unregistered;
    Environment *reading;      /* the one of those two that reads go through */
    pthread_rwlock_t map_lock; /* transactions share it, and a resize of a map takes it alone */
    uint64_t format;
    int write_error;   /* the errno value with which opening it for writing failed, or 0 */
    bool is_portable;  /* `folder` is then its one file */
    bool is_stand_in;  /* a migrated copy of what is in `folder`; see database/copy.h */
    bool has_locked;   /* it has held the update lock, so that lock's file existed */
    bool has_lost_map; /* a resize failed, which closed an environment for good */
    bool map_is_full;  /* the running write failed for lack of address space */
};

Slice table_name(TableId table);

static inline MDB_dbi table_handle(const Transaction *transaction, TableId table)
{
    return transaction->environment->tables[table];
}

/* Turns one of LMDB's results into a status and a message. */
XrefStatus database_status(XrefStore *store, int result);

/* The bytes that the file's pages take. LMDB would fault if the file were shorter. */
XrefStatus database_size(XrefStore *store, const Environment *environment, uint64_t *size);

#endif
