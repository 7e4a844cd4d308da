/* A hash table from bytes to one value, on an arena. It copies its keys and never forgets one.
 * Entries lie in `entries` in the order they were added, so the map also numbers its keys. */
#ifndef XREF_BASE_MAP_H
#define XREF_BASE_MAP_H

#include "base/array.h"

typedef struct {
    Slice key; /* followed by a NUL */
    uint64_t hash;
    union {
        void *pointer;
        uint64_t number;
    };
} MapEntry;

typedef struct {
    Arena *arena;
    ARRAY(MapEntry) entries;
    uint32_t *slots; /* an entry's index plus one, or 0 */
    size_t slot_count;
} Map;

static inline Map map_on(Arena *arena)
{
    return (Map){.arena = arena};
}

/* NULL if the key is not there. An entry may move when another is added. */
MapEntry *map_find(const Map *map, Slice key);

/* Finds the key, or adds it with a zero value. NULL only if there is no memory. */
MapEntry *map_add(Map *map, Slice key);

#endif
