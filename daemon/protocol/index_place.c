#include "protocol/index_place.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"
#include "protocol/file_systems.h"

enum { LONGEST_TREE_NAME = 64 };

const char *index_home(void)
{
    const char *home = getenv(INDEX_HOME_VARIABLE);
    return home && *home ? home : NULL;
}

XrefStatus default_index_folder(Arena *arena, const char *root, const char **folder)
{
    const char *home = index_home();
    if (!home) {
        *folder = arena_format(arena, "%s/.xref", root).data;
        return arena_status(arena);
    }
    if (!path_is_absolute(slice_of(home)))
        return FAIL(XREF_INVALID, INDEX_HOME_VARIABLE " is \"%s\"; set it to an absolute path",
                    home);
    /* The name is for people, and the hash tells trees of one name apart. */
    Slice name = slice_head(path_name(slice_of(root)), LONGEST_TREE_NAME);
    *folder = arena_format(arena, "%s/%.*s-%016" PRIx64, home, SLICE_ARGUMENTS(name),
                           hash_bytes(slice_of(root)))
                  .data;
    return arena_status(arena);
}

Slice unsafe_index_warning(Arena *arena, const char *folder)
{
    Slice existing = real_path(arena, slice_of(folder));
    while (existing.length > 0 && access(existing.data, F_OK) != 0)
        existing = arena_copy(arena, path_folder(existing));
    /* What another kernel can change, it can also lock without this one's knowing. */
    const char *name = unwatchable_file_system(existing.length > 0 ? existing.data : "/");
    if (!name)
        return EMPTY_SLICE;
    return arena_format(arena, "the index folder %s is on %s, where LMDB's locks are not safe",
                        folder, name);
}
