#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/path.h"
#include "base/temporary.h"

static int read_open_file(Buffer *out, int descriptor, size_t limit)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return EINVAL;
    /* One more than its size, to see the end of a file that is still growing. */
    size_t wanted = (size_t)status.st_size + 1;
    while (out->length < limit) {
        size_t room = wanted < limit - out->length ? wanted : limit - out->length;
        if (!buffer_reserve(out, room))
            return ENOMEM;
        ssize_t count = read(descriptor, out->data + out->length, room);
        if (count < 0 && errno != EINTR)
            return errno;
        if (count == 0)
            break;
        out->length += count > 0 ? (size_t)count : 0;
        wanted = out->length == (size_t)status.st_size ? 1 : 1 << 16;
    }
    return 0;
}

int read_file(Arena *arena, const char *path, size_t limit, Slice *bytes)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (descriptor < 0)
        return errno;
    Buffer out = buffer_on(arena);
    int error = read_open_file(&out, descriptor, limit);
    close(descriptor);
    *bytes = buffer_slice(&out);
    return error;
}

Slice real_path(Arena *arena, Slice path)
{
    char real[PATH_MAX];
    if (realpath(path.length ? arena_copy(arena, path).data : ".", real))
        return arena_copy(arena, slice_of(real));
    if (path.length == 0 || path.length >= PATH_MAX ||
        (path_is_absolute(path) && path_folder(path).length == 0))
        return arena_copy(arena, path);
    return path_join(arena, real_path(arena, path_folder(path)), path_name(path));
}

XrefStatus replacement_open(Replacement *replacement, Arena *arena, const char *path)
{
    Slice name = path_name(slice_of(path));
    replacement->path = path;
    /* Not the process id, which threads share, and so can processes in different containers. */
    uint64_t unique;
    if (getrandom(&unique, sizeof unique, 0) != (ssize_t)sizeof unique)
        return FAIL_SYSTEM("cannot get a random number");
    replacement->temporary_path =
        arena_format(arena, "%.*s.draft-%" PRIx64 "-%.32s", (int)(strlen(path) - name.length), path,
                     unique, name.data)
            .data;
    TRY(arena_status(arena));
    temporary_remember(replacement->temporary_path);
    replacement->file = fopen(replacement->temporary_path, "wxe");
    if (replacement->file)
        return XREF_OK;
    temporary_forget(replacement->temporary_path);
    return FAIL_SYSTEM("cannot write %s", path);
}

XrefStatus replacement_close(Replacement *replacement, XrefStatus status)
{
    if (!replacement->file)
        return status;
    bool has_failed = ferror(replacement->file);
    has_failed |= fclose(replacement->file) != 0;
    if (status == XREF_OK &&
        (has_failed || rename(replacement->temporary_path, replacement->path) != 0))
        status = FAIL_SYSTEM("cannot write %s", replacement->path);
    if (status != XREF_OK)
        unlink(replacement->temporary_path);
    temporary_forget(replacement->temporary_path);
    return status;
}

XrefStatus replace_file(Arena *arena, const char *path, Slice bytes)
{
    Replacement replacement = {0};
    TRY(replacement_open(&replacement, arena, path));
    (void)fwrite(bytes.data, 1, bytes.length, replacement.file); /* closing reports a failure */
    return replacement_close(&replacement, XREF_OK);
}
