#include "database/copy.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/temporary.h"
#include "database/folder.h"

#define PACKED_FILE "packed"

/* A folder in which a new index is written. */
typedef struct {
    Arena arena;
    const char *folder;
    XrefStore *store;
} Workshop;

static const char *path_in(Workshop *workshop, const char *name)
{
    return arena_format(&workshop->arena, "%s/%s", workshop->folder, name).data;
}

/* A file that cannot be deleted takes up room but does no harm, so failures are ignored. */
static void workshop_delete(Workshop *workshop)
{
    static const char *const names[] = {DATA_FILE, READERS_FILE, UPDATE_LOCK_FILE, SUSPECT_FILE,
                                        PACKED_FILE};
    for (size_t i = 0; workshop->folder && i < COUNT_OF(names); i++)
        unlink(path_in(workshop, names[i]));
    if (workshop->folder)
        rmdir(workshop->folder);
}

static XrefStatus workshop_close(Workshop *workshop, XrefStatus status)
{
    xref_close(workshop->store);
    workshop_delete(workshop);
    temporary_forget(workshop->folder);
    arena_release(&workshop->arena);
    return status;
}

/* Makes a folder with a new name that starts with `prefix`. */
static XrefStatus workshop_make_unique(Workshop *workshop, const char *prefix)
{
    char *folder = (char *)arena_format(&workshop->arena, "%s.XXXXXX", prefix).data;
    TRY(arena_status(&workshop->arena));
    workshop->folder = mkdtemp(folder);
    temporary_remember(workshop->folder);
    return workshop->folder ? XREF_OK : FAIL_SYSTEM("cannot write %s", prefix);
}

static XrefStatus workshop_fill(Workshop *workshop, StoreFiller filler)
{
    TRY(database_open(workshop->folder, (XrefOptions){.create = true}, &workshop->store));
    return filler.fill(workshop->store, filler.context);
}

/* ---- One file -------------------------------------------------------------------------------- */

static XrefStatus pack(Workshop *workshop, const char *path)
{
    const char *packed = path_in(workshop, PACKED_FILE);
    mode_t anyone = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH;
    int descriptor = open(packed, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, anyone);
    if (descriptor < 0)
        return FAIL_SYSTEM("cannot write %s", path);
    int error = mdb_env_copyfd2(workshop->store->ordinary.handle, descriptor, MDB_CP_COMPACT);
    if (error == 0 && fsync(descriptor) != 0)
        error = errno;
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(packed, path) != 0)
        error = errno;
    return error ? FAIL(XREF_SYSTEM, "cannot write %s: %s", path, mdb_strerror(error)) : XREF_OK;
}

static XrefStatus make_file(Workshop *workshop, const char *path, StoreFiller filler)
{
    TRY(workshop_make_unique(workshop, path));
    TRY(workshop_fill(workshop, filler));
    return pack(workshop, path);
}

XrefStatus database_make_file(const char *path, StoreFiller filler)
{
    /* A rename would put the file in the place of a device or a link. */
    struct stat existing;
    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return FAIL(XREF_INVALID, "cannot write %s: it is not a regular file; name another", path);
    Workshop workshop = {0};
    return workshop_close(&workshop, make_file(&workshop, path, filler));
}

/* ---- In the place of another index ----------------------------------------------------------- */

static XrefStatus move_into_place(Workshop *workshop, const XrefStore *old)
{
    TRY(database_status(workshop->store, mdb_env_sync(workshop->store->ordinary.handle, true)));
    int lock;
    XrefStatus status = folder_lock(old, true, &lock);
    /* The lock file goes too: a process that still has the old data open goes on using it, and its
     * entries there would mean nothing for the new data. */
    if (status == XREF_OK &&
        ((unlink(old->readers_path) != 0 && errno != ENOENT) ||
         rename(workshop->store->data_path, old->data_path) != 0 || fsync(lock) != 0))
        status = FAIL_SYSTEM("cannot replace %s", old->data_path);
    if (lock >= 0)
        close(lock);
    return status;
}

static XrefStatus replace(Workshop *workshop, const XrefStore *old, StoreFiller filler)
{
    workshop->folder = arena_format(&workshop->arena, "%s/next", old->folder).data;
    TRY(arena_status(&workshop->arena));
    struct stat litter;
    if (lstat(workshop->folder, &litter) == 0 && !S_ISDIR(litter.st_mode))
        unlink(workshop->folder);
    workshop_delete(workshop); /* what an interrupted attempt left */
    TRY(workshop_fill(workshop, filler));
    return move_into_place(workshop, old);
}

XrefStatus database_replace(const XrefStore *old, StoreFiller filler)
{
    Workshop workshop = {0};
    return workshop_close(&workshop, replace(&workshop, old, filler));
}

static XrefStatus open_stand_in(Workshop *workshop, StoreFiller filler)
{
    const char *temporary = getenv("TMPDIR");
    Slice prefix =
        arena_format(&workshop->arena, "%s/xref", temporary && *temporary ? temporary : P_tmpdir);
    TRY(workshop_make_unique(workshop, prefix.data));
    return workshop_fill(workshop, filler);
}

XrefStatus database_open_stand_in(const XrefStore *old, StoreFiller filler, XrefStore **store)
{
    Workshop workshop = {0};
    XrefStatus status = open_stand_in(&workshop, filler);
    if (status == XREF_OK)
        status = folder_name_files(workshop.store, old->folder);
    if (status == XREF_OK) {
        *store = workshop.store;
        (*store)->is_stand_in = true;
        (*store)->is_portable = old->is_portable;
        (*store)->write_error = old->write_error;
        (*store)->data_path = arena_copy(&(*store)->arena, slice_of(old->data_path)).data;
        workshop.store = NULL;
    }
    return workshop_close(&workshop, status);
}
