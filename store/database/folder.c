#include "database/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/error.h"
#include "base/private.h"

XrefStatus folder_name_files(XrefStore *store, const char *folder)
{
    Arena *arena = &store->arena;
    store->folder = arena_copy(arena, slice_of(folder)).data;
    store->data_path = arena_format(arena, "%s/" DATA_FILE, folder).data;
    store->readers_path = arena_format(arena, "%s/" READERS_FILE, folder).data;
    store->lock_path = arena_format(arena, "%s/" UPDATE_LOCK_FILE, folder).data;
    store->suspect_path = arena_format(arena, "%s/" SUSPECT_FILE, folder).data;
    return arena_status(arena);
}

static XrefStatus take_lock(int descriptor, int how, const char *path)
{
    while (flock(descriptor, how) != 0) {
        if (errno != EINTR)
            return FAIL_SYSTEM("cannot lock %s", path);
    }
    return XREF_OK;
}

XrefStatus folder_lock(const XrefStore *store, bool is_exclusive, int *descriptor)
{
    TRY(private_folder_open(store->folder, descriptor));
    TRY(take_lock(*descriptor, is_exclusive ? LOCK_EX : LOCK_SH, store->folder));
    TRY(private_file_check(store->data_path));
    return private_file_check(store->readers_path);
}

bool folder_has_lost_lock(const XrefStore *store)
{
    return store->has_locked && access(store->lock_path, F_OK) != 0;
}

XrefStatus database_lock_updates(XrefStore *store, int *descriptor)
{
    TRY(database_check_writable(store));
    /* A new file would foil whoever is emptying the folder, such as `git clean`. */
    if (folder_has_lost_lock(store))
        return FAIL(XREF_SYSTEM, "the index in %s is being deleted; try again", store->folder);
    TRY(private_file_open(store->lock_path, 0, descriptor));
    store->has_locked = true;
    return take_lock(*descriptor, LOCK_EX, store->lock_path);
}

XrefStatus folder_reserve_readers(const XrefStore *store, size_t size)
{
    int descriptor;
    TRY(private_file_open(store->readers_path, 0, &descriptor));
    errno = posix_fallocate(descriptor, 0, (off_t)size);
    XrefStatus status =
        errno == 0 ? XREF_OK : FAIL_SYSTEM("cannot make the index in %s; make room", store->folder);
    close(descriptor);
    return status;
}

XrefStatus folder_empty(const XrefStore *store)
{
    /* Whoever has the old files open must not share a lock with the new ones. */
    const char *paths[] = {store->readers_path, store->data_path};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (unlink(paths[i]) != 0 && errno != ENOENT)
            return FAIL_SYSTEM("cannot delete %s", paths[i]);
    }
    return XREF_OK;
}

void folder_mark_suspect(const XrefStore *store)
{
    if (store->is_portable)
        return;
    /* If this fails, the damage is only met again. */
    int descriptor =
        open(store->suspect_path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK,
             S_IRUSR | S_IWUSR);
    if (descriptor >= 0)
        close(descriptor);
}
