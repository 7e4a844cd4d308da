#include "output/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"

XrefStatus read_file_start(Arena *arena, const char *path, size_t limit, Slice *bytes)
{
    int error = read_file(arena, path, limit, bytes);
    if (error == ENOENT || error == ENOTDIR)
        return FAIL(XREF_ABSENT, "there is no file %s", path);
    if (error == EINVAL || error == ELOOP)
        return FAIL(XREF_INVALID, "%s is not a regular file; move it away", path);
    return error ? FAIL(XREF_SYSTEM, "cannot read %s: %s", path, strerror(error)) : XREF_OK;
}

static bool write_all(int descriptor, Slice bytes)
{
    while (bytes.length > 0) {
        ssize_t count = write(descriptor, bytes.data, bytes.length);
        if (count < 0 && errno != EINTR)
            return false;
        bytes = slice_from(bytes, count > 0 ? (size_t)count : 0);
    }
    return true;
}

XrefStatus write_file_in_parts(const char *path, Slice head, Slice rest)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return FAIL_SYSTEM("cannot write %s", path);
    bool is_written = write_all(descriptor, head) && write_all(descriptor, rest);
    is_written &= close(descriptor) == 0;
    return is_written ? XREF_OK : FAIL_SYSTEM("cannot write %s", path);
}

XrefStatus make_folders(Arena *arena, Slice folder)
{
    const char *path = arena_copy(arena, folder).data;
    if (folder.length == 0 || mkdir(path, 0777) == 0 || errno == EEXIST)
        return XREF_OK;
    if (errno == ENOENT) {
        TRY(make_folders(arena, path_folder(folder)));
        if (mkdir(path, 0777) == 0 || errno == EEXIST)
            return XREF_OK;
    }
    return FAIL_SYSTEM("cannot make the folder %s", path);
}
