#include "rpc/index_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/private.h"
#include "protocol/index_place.h"
#include "protocol/wire.h"

#define LOCK_NAME "daemon.lock"

enum { LONGEST_KEPT_LOG = 1 << 20 };

static const char *inside(Arena *arena, const char *folder, const char *name)
{
    return arena_format(arena, "%s/%s", folder, name).data;
}

static XrefStatus hide_from_git(Arena *arena, const char *folder)
{
    const char *path = inside(arena, folder, ".gitignore");
    struct stat status;
    if (lstat(path, &status) == 0 && status.st_size > 0)
        return XREF_OK;
    int descriptor;
    TRY(private_file_open(path, 0, &descriptor));
    bool is_written = write(descriptor, "*\n", 2) == 2;
    XrefStatus result = is_written ? XREF_OK : FAIL_SYSTEM("cannot write %s; make room", path);
    close(descriptor);
    return result;
}

/* xref creates its folder private. One that others can enter came from a checkout or an archive, so
 * it is made private and its index is checked before use. */
static XrefStatus make_private(const char *folder, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return FAIL_SYSTEM("cannot use the index folder %s", folder);
    /* Some file systems have no modes to set, and on those there is nothing to tell by. */
    if ((status.st_mode & (S_IRWXG | S_IRWXO)) && fchmod(descriptor, S_IRWXU) == 0 &&
        fstat(descriptor, &status) == 0 && !(status.st_mode & (S_IRWXG | S_IRWXO)))
        xref_suspect(folder);
    return XREF_OK;
}

static XrefStatus make_home_if_needed(const char *folder)
{
    const char *home = index_home();
    if (home && slice_starts_with(slice_of(folder), slice_of(home)) && mkdir(home, S_IRWXU) != 0 &&
        errno != EEXIST)
        return FAIL_SYSTEM("cannot make %s, which " INDEX_HOME_VARIABLE " names", home);
    return XREF_OK;
}

XrefStatus folder_prepare(Arena *arena, const char *folder, const char **absolute)
{
    TRY(make_home_if_needed(folder));
    bool is_new = mkdir(folder, S_IRWXU) == 0;
    if (!is_new && errno != EEXIST)
        return FAIL_SYSTEM("cannot make the index folder %s (--db names another)", folder);
    /* A folder that --db names may hold other things, which are left as they are. */
    bool is_ours = is_new || slice_ends_with(slice_of(folder), SLICE("/.xref"));
    int descriptor;
    TRY(private_folder_open(folder, &descriptor));
    XrefStatus status = is_ours ? make_private(folder, descriptor) : XREF_OK;
    close(descriptor);
    TRY(status);

    char resolved[PATH_MAX];
    if (!realpath(folder, resolved))
        return FAIL_SYSTEM("cannot find the index folder %s", folder);
    *absolute = arena_copy(arena, slice_of(resolved)).data;
    TRY(arena_status(arena));
    return is_ours ? hide_from_git(arena, resolved) : XREF_OK;
}

/* The lock file is empty just when no daemon runs and the last one stopped cleanly. */
static XrefStatus take_lock(Arena *arena, const char *folder, int *lock)
{
    TRY(private_file_open(inside(arena, folder, LOCK_NAME), 0, lock));
    if (flock(*lock, LOCK_EX | LOCK_NB) != 0)
        return errno == EWOULDBLOCK
                   ? FAIL(XREF_ABSENT, "a daemon already serves %s; `xrefctl stop` ends it", folder)
                   : FAIL_SYSTEM("cannot lock %s", folder);
    if (lseek(*lock, 0, SEEK_END) != 0)
        xref_suspect(folder);
    return ftruncate(*lock, 1) == 0 ? XREF_OK : FAIL_SYSTEM("cannot write in %s", folder);
}

XrefStatus folder_lock_and_listen(Arena *arena, const char *folder, FolderLock *folder_lock)
{
    TRY(take_lock(arena, folder, &folder_lock->lock));
    if (unlink(inside(arena, folder, SOCKET_NAME)) != 0 && errno != ENOENT)
        return FAIL_SYSTEM("cannot delete the old socket in %s", folder);
    folder_lock->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    mode_t mask = umask(S_IXUSR | S_IRWXG | S_IRWXO);
    bool is_bound = folder_lock->listener >= 0 && wire_attach(folder_lock->listener, folder, true);
    umask(mask);
    if (!is_bound || listen(folder_lock->listener, SOMAXCONN) != 0)
        return FAIL_SYSTEM("cannot listen on a socket in %s", folder);
    return XREF_OK;
}

bool folder_is_still_locked(const char *folder, const FolderLock *folder_lock)
{
    char path[PATH_MAX];
    struct stat held;
    struct stat named;
    return snprintf(path, sizeof path, "%s/" LOCK_NAME, folder) < (int)sizeof path &&
           fstat(folder_lock->lock, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

void folder_mark_clean_stop(Arena *arena, const char *folder, const FolderLock *folder_lock)
{
    if (folder_lock->listener < 0)
        return;
    /* If either fails, the next daemon only has a little more to do. */
    if (ftruncate(folder_lock->lock, 0) == 0 && folder_is_still_locked(folder, folder_lock))
        unlink(inside(arena, folder, SOCKET_NAME));
}

XrefStatus folder_start_log(Arena *arena, const char *folder)
{
    const char *path = inside(arena, folder, "xrefd.log");
    struct stat status;
    bool is_long = lstat(path, &status) == 0 && status.st_size > LONGEST_KEPT_LOG;
    int log;
    TRY(private_file_open(path, O_APPEND | (is_long ? O_TRUNC : 0), &log));
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (nothing < 0 || dup2(nothing, STDIN_FILENO) < 0 || dup2(nothing, STDOUT_FILENO) < 0 ||
        dup2(log, STDERR_FILENO) < 0)
        return FAIL_SYSTEM("cannot start a log in %s", folder);
    close(log);
    close(nothing);
    setsid(); /* this fails only for a group leader, which its starter has detached already */
    return XREF_OK;
}
