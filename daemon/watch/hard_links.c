#include "watch/hard_links.h"

void hard_links_clear(HardLinks *links)
{
    arena_release(&links->arena);
    links->by_file = links->by_name = map_on(&links->arena);
    links->has_new_name = false;
}

void hard_links_add(HardLinks *links, Slice path, const struct stat *status)
{
    uint64_t identity[] = {status->st_dev, status->st_ino};
    MapEntry *file = map_add(&links->by_file, MAP_KEY(identity));
    MapEntry *name = map_add(&links->by_name, path);
    if (file && !file->pointer)
        file->pointer = ARENA_NEW(&links->arena, SliceArray);
    SliceArray *names = file ? file->pointer : NULL;
    if (!name || !names || name->pointer == names)
        return;
    name->pointer = names;
    ARRAY_PUSH(&links->arena, names, name->key);
    links->has_new_name = true;
}

void hard_links_mark_others(const HardLinks *links, Watcher *watcher)
{
    watcher->has_lost_track |= links->arena.failed;
    size_t count = watcher->changed.entries.count;
    for (size_t i = 0; i < count; i++) {
        const MapEntry *name = map_find(&links->by_name, watcher->changed.entries.items[i].key);
        const SliceArray *names = name ? name->pointer : NULL;
        for (size_t j = 0; names && j < names->count; j++)
            watcher_mark(watcher, names->items[j]);
    }
}
