/* Runs transactions. LMDB reads its file through a memory map of a fixed size, so this also grows
 * the map when a write fills it, or when another writer has made the file longer than it. */
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "base/error.h"
#include "database/faults.h"

static XrefStatus check_map(const XrefStore *store)
{
    if (store->has_lost_map)
        return FAIL(XREF_SYSTEM, "the index in %s could not grow; open it again", store->folder);
    return XREF_OK;
}

static XrefStatus set_map_size(XrefStore *store, Environment *environment, size_t size)
{
    TRY(check_map(store));
    assert(environment->guard.holders == 0);
    int result = mdb_env_set_mapsize(environment->handle, size);
    if (result != MDB_SUCCESS) {
        /* The old map is gone already, and any further use would crash. */
        mdb_env_close(environment->handle);
        environment->handle = NULL;
        store->has_lost_map = true;
    }
    return database_status(store, result);
}

/* Size 0 adopts the size that a writer has grown its own map to. */
static XrefStatus resize_map(XrefStore *store, Environment *environment, size_t size)
{
    pthread_rwlock_wrlock(&store->map_lock);
    XrefStatus status = set_map_size(store, environment, size);
    pthread_rwlock_unlock(&store->map_lock);
    return status;
}

static XrefStatus double_map(XrefStore *store)
{
    MDB_envinfo information;
    TRY(database_status(store, mdb_env_info(store->ordinary.handle, &information)));
    return resize_map(store, &store->ordinary, information.me_mapsize * 2);
}

/* One call of database_read or database_write. */
typedef struct {
    XrefStore *store;
    Environment *environment;
    bool is_write;
    TransactionBody *body;
    void *context;
    bool map_is_outgrown; /* why the last attempt failed: the file no longer fits the map */
} Run;

static XrefStatus begin(Run *run, MDB_txn **handle)
{
    MDB_env *environment = run->environment->handle;
    unsigned flags = run->is_write ? 0 : MDB_RDONLY;
    /* The slot of a killed reader would stop the reuse of pages for ever. */
    if (run->is_write)
        TRY(database_status(run->store, mdb_reader_check(environment, NULL)));

    int result = mdb_txn_begin(environment, NULL, flags, handle);
    if (result == MDB_READERS_FULL && mdb_reader_check(environment, NULL) == MDB_SUCCESS)
        result = mdb_txn_begin(environment, NULL, flags, handle);
    run->map_is_outgrown = result == MDB_MAP_RESIZED;
    return database_status(run->store, result);
}

/* LMDB does not write last pages that are free, so its file can look cut short. This gives the
 * file its full length. It also sets the file's times, which tells watchers of the commit. */
static XrefStatus settle_file(XrefStore *store, Durability durability)
{
    int descriptor = store->ordinary.descriptor;
    uint64_t size;
    struct stat file;
    TRY(database_size(store, &store->ordinary, &size));
    if (fstat(descriptor, &file) != 0 || futimens(descriptor, NULL) != 0)
        return FAIL_SYSTEM("cannot write the index in %s", store->folder);
    /* The disk can start on these pages now, which shortens the sync that ends a first index. */
    if (durability == MAY_BE_TORN)
        sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    if ((uint64_t)file.st_size < size && (errno = posix_fallocate(descriptor, (off_t)size - 1, 1)))
        return database_status(store, errno);
    return XREF_OK;
}

static XrefStatus commit(const Transaction *transaction)
{
    static const unsigned savings[] = {
        [MAY_BE_UNDONE] = MDB_NOMETASYNC, [MAY_BE_TORN] = MDB_NOSYNC};
    XrefStore *store = transaction->store;
    unsigned saving = savings[transaction->durability];
    if (saving == 0)
        return database_status(store, mdb_txn_commit(transaction->handle));
    /* LMDB lets these flags change at any time, so setting them cannot fail. */
    mdb_env_set_flags(transaction->environment->handle, saving, 1);
    int result = mdb_txn_commit(transaction->handle);
    mdb_env_set_flags(transaction->environment->handle, saving, 0);
    return database_status(store, result);
}

static XrefStatus transact(Run *run)
{
    Transaction transaction = {.store = run->store, .environment = run->environment};
    TRY(begin(run, &transaction.handle));
    XrefStatus status = run->body(&transaction, run->context);
    if (status != XREF_OK) {
        mdb_txn_abort(transaction.handle);
        return status;
    }
    assert(run->is_write || transaction.keys_written == 0);
    /* Readers commit too, or the tables that they opened would be closed again. */
    TRY(commit(&transaction));
    return transaction.keys_written > 0 ? settle_file(run->store, transaction.durability) : XREF_OK;
}

static XrefStatus transact_under_guard(Run *run)
{
    XrefStore *store = run->store;
    Environment *environment = run->environment;
    TRY(check_map(store));
    /* Nobody writes to a portable database. */
    bool needs_guard =
        run->is_write || (environment == &store->unregistered && !store->is_portable);
    if (!needs_guard)
        return transact(run);
    errno = guard_take(&environment->guard, environment->descriptor, run->is_write);
    if (errno != 0)
        return FAIL_SYSTEM("cannot lock %s", store->data_path);
    XrefStatus status = transact(run);
    guard_release(&environment->guard, environment->descriptor);
    return status;
}

static XrefStatus run_transaction(Run run)
{
    XrefStore *store = run.store;
    const XrefStore *outer = faults_blame(store);
    XrefStatus status;
    do {
        run.map_is_outgrown = false;
        pthread_rwlock_rdlock(&store->map_lock);
        status = transact_under_guard(&run);
        pthread_rwlock_unlock(&store->map_lock);
    } while (run.map_is_outgrown && (status = resize_map(store, run.environment, 0)) == XREF_OK);
    faults_blame(outer);
    return status;
}

XrefStatus database_read(XrefStore *store, TransactionBody *body, void *context)
{
    return run_transaction((Run){store, store->reading, .body = body, .context = context});
}

XrefStatus database_write(XrefStore *store, TransactionBody *body, void *context)
{
    TRY(database_check_writable(store));
    for (;;) {
        store->map_is_full = false;
        XrefStatus status = run_transaction(
            (Run){store, &store->ordinary, .is_write = true, .body = body, .context = context});
        if (status == XREF_OK || !store->map_is_full)
            return status;
        TRY(double_map(store));
    }
}
