/* Opens and closes the store. */
#include "database/environment.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/private.h"
#include "database/faults.h"
#include "database/folder.h"
#include "database/meta.h"
#include "database/portable.h"

enum {
    DEFAULT_MAP_SIZE = 1 << 30,
    SMALLEST_MAP_SIZE = 1 << 16,
    SPARE_ROOM = 16 << 20,
    MOST_READERS = 1024,
    READER_SIZE = 64,
    READERS_HEADER_SIZE = 128
};

static const char *const table_names[TABLE_COUNT] = {
    [TABLE_FORMAT] = "format",
    [TABLE_FILES] = "files",
    [TABLE_META] = "meta",
    [TABLE_PATHS] = "paths",
    [TABLE_CONSUMERS] = "consumers",
    [TABLE_PENDING] = "pending",
    [TABLE_POSTINGS] = "postings",
    [TABLE_SYMBOLS] = "symbols",
    [TABLE_REFERENCES] = "references",
    [TABLE_STEPS] = "steps",
    [TABLE_INCLUDES] = "includes",
};

Slice table_name(TableId table)
{
    return slice_of(table_names[table]);
}

uint64_t database_format(const XrefStore *store)
{
    return store->format;
}

const char *database_folder(const XrefStore *store)
{
    return store->folder;
}

const char *xref_version(void)
{
    return XREF_VERSION;
}

bool xref_is_portable(const XrefStore *store)
{
    return store->is_portable;
}

XrefStatus database_check_writable(const XrefStore *store)
{
    if (store->is_portable)
        return FAIL(XREF_INVALID, "%s is a portable database, which only answers look-ups",
                    store->folder);
    if (store->write_error != 0)
        return FAIL(XREF_SYSTEM, "cannot write the index in %s: %s; " READ_ONLY_CURE, store->folder,
                    strerror(store->write_error));
    if (store->is_stand_in)
        return FAIL(XREF_INVALID, "the index in %s is open only to be read", store->folder);
    return XREF_OK;
}

XrefStatus database_damaged(const XrefStore *store, const char *what)
{
    if (store->is_portable)
        return FAIL(XREF_DAMAGED, "the database %s is damaged (%s); copy or export it again",
                    store->folder, what);
    folder_mark_suspect(store);
    return FAIL(XREF_DAMAGED, "the index in %s is damaged (%s); `xrefctl index` rebuilds it",
                store->folder, what);
}

XrefStatus database_status(XrefStore *store, int result)
{
    switch (result) {
    case MDB_SUCCESS:
        return XREF_OK;
    case MDB_NOTFOUND:
        return XREF_ABSENT;
    case ENOMEM:
        return FAIL_NO_MEMORY();
    case MDB_INVALID:
    case MDB_CORRUPTED:
    case MDB_PAGE_NOTFOUND:
    case MDB_VERSION_MISMATCH:
    case MDB_INCOMPATIBLE:
    case MDB_CURSOR_FULL:
    case MDB_PAGE_FULL:
    case MDB_KEYEXIST:
        return database_damaged(store, mdb_strerror(result));
    case ENOSPC:
    case EFBIG:
    case EDQUOT:
    case EIO: /* what LMDB makes of any short write */
        return FAIL(XREF_SYSTEM, "cannot write the index in %s: %s; if the disk is full, make room",
                    store->folder, mdb_strerror(result));
    default:
        if (result == MDB_MAP_FULL)
            store->map_is_full = true;
        return FAIL(XREF_SYSTEM, "cannot use the index in %s: %s", store->folder,
                    mdb_strerror(result));
    }
}

static int try_to_open(Environment *environment, const char *path, unsigned flags, size_t map_size)
{
    MDB_env *handle;
    int result = mdb_env_create(&handle);
    if (result != MDB_SUCCESS)
        return result;
    result = mdb_env_set_assert(handle, faults_take_assertion);
    if (result == MDB_SUCCESS)
        result = mdb_env_set_maxdbs(handle, TABLE_COUNT);
    if (result == MDB_SUCCESS)
        result = mdb_env_set_maxreaders(handle, MOST_READERS);
    if (result == MDB_SUCCESS)
        result = mdb_env_set_mapsize(handle, map_size);
    /* With MDB_NOTLS a transaction is not tied to a thread, so threads can come and go. */
    if (result == MDB_SUCCESS)
        result = mdb_env_open(handle, path, flags | MDB_NOTLS, S_IRUSR | S_IWUSR);
    if (result == MDB_SUCCESS)
        result = mdb_env_get_fd(handle, &environment->descriptor);
    if (result == MDB_SUCCESS && fcntl(environment->descriptor, F_SETFD, FD_CLOEXEC) != 0)
        result = errno;
    if (result == MDB_SUCCESS)
        environment->handle = handle;
    else
        mdb_env_close(handle);
    return result;
}

