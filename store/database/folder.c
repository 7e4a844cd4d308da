#include "database/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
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

static XrefStatus take_lock(int descriptor, bool is_exclusive, const char *path)
{
    errno = wait_for_flock(descriptor, is_exclusive);
    return errno == 0 ? XREF_OK : FAIL_SYSTEM("cannot lock %s", path);
}

XrefStatus folder_lock(const XrefStore *store, bool is_exclusive, int *descriptor)
{
    TRY(private_folder_open(store->folder, descriptor));
    TRY(take_lock(*descriptor, is_exclusive, store->folder));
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
    /* Something like `git clean` is emptying the folder. If the file were made again, the folder
     * could not be removed. */
    if (folder_has_lost_lock(store))
        return FAIL(XREF_SYSTEM, "the index in %s is being deleted; try again", store->folder);
    TRY(private_file_open(store->lock_path, 0, descriptor));
    store->has_locked = true;
    return take_lock(*descriptor, true, store->lock_path);
}

XrefStatus database_pause_updates(XrefStore *store, int *descriptor)
{
    *descriptor = -1;
    if (store->is_portable || store->is_stand_in)
        return XREF_OK;
    if (store->write_error == 0)
        return database_lock_updates(store, descriptor);
    TRY(private_file_check(store->lock_path));
    *descriptor = open(store->lock_path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (*descriptor < 0)
        return errno == ENOENT ? XREF_OK : FAIL_SYSTEM("cannot read %s", store->lock_path);
    return take_lock(*descriptor, false, store->lock_path);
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
    /* The lock file goes too, since a process that has the old data open goes on using it. */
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
    /* If this fails, the next command meets the damage and tries again. */
    int descriptor =
        open(store->suspect_path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK,
             S_IRUSR | S_IWUSR);
    if (descriptor >= 0)
        close(descriptor);
}
