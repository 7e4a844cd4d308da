#include "watch/mounts.h"

#include <fcntl.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"

#define MOUNT_TABLE "/proc/self/mountinfo"

enum { MOUNT_POINT_FIELD = 4 };

/* The root as the table writes it. */
static Slice escaped_root(Arena *arena)
{
    Slice root = slice_without_suffix(real_path(arena, EMPTY_SLICE), SLICE("/"));
    Buffer escaped = buffer_on(arena);
    for (size_t i = 0; i < root.length; i++) {
        if (strchr(" \t\n\\", root.data[i]))
            buffer_format(&escaped, "\\%03o", (unsigned)root.data[i]);
        else
            buffer_append_byte(&escaped, root.data[i]);
    }
    return buffer_slice(&escaped);
}

bool mounts_reread(Mounts *mounts)
{
    Arena arena = {0};
    Slice root = escaped_root(&arena);
    Slice table = EMPTY_SLICE;
    bool is_read = read_file(&arena, MOUNT_TABLE, SIZE_MAX, &table) == 0 && !arena.failed;
    uint64_t before = mounts->digest;
    mounts->digest = 0;
    for (Slice line; slice_next(&table, '\n', &line);) {
        Slice rest = line;
        Slice field = EMPTY_SLICE;
        for (int i = 0; i <= MOUNT_POINT_FIELD; i++)
            slice_next(&rest, ' ', &field);
        if (path_is_within(field, root))
            mounts->digest = hash_with(mounts->digest, line);
    }
    arena_release(&arena);
    return !is_read || mounts->digest != before;
}

void mounts_open(Mounts *mounts)
{
    mounts->descriptor = open(MOUNT_TABLE, O_RDONLY | O_CLOEXEC);
    mounts_reread(mounts);
}
