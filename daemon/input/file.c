#include "input/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "input/text.h"

enum { LARGEST_RULES_FILE = 16 << 20 };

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

int read_text_file(Arena *arena, const char *path, Slice *text)
{
    Slice bytes = EMPTY_SLICE;
    int error = read_file(arena, path, LARGEST_RULES_FILE + 1, &bytes);
    if (error != 0 || bytes.length > LARGEST_RULES_FILE)
        return error ? error : EFBIG;
    return decode_text_file(arena, bytes, NULL, text) == DECODED_NOTHING ? EILSEQ : 0;
}

Slice path_from_root(Arena *arena, Slice real)
{
    char here[PATH_MAX];
    Slice root = slice_of(getcwd(here, sizeof here));
    bool is_within = root.length > 0 && path_is_within(real, root);
    return arena_copy(arena, is_within ? slice_from(real, root.length + 1) : real);
}

bool holds_root(Slice real)
{
    char here[PATH_MAX];
    return slice_is(real, "/") || path_is_within(slice_of(getcwd(here, sizeof here)), real);
}
