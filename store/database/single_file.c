/* Makes a database that is one file: an index is built in a scratch folder, then packed. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "database/environment.h"

static const char *const scratch_files[] = {"data.mdb", "lock.mdb", "update.lock", "packed"};

static XrefStatus pack(XrefStore *store, const char *packed, const char *path)
{
    mode_t anyone = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH;
    int descriptor = open(packed, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, anyone);
    if (descriptor < 0)
        return FAIL_SYSTEM("cannot write %s", path);
    int error = mdb_env_copyfd2(store->environment, descriptor, MDB_CP_COMPACT);
    if (error == 0 && fsync(descriptor) != 0)
        error = errno;
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(packed, path) != 0)
        error = errno;
    return error ? FAIL(XREF_SYSTEM, "cannot write %s: %s", path, mdb_strerror(error)) : XREF_OK;
}

static XrefStatus make_in(Arena *arena, const char *folder, const char *path, StoreFiller *fill,
                          void *context)
{
    const char *packed = arena_format(arena, "%s/packed", folder).data;
    XrefStore *store;
    TRY(arena_status(arena));
    TRY(xref_open(folder, &(XrefOptions){.create = true}, &store));
    XrefStatus status = fill(store, context);
    if (status == XREF_OK)
        status = pack(store, packed, path);
    xref_close(store);
    return status;
}

XrefStatus database_make_file(const char *path, StoreFiller *fill, void *context)
{
    /* A rename would put the file in the place of a device or a link. */
    struct stat existing;
    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return FAIL(XREF_INVALID, "cannot write %s: it is not a regular file; name another", path);

    Arena arena = {0};
    char *folder = (char *)arena_format(&arena, "%s.XXXXXX", path).data;
    XrefStatus status = arena_status(&arena);
    if (status == XREF_OK && !mkdtemp(folder))
        status = FAIL_SYSTEM("cannot write %s", path);
    if (status == XREF_OK) {
        status = make_in(&arena, folder, path, fill, context);
        for (size_t i = 0; i < COUNT_OF(scratch_files); i++)
            unlink(arena_format(&arena, "%s/%s", folder, scratch_files[i]).data);
        rmdir(folder);
    }
    arena_release(&arena);
    return status;
}
