#include "disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/path.h"

static XrefStatus read_open_file(Arena *arena, int descriptor, const char *path, size_t limit,
                                 Slice *bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return FAIL_SYSTEM("cannot read %s", path);
    if (!S_ISREG(status.st_mode))
        return FAIL(XREF_INVALID, "%s is not a regular file; move it away", path);
    size_t size = (size_t)status.st_size < limit ? (size_t)status.st_size : limit;
    Buffer contents = buffer_on(arena);
    if (!buffer_reserve(&contents, size))
        return FAIL_NO_MEMORY();
    while (contents.length < size) {
        ssize_t count = read(descriptor, contents.data + contents.length, size - contents.length);
        if (count < 0)
            return FAIL_SYSTEM("cannot read %s", path);
        if (count == 0)
            break;
        contents.length += (size_t)count;
    }
    *bytes = buffer_slice(&contents);
    return XREF_OK;
}

XrefStatus read_file_start(Arena *arena, const char *path, size_t limit, Slice *bytes)
{
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0 && (errno == ENOENT || errno == ENOTDIR))
        return FAIL(XREF_ABSENT, "there is no file %s", path);
    if (descriptor < 0)
        return FAIL_SYSTEM("cannot read %s", path);
    XrefStatus status = read_open_file(arena, descriptor, path, limit, bytes);
    close(descriptor);
    return status;
}

XrefStatus write_whole_file(const char *path, Slice bytes)
{
    FILE *file = fopen(path, "we");
    if (!file)
        return FAIL_SYSTEM("cannot write %s", path);
    bool failed = fwrite(bytes.data, 1, bytes.length, file) != bytes.length;
    failed |= fclose(file) != 0;
    return failed ? FAIL_SYSTEM("cannot write %s", path) : XREF_OK;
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
