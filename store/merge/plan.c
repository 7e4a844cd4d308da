#include "merge/plan.h"

#include "base/hash.h"
#include "base/map.h"
#include "base/path.h"

enum { SHORT_MD5 = 8 };

uint64_t meaning_of(const Findings *findings, Slice path)
{
    uint64_t meaning = hash_with(hash_bytes(findings->language), findings->realm);
    for (size_t i = 0; i < findings->entries.count; i++) {
        Entry entry = findings_entry(findings, i);
        Definition definition;
        /* The symbol that stands for the file itself is its path, and no more. */
        while (entry_next_definition(&entry, &definition)) {
            if (!slice_is(definition.kind, "file") ||
                !slice_equal(entry.identifier, path_name(path)))
                meaning += hash_with(hash_bytes(definition.qualifier), definition.identifier);
        }
    }
    return meaning;
}

static int identity_order(const Copy *left, const Copy *right)
{
    int order = slice_compare(left->md5, right->md5);
    return order ? order : compare_numbers(left->meaning, right->meaning);
}

static int copy_order(const void *left_copy, const void *right_copy)
{
    const Copy *left = left_copy;
    const Copy *right = right_copy;
    int order = identity_order(left, right);
    order = order ? order : slice_compare(left->path, right->path);
    return order ? order : compare_numbers(left->digest, right->digest);
}

/* Also counts, for each path, the files that have it. */
static MergedFileArray group_copies(Arena *arena, CopyArray *copies, Map *owners)
{
    MergedFileArray files = {0};
    ARRAY_SORT(copies, copy_order);
    for (size_t i = 0; i < copies->count && !arena->failed; i++) {
        const Copy *copy = &copies->items[i];
        bool is_new = i == 0 || identity_order(copy - 1, copy) != 0;
        if (!is_new && slice_equal(copy[-1].path, copy->path))
            continue;
        if (is_new)
            ARRAY_PUSH(arena, &files, (MergedFile){.source = copy});
        MapEntry *owner = map_add(owners, copy->path);
        if (!owner || !files.items)
            break;
        owner->number++;
        ARRAY_PUSH(arena, &files.items[files.count - 1].paths, copy->path);
    }
    return files;
}

/* A path that several files have is followed by `#` and the start of each one's MD5. Should that
 * be taken too, a number follows. */
static Slice unique_name(Arena *arena, Map *owners, Slice path, Slice md5)
{
    const MapEntry *owner = map_find(owners, path);
    if (!owner || owner->number == 1)
        return path;
    Slice start = arena_format(arena, "%.*s#%.*s", SLICE_ARGUMENTS(path),
                               SLICE_ARGUMENTS(slice_head(md5, SHORT_MD5)));
    Slice name = start;
    for (unsigned count = 2; map_find(owners, name) && !arena->failed; count++)
        name = arena_format(arena, "%.*s-%u", SLICE_ARGUMENTS(start), count);
    map_add(owners, name);
    return name;
}

MergedFileArray plan_merge(Arena *arena, CopyArray *copies)
{
    Map owners = map_on(arena);
    MergedFileArray files = group_copies(arena, copies, &owners);
    for (size_t i = 0; i < files.count; i++) {
        MergedFile *file = &files.items[i];
        for (size_t j = 0; j < file->paths.count; j++) {
            Slice path = file->paths.items[j];
            Slice name = unique_name(arena, &owners, path, file->source->md5);
            if (j == 0)
                file->name = name;
            else
                ARRAY_PUSH(arena, &file->aliases, name);
            if (name.length != path.length)
                ARRAY_PUSH(arena, &file->aliases, path);
        }
    }
    ARRAY_SORT(&files, slice_order);
    return files;
}
