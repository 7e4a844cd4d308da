#include "base/private.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/path.h"

static XrefStatus refuse(const char *path, const char *cause)
{
    return FAIL(XREF_INVALID,
                "%s %s, so xref will not use it; delete it, or name another index "
                "folder with --db",
                path, cause);
}

static const char *quoted_for_shell(Arena *arena, Slice text)
{
    Buffer quoted = buffer_on(arena);
    buffer_append_byte(&quoted, '\'');
    for (size_t i = 0; i < text.length; i++)
        buffer_append(&quoted, text.data[i] == '\'' ? SLICE("'\\''") : (Slice){text.data + i, 1});
    buffer_append_byte(&quoted, '\'');
    return buffer_slice(&quoted).data;
}

/* A CI cache that is restored in another container often has another owner. */
static XrefStatus check_owner(const char *path, const struct stat *status)
{
    if (status->st_uid == geteuid())
        return XREF_OK;
    Arena arena = {0};
    Slice folder = S_ISDIR(status->st_mode) ? slice_of(path) : path_folder(slice_of(path));
    error_set("%s belongs to another user, so xref will not use it; delete it, name another index "
              "folder with --db, or, if it is your own cache, run: %schown -R %u %s",
              path, geteuid() == 0 ? "" : "sudo ", (unsigned)geteuid(),
              quoted_for_shell(&arena, folder));
    arena_release(&arena);
    return XREF_INVALID;
}

XrefStatus private_folder_check(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return XREF_OK; /* whatever uses the folder will fail, and say why */
    if (!S_ISDIR(status.st_mode))
        return refuse(path, S_ISLNK(status.st_mode) ? "is a symbolic link" : "is no folder");
    return check_owner(path, &status);
}

XrefStatus private_folder_open(const char *path, int *descriptor)
{
    *descriptor = -1;
    if (slice_is(path_name(slice_of(path)), ".xref"))
        TRY(private_folder_check(path));
    *descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (*descriptor >= 0)
        return XREF_OK;
    struct stat status;
    if (errno == EACCES && stat(path, &status) == 0)
        TRY(check_owner(path, &status));
    return errno == ENOENT ? FAIL(XREF_ABSENT, "there is no index in %s; run `xrefctl index`", path)
                           : FAIL_SYSTEM("cannot open the index folder %s", path);
}

XrefStatus private_file_check(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return errno == ENOENT ? XREF_OK : FAIL_SYSTEM("cannot use %s", path);
    if (S_ISLNK(status.st_mode) || (S_ISREG(status.st_mode) && status.st_nlink > 1))
        return refuse(path, "is a link");
    return S_ISREG(status.st_mode) ? check_owner(path, &status)
                                   : refuse(path, "is no regular file");
}

XrefStatus private_file_open(const char *path, int flags, int *descriptor)
{
    *descriptor = -1;
    TRY(private_file_check(path));
    *descriptor = open(path, flags | O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, S_IRUSR | S_IWUSR);
    if (*descriptor < 0 && errno == EROFS)
        return FAIL(XREF_SYSTEM, "cannot write %s: %s; " READ_ONLY_CURE, path, strerror(EROFS));
    return *descriptor >= 0 ? XREF_OK : FAIL_SYSTEM("cannot write %s", path);
}
