#include "input/file.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "base/path.h"
#include "input/text.h"

enum { LARGEST_RULES_FILE = 16 << 20 };

int read_text_file(Arena *arena, const char *path, Slice *text)
{
    Slice bytes = EMPTY_SLICE;
    int error = read_file(arena, path, LARGEST_RULES_FILE + 1, &bytes);
    if (error != 0 || bytes.length > LARGEST_RULES_FILE)
        return error ? error : EFBIG;
    return decode_text_file(arena, bytes, NULL, text) == DECODED_NOTHING ? EILSEQ : 0;
}

const char *why_unread(int error)
{
    return error == EFBIG    ? "larger than 16 MB; shorten it"
           : error == EILSEQ ? "binary; save it as UTF-8 text"
           : error == EACCES ? "unreadable; check its permissions"
                             : strerrordesc_np(error);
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
