#include "folder.h"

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
#include "rpc/wire.h"

static const char *inside(Arena *arena, const char *folder, const char *name)
{
    return arena_format(arena, "%s/%s", folder, name).data;
}

static int create_file(Arena *arena, const char *folder, const char *name, int flags)
{
    return open(inside(arena, folder, name), flags | O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW,
                S_IRUSR | S_IWUSR);
}

static XrefStatus hide_from_git(Arena *arena, const char *folder)
{
    int descriptor = create_file(arena, folder, ".gitignore", O_EXCL);
    if (descriptor < 0)
        return errno == EEXIST ? XREF_OK : FAIL_SYSTEM("cannot write in %s; use --db", folder);
    XrefStatus status =
        write(descriptor, "*\n", 2) == 2 ? XREF_OK : FAIL_SYSTEM("cannot write in %s", folder);
    close(descriptor);
    return status;
}

XrefStatus folder_prepare(Arena *arena, const char *folder, const char **absolute)
{
    bool is_new = mkdir(folder, S_IRWXU) == 0;
    char resolved[PATH_MAX];
    if ((!is_new && errno != EEXIST) || !realpath(folder, resolved))
        return FAIL_SYSTEM("cannot make the index folder %s (--db names another)", folder);
    *absolute = arena_copy(arena, slice_of(resolved)).data;
    TRY(arena_status(arena));
    /* A folder that --db names may hold other things, which git should go on seeing. */
    bool is_ours = is_new || slice_ends_with(slice_of(resolved), SLICE("/.xref"));
    return is_ours ? hide_from_git(arena, resolved) : XREF_OK;
}

XrefStatus folder_open_store(Arena *arena, const char *folder, size_t map_size, XrefStore **store)
{
    XrefOptions options = {.create = true, .map_size = map_size};
    XrefStatus status = xref_open(folder, &options, store);
    if (status != XREF_DAMAGED)
        return status;
    (void)fprintf(stderr,
                  "xrefd: the index in %s is damaged; rebuilding it, so every file is "
                  "pending\n",
                  folder);
    if (unlink(inside(arena, folder, "data.mdb")) != 0 && errno != ENOENT)
        return FAIL_SYSTEM("cannot delete the damaged index in %s", folder);
    return xref_open(folder, &options, store);
}

XrefStatus folder_listen(Arena *arena, const char *folder, int *listener)
{
    int lock = create_file(arena, folder, "daemon.lock", 0);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) != 0)
        return errno == EWOULDBLOCK
                   ? FAIL(XREF_ABSENT, "a daemon already serves %s; `xrefctl stop` ends it", folder)
                   : FAIL_SYSTEM("cannot lock %s", folder);
    if (unlink(inside(arena, folder, SOCKET_NAME)) != 0 && errno != ENOENT)
        return FAIL_SYSTEM("cannot delete the old socket in %s", folder);
    *listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    mode_t mask = umask(S_IXUSR | S_IRWXG | S_IRWXO);
    bool is_bound = *listener >= 0 && wire_attach(*listener, folder, true);
    umask(mask);
    if (!is_bound || listen(*listener, SOMAXCONN) != 0)
        return FAIL_SYSTEM("cannot listen on a socket in %s", folder);
    return XREF_OK;
}

XrefStatus folder_start_log(Arena *arena, const char *folder)
{
    int log = create_file(arena, folder, "xrefd.log", O_APPEND);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (log < 0 || nothing < 0 || dup2(nothing, STDIN_FILENO) < 0 ||
        dup2(nothing, STDOUT_FILENO) < 0 || dup2(log, STDERR_FILENO) < 0)
        return FAIL_SYSTEM("cannot start a log in %s", folder);
    close(log);
    close(nothing);
    setsid(); /* it fails only for a group leader, whose starter has seen to this */
    return XREF_OK;
}
