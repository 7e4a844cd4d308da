#include "base/map.h"

#include "base/hash.h"

enum { FIRST_SLOT_COUNT = 64 };

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *find_slot(const Map *map, Slice key, uint64_t hash)
{
    size_t mask = map->slot_count - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        if (map->slots[i] == 0)
            return &map->slots[i];
        const MapEntry *entry = &map->entries.items[map->slots[i] - 1];
        if (entry->hash == hash && slice_equal(entry->key, key))
            return &map->slots[i];
    }
}

static bool grow_slots(Map *map)
{
    size_t slot_count = map->slot_count ? map->slot_count * 4 : FIRST_SLOT_COUNT;
    uint32_t *slots = ARENA_NEW_ARRAY(map->arena, uint32_t, slot_count);
    if (!slots)
        return false;
    map->slots = slots;
    map->slot_count = slot_count;
    for (size_t i = 0; i < map->entries.count; i++) {
        const MapEntry *entry = &map->entries.items[i];
        *find_slot(map, entry->key, entry->hash) = (uint32_t)i + 1;
    }
    return true;
}

MapEntry *map_find(const Map *map, Slice key)
{
    if (map->entries.count == 0)
        return NULL;
    uint32_t slot = *find_slot(map, key, hash_bytes(key));
    return slot ? &map->entries.items[slot - 1] : NULL;
}

MapEntry *map_add(Map *map, Slice key)
{
    if (map->entries.count >= map->slot_count / 2 && !grow_slots(map))
        return NULL;
    uint64_t hash = hash_bytes(key);
    uint32_t *slot = find_slot(map, key, hash);
    if (*slot == 0) {
        MapEntry entry = {.key = arena_copy(map->arena, key), .hash = hash};
        size_t index = map->entries.count;
        if (entry.key.length == key.length)
            ARRAY_PUSH(map->arena, &map->entries, entry);
        if (map->entries.count == index)
            return NULL;
        *slot = (uint32_t)index + 1;
    }
    return &map->entries.items[*slot - 1];
}