/* Opens one of the store's environments, and makes it the one to read through. */
static int open_environment(XrefStore *store, Environment *environment, size_t map_size)
{
    assert(!environment->handle);
    bool is_ordinary = environment == &store->ordinary;
    const char *path = is_ordinary ? store->folder : store->data_path;
    unsigned flags = is_ordinary ? 0 : MDB_NOSUBDIR | MDB_RDONLY | MDB_NOLOCK;
    store->reading = environment;
    int result = try_to_open(environment, path, flags, map_size);
    /* Address space may be limited, as by `ulimit -v`. */
    while (result == ENOMEM && (map_size /= 2) >= SMALLEST_MAP_SIZE)
        result = try_to_open(environment, path, flags, map_size);
    return result;
}

/* With its first read, a process locks the byte of the lock file that has its id for an offset, and
 * it keeps that lock. Any other failure of this read will come again, and be reported then. */
static bool is_process_id_taken(const Environment *ordinary)
{
    MDB_txn *handle;
    int result = mdb_txn_begin(ordinary->handle, NULL, MDB_RDONLY, &handle);
    if (result == MDB_SUCCESS)
        mdb_txn_abort(handle);
    return result == EAGAIN || result == EACCES;
}

/* database/environment.h has a table of the cases. */
static int open_as_permitted(XrefStore *store, size_t map_size)
{
    if (store->is_portable)
        return open_environment(store, &store->unregistered, map_size);
    int result = open_environment(store, &store->ordinary, map_size);
    if (result == EROFS || result == EACCES)
        store->write_error = result;
    else if (result != MDB_SUCCESS || !is_process_id_taken(&store->ordinary))
        return result;
    return open_environment(store, &store->unregistered, map_size);
}

/* LMDB's header fits only machines like the one that wrote it. */
static XrefStatus not_portable(const XrefStore *store)
{
    return FAIL(XREF_INVALID,
                "%s is no portable database, or is from a machine with another byte order or word "
                "size; make one with `xrefctl export xref FILE`",
                store->folder);
}

XrefStatus database_size(XrefStore *store, const Environment *environment, uint64_t *size)
{
    MDB_envinfo information;
    MDB_stat statistics;
    TRY(database_status(store, mdb_env_info(environment->handle, &information)));
    TRY(database_status(store, mdb_env_stat(environment->handle, &statistics)));
    if (__builtin_mul_overflow(information.me_last_pgno + 1, statistics.ms_psize, size))
        *size = UINT64_MAX;
    return XREF_OK;
}

/* Tells a real lack of memory from a damaged header. LMDB maps as much as the header says that the
 * file holds, so a wild size there gives ENOMEM too. If a map of the file's true size fits, and the
 * heap has room for LMDB's lists, then memory was not the cause. */
