/* Runs transactions, and keeps the map large enough for them. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "base/error.h"
#include "database/faults.h"

static XrefStatus check_map(const XrefStore *store)
{
    if (!store->environment)
        return FAIL(XREF_SYSTEM, "the index in %s could not grow; open it again", store->folder);
    return XREF_OK;
}

static XrefStatus set_map_size(XrefStore *store, size_t size)
{
    TRY(check_map(store));
    int result = mdb_env_set_mapsize(store->environment, size);
    if (result != MDB_SUCCESS) {
        /* The old map is gone already, and any further use would crash. */
        mdb_env_close(store->environment);
        store->environment = NULL;
    }
    return database_status(store, result);
}

/* Size 0 adopts the size that another process has grown the map to. */
static XrefStatus resize_map(XrefStore *store, size_t size)
{
    pthread_rwlock_wrlock(&store->map_lock);
    XrefStatus status = set_map_size(store, size);
    pthread_rwlock_unlock(&store->map_lock);
    return status;
}

static XrefStatus double_map(XrefStore *store)
{
    MDB_envinfo information;
    TRY(database_status(store, mdb_env_info(store->environment, &information)));
    return resize_map(store, information.me_mapsize * 2);
}

/* Sets `*has_grown`, and fails, if another process has outgrown this one's map. */
static XrefStatus begin(XrefStore *store, unsigned flags, MDB_txn **handle, bool *has_grown)
{
    TRY(check_map(store));
    /* The slot of a killed reader would stop the reuse of pages for ever. */
    if (!(flags & MDB_RDONLY))
        TRY(database_status(store, mdb_reader_check(store->environment, NULL)));

    int result = mdb_txn_begin(store->environment, NULL, flags, handle);
    if (result == MDB_READERS_FULL && mdb_reader_check(store->environment, NULL) == MDB_SUCCESS)
        result = mdb_txn_begin(store->environment, NULL, flags, handle);
    *has_grown = result == MDB_MAP_RESIZED;
    return database_status(store, result);
}

/* LMDB does not write last pages that are free, so its file can look cut short. This gives the
 * file its full length, and tells watchers that the commit can now be seen. */
static XrefStatus settle_file(XrefStore *store, Durability durability)
{
    int descriptor;
    uint64_t size;
    struct stat file;
    TRY(database_status(store, mdb_env_get_fd(store->environment, &descriptor)));
    TRY(database_size(store, &size));
    if (fstat(descriptor, &file) != 0 || futimens(descriptor, NULL) != 0)
        return FAIL_SYSTEM("cannot write the index in %s", store->folder);
    /* Only a head start, for the sync that will follow. */
    if (durability == MAY_BE_TORN)
        sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    /* Unlike a truncation, this cannot undo what the next writer has added since. */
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
    /* These flags are among those that can always be changed. */
    mdb_env_set_flags(store->environment, saving, 1);
    int result = mdb_txn_commit(transaction->handle);
    mdb_env_set_flags(store->environment, saving, 0);
    return database_status(store, result);
}

static XrefStatus transact(XrefStore *store, unsigned flags, TransactionBody *body, void *context,
                           bool *has_grown)
{
    Transaction transaction = {.store = store};
    TRY(begin(store, flags, &transaction.handle, has_grown));
    XrefStatus status = body(&transaction, context);
    if (status != XREF_OK) {
        mdb_txn_abort(transaction.handle);
        return status;
    }
    /* Readers commit too, or the tables that they opened would be closed again. */
    TRY(commit(&transaction));
    return transaction.keys_written > 0 ? settle_file(store, transaction.durability) : XREF_OK;
}

static XrefStatus run(XrefStore *store, unsigned flags, TransactionBody *body, void *context)
{
    const XrefStore *outer = faults_blame(store);
    XrefStatus status;
    bool has_grown;
    do {
        has_grown = false;
        pthread_rwlock_rdlock(&store->map_lock);
        status = transact(store, flags, body, context, &has_grown);
        pthread_rwlock_unlock(&store->map_lock);
    } while (has_grown && (status = resize_map(store, 0)) == XREF_OK);
    faults_blame(outer);
    return status;
}

XrefStatus database_read(XrefStore *store, TransactionBody *body, void *context)
{
    return run(store, MDB_RDONLY, body, context);
}

XrefStatus database_write(XrefStore *store, TransactionBody *body, void *context)
{
    TRY(database_check_writable(store));
    for (;;) {
        store->map_is_full = false;
        XrefStatus status = run(store, 0, body, context);
        if (status == XREF_OK || !store->map_is_full)
            return status;
        TRY(double_map(store));
    }
}
