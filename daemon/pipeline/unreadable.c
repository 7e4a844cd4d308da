#include "pipeline/unreadable.h"

#include "base/buffer.h"

void unreadable_add(Unreadable *unreadable, Slice path, int error)
{
    if (unreadable->paths.count == 0)
        unreadable->first_error = error;
    ARRAY_PUSH(&unreadable->arena, &unreadable->paths, arena_copy(&unreadable->arena, path));
}

void unreadable_clear(Unreadable *unreadable)
{
    arena_release(&unreadable->arena);
    *unreadable = (Unreadable){0};
}

void unreadable_retry(Unreadable *unreadable, Watcher *watcher)
{
    watcher->has_lost_track |= unreadable->arena.failed;
    for (size_t i = 0; i < unreadable->paths.count; i++)
        watcher_mark(watcher, unreadable->paths.items[i]);
    unreadable_clear(unreadable);
}

Slice unreadable_warning(const Unreadable *unreadable, Arena *arena)
{
    if (unreadable->paths.count == 0)
        return EMPTY_SLICE;
    Buffer warning = buffer_on(arena);
    buffer_format(&warning, "cannot read %s (%s)", unreadable->paths.items[0].data,
                  strerrordesc_np(unreadable->first_error));
    if (unreadable->paths.count > 1)
        buffer_format(&warning, " and %zu more", unreadable->paths.count - 1);
    buffer_append_string(&warning, ", so the index keeps what was there before; check the "
                                   "permissions, or use `exclude` in .xrefconfig");
    return buffer_slice(&warning);
}
