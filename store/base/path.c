#include "base/path.h"

Slice path_resolve(Arena *arena, Slice folder, Slice written)
{
    Buffer path = buffer_on(arena);
    buffer_append(&path, folder);
    Slice name;
    while (slice_next(&written, '/', &name)) {
        Slice so_far = buffer_slice(&path);
        if (slice_is(name, "..") && so_far.length > 0 && !slice_is(path_name(so_far), "..")) {
            path.length = path_folder(so_far).length;
        } else if (name.length > 0 && !slice_is(name, ".")) {
            buffer_append(&path, slice_head(SLICE("/"), path.length));
            buffer_append(&path, name);
        }
    }
    return buffer_slice(&path);
}
