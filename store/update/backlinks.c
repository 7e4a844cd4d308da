/* Marks the pages whose backlinks differ. A backlink says that a symbol in some file refers to a
 * target, and in what way. They form a set: a second call of `fill` from `main` adds none, and
 * deleting one of the two removes none. So a file's backlinks can only be compared as a whole. */
#include "base/hash.h"
#include "update/comparison.h"

typedef struct {
    uint64_t hash;
    Slice target_path;
} Backlink;

typedef ARRAY(Backlink) BacklinkArray;

static int backlink_order(const void *left, const void *right)
{
    return compare_numbers(((const Backlink *)left)->hash, ((const Backlink *)right)->hash);
}

static void add_backlinks(Snapshot *snapshot, Arena *arena, const IndexedFile *file,
                          const Reference *reference, BacklinkArray *backlinks)
{
    Candidate target = resolve(snapshot, file, reference).target;
    if (!target.file)
        return;
    Rules rules = reference_rules(&file->findings, reference);
    if (rules.shows & XREF_ONLY_WHERE_PRINTED)
        return;
    uint64_t hash = hash_with(hash_bytes(file->path), target.file->path);
    hash = hash_with(hash_with(hash, target.definition.qualifier), target.definition.identifier);
    hash = hash_with(hash_with_number(hash, target.definition.space), target.definition.signature);
    hash = hash_with_number(hash, rules.type);

    Occurrence occurrence = reference_occurrences(&file->findings, reference);
    while (occurrence_next(&occurrence))
        ARRAY_PUSH(arena, backlinks,
                   (Backlink){hash_with(hash, occurrence.enclosing), target.file->path});
}

/* Sums the file's distinct backlinks into `sums`, by the path of their target. */
static void sum_backlinks(Snapshot *snapshot, const IndexedFile *file, Side side, Map *sums)
{
    BacklinkArray backlinks = {0};
    for (size_t i = 0; i < file->findings.entries.count; i++) {
        Entry entry = findings_entry(&file->findings, i);
        Reference reference;
        while (entry_next_reference(&entry, &reference))
            add_backlinks(snapshot, sums->arena, file, &reference, &backlinks);
    }
    ARRAY_SORT(&backlinks, backlink_order);
    for (size_t i = 0; i < backlinks.count; i++) {
        const Backlink *backlink = &backlinks.items[i];
        MapEntry *sum = map_add(sums, backlink->target_path);
        if (sum && (i == 0 || backlink->hash != backlink[-1].hash))
            sum->number += side == AFTER ? backlink->hash : -backlink->hash;
    }
}

static void compare_file(Comparison *comparison, FileId id)
{
    Map sums = map_on(&comparison->scratch);
    Slice path = EMPTY_SLICE;
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const IndexedFile *file = snapshot_file(&comparison->sides[side], id);
        sum_backlinks(&comparison->sides[side], file, side, &sums);
        path = file->id ? file->path : path;
    }
    for (size_t i = 0; i < sums.entries.count; i++) {
        Cause cause = {.key = hash_bytes(path), .subject = path};
        cause.delta.parts[PART_BACKLINKS] = sums.entries.items[i].number;
        comparison_blame(comparison, sums.entries.items[i].key, cause);
    }
}

void compare_backlinks(Comparison *comparison)
{
    if (!(comparison->track & XREF_TRACK_BACKLINKS))
        return;
    numbers_sort_unique(&comparison->relinked_files);
    for (size_t i = 0; i < comparison->relinked_files.count; i++) {
        compare_file(comparison, (FileId)comparison->relinked_files.items[i]);
        comparison_trim(comparison);
    }
}
