#include "resolve/nearness.h"

#include "base/hash.h"
#include "base/path.h"
#include "resolve/choose.h"

static uint64_t count_slashes(Slice path)
{
    uint64_t count = 0;
    for (size_t i = 0; i < path.length; i++)
        count += path.data[i] == '/';
    return count;
}

uint64_t folder_distance(Slice from, Slice to)
{
    size_t shared = 0;
    while (shared < from.length && shared < to.length && from.data[shared] == to.data[shared])
        shared++;
    return count_slashes(slice_from(from, shared)) << 32 | count_slashes(slice_from(to, shared));
}

/* An include follows no routes and takes no notice of other includes, so this cannot recur. */
static FileId included_file(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
                            const Rules *rules)
{
    uint64_t key = hash_with_number(reference_hash(reference), file->id);
    const MapEntry *known = map_find(&snapshot->includes, MAP_KEY(key));
    if (known)
        return (FileId)known->number;

    Viewer viewer = {.file = file, .type = XREF_INCLUDE, .spaces = rules->spaces};
    InterpretationArray list =
        interpretations_of(&snapshot->scratch, file->findings.realm, reference->identifier, rules);
    Choice choice = {0};
    for (size_t i = 0; i < list.count && !choice_is_made(choice); i++)
        choice = choose(snapshot, &viewer, list.items[i].name, list.items[i].match);

    FileId included = choice.best ? choice.best->file->id : 0;
    MapEntry *entry = map_add(&snapshot->includes, MAP_KEY(key));
    if (entry)
        entry->number = included;
    return included;
}

bool file_includes(Snapshot *snapshot, const IndexedFile *file, const IndexedFile *other)
{
    Entry entry = findings_find(&file->findings, path_name(other->path));
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        Rules rules = reference_rules(&file->findings, &reference);
        if (rules.type == XREF_INCLUDE &&
            included_file(snapshot, file, &reference, &rules) == other->id)
            return true;
    }
    return false;
}