static bool can_map_file(const XrefStore *store)
{
    struct stat file;
    void *volatile lists = malloc(SPARE_ROOM); /* or the compiler would assume success */
    bool has_heap = lists != NULL;
    free(lists);
    if (!has_heap || stat(store->data_path, &file) != 0)
        return false;
    size_t size = 2 * (size_t)file.st_size + SMALLEST_MAP_SIZE + SPARE_ROOM;
    void *map = mmap(NULL, size, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return map != MAP_FAILED && munmap(map, size) == 0;
}

static XrefStatus open_environments(XrefStore *store, size_t map_size)
{
    int result = open_as_permitted(store, map_size);
    if (store->is_portable && (result == MDB_INVALID || result == MDB_VERSION_MISMATCH))
        return not_portable(store);
    if (result == EINVAL || (result == ENOMEM && can_map_file(store)))
        return database_damaged(store, "its header is garbled");
    TRY(database_status(store, result));

    uint64_t size;
    struct stat file;
    TRY(database_size(store, store->reading, &size));
    if (fstat(store->reading->descriptor, &file) != 0)
        return FAIL_SYSTEM("cannot measure %s", store->data_path);
    return size <= (uint64_t)file.st_size ? XREF_OK : database_damaged(store, "it is cut short");
}

static XrefStatus open_table(Transaction *transaction, TableId table, unsigned flags)
{
    XrefStore *store = transaction->store;
    const char *name = store->format == 1 && table == TABLE_FILES ? "findings" : table_names[table];
    MDB_dbi *handle = &transaction->environment->tables[table];
    return database_status(store, mdb_dbi_open(transaction->handle, name, flags, handle));
}

static XrefStatus open_tables(Transaction *transaction, void *context)
{
    (void)context;
    /* The format comes first: a later one may have other tables. */
    XrefStatus found = open_table(transaction, TABLE_FORMAT, 0);
    if (found == XREF_ABSENT && mdb_txn_id(transaction->handle) > 1)
        return database_damaged(transaction->store, "its header is missing");
    TRY(found);
    TRY(meta_read_format(transaction, &transaction->store->format));
    TableId last = transaction->store->format == 1 ? TABLE_POSTINGS : TABLE_COUNT - 1;
    for (TableId table = 0; table <= last; table++) {
        XrefStatus status = open_table(transaction, table, 0);
        if (status != XREF_OK)
            return status == XREF_ABSENT
                       ? database_damaged(transaction->store, "a table is missing")
                       : status;
    }
    return XREF_OK;
}

static XrefStatus create_tables(Transaction *transaction, void *context)
{
    transaction->durability = MAY_BE_TORN; /* as the first index that follows is */
    /* Another process may have got there first. */
    XrefStatus status = open_tables(transaction, context);
    if (status != XREF_ABSENT)
        return status;
    transaction->store->format = FORMAT_VERSION;
    for (TableId table = 0; table < TABLE_COUNT; table++) {
        TRY(open_table(transaction, table, MDB_CREATE));
        if (table != TABLE_FORMAT)
            TRY(table_clear(transaction, table));
    }
    return meta_create(transaction);
}

static XrefStatus no_index(const XrefStore *store)
{
    return FAIL(XREF_ABSENT, "there is no index in %s; run `xrefctl index`", store->folder);
}

static XrefStatus open_portable_tables(Transaction *transaction, void *context)
{
    TRY(open_tables(transaction, context));
    return portable_check_stamp(transaction);
}

static XrefStatus open_portable(XrefStore *store, size_t size)
{
    store->is_portable = true;
    store->data_path = store->folder;
    if (size == 0)
        return not_portable(store);
    TRY(open_environments(store, size));
    XrefStatus status = database_read(store, open_portable_tables, NULL);
    return status == XREF_ABSENT ? not_portable(store) : status;
}

static XrefStatus make_files(XrefStore *store, size_t map_size)
{
    TRY(folder_empty(store));
    XrefStatus status =
        folder_reserve_readers(store, READERS_HEADER_SIZE + MOST_READERS * READER_SIZE);
    if (status == XREF_OK)
        status = open_environments(store, map_size);
    if (status == XREF_OK)
        status = claim_take(&store->claim, store->data_path);
    /* A half-written file would be taken for a damaged index. */
    if (status != XREF_OK)
        unlink(store->data_path);
    return status;
}

static XrefStatus open_files(XrefStore *store, XrefOptions options, int *lock)
{
    size_t map_size = options.map_size ? options.map_size : DEFAULT_MAP_SIZE;
    bool may_make = options.create && access(store->data_path, F_OK) != 0;
    struct stat file;
    TRY(folder_lock(store, may_make, lock));
    if (stat(store->data_path, &file) != 0)
        return may_make ? make_files(store, map_size) : no_index(store);
    TRY(claim_take(&store->claim, store->data_path));
    return file.st_size > 0 ? open_environments(store, map_size)
                            : database_damaged(store, "it is empty");
}

/* Each environment has handles of its own for the tables. */
static XrefStatus open_or_create_tables(XrefStore *store, bool may_create)
{
    XrefStatus status = database_read(store, open_tables, NULL);
    if (status == XREF_ABSENT) {
        TRY(may_create ? database_write(store, create_tables, NULL) : no_index(store));
        return database_read(store, open_tables, NULL);
    }
    bool has_both = store->ordinary.handle && store->unregistered.handle;
    return status == XREF_OK && has_both ? database_write(store, open_tables, NULL) : status;
}

static XrefStatus open_store(XrefStore *store, const char *folder, XrefOptions options)
{
    TRY(folder_name_files(store, folder));
    struct stat file;
    if (!options.create && stat(folder, &file) == 0 && S_ISREG(file.st_mode))
        return open_portable(store, (size_t)file.st_size);
    if (options.create && mkdir(folder, S_IRWXU) != 0 && errno != EEXIST)
        return FAIL_SYSTEM("cannot make the folder %s", folder);
    int lock = -1;
    XrefStatus status = open_files(store, options, &lock);
    if (lock >= 0)
        close(lock);
    return status == XREF_OK ? open_or_create_tables(store, options.create) : status;
}

XrefStatus database_open(const char *folder, XrefOptions options, XrefStore **store)
{
    *store = calloc(1, sizeof **store);
    if (!*store)
        return FAIL_NO_MEMORY();
    (*store)->map_lock = (pthread_rwlock_t)PTHREAD_RWLOCK_INITIALIZER;
    (*store)->ordinary = (*store)->unregistered =
        (Environment){.guard.mutex = PTHREAD_MUTEX_INITIALIZER};
    const XrefStore *outer = faults_blame(*store);
    XrefStatus status = open_store(*store, folder, options);
    faults_blame(outer);
    if (status != XREF_OK) {
        xref_close(*store);
        *store = NULL;
    }
    return status;
}

void xref_close(XrefStore *store)
{
    if (!store)
        return;
    if (store->unregistered.handle)
        mdb_env_close(store->unregistered.handle);
    if (store->ordinary.handle)
        mdb_env_close(store->ordinary.handle);
    claim_release(&store->claim);
    arena_release(&store->arena);
    free(store);
}

bool xref_is_detached(const XrefStore *store)
{
    struct stat opened;
    struct stat named;
    if (store->is_stand_in)
        return false;
    return store->has_lost_map || fstat(store->reading->descriptor, &opened) != 0 ||
           stat(store->data_path, &named) != 0 || opened.st_dev != named.st_dev ||
           opened.st_ino != named.st_ino || folder_has_lost_lock(store);
}

const char *xref_data_path(const XrefStore *store)
{
    return store->data_path;
}
