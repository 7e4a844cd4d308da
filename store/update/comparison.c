#include "update/comparison.h"

void worklist_add(Worklist *list, Slice key)
{
    map_add(&list->keys, key);
}

void worklist_add_file(Worklist *list, FileId id)
{
    worklist_add(list, MAP_KEY(id));
}

bool worklist_next(Worklist *list, Slice *key)
{
    if (list->done == list->keys.entries.count)
        return false;
    *key = list->keys.entries.items[list->done++].key;
    return true;
}

bool worklist_next_file(Worklist *list, FileId *id)
{
    Slice key;
    if (!worklist_next(list, &key))
        return false;
    memcpy(id, key.data, sizeof *id);
    return true;
}

PageChange *comparison_page(Comparison *comparison, Slice path)
{
    MapEntry *entry = map_add(&comparison->pages, path);
    if (!entry || entry->pointer)
        return entry ? entry->pointer : NULL;
    PageChange *page = ARENA_NEW(comparison->arena, PageChange);
    if (page)
        *page = (PageChange){.path = entry->key, .existed = true, .exists = true};
    entry->pointer = page;
    return page;
}

void comparison_blame(Comparison *comparison, Slice path, Cause cause)
{
    cause.delta = delta_tracked(cause.delta, comparison->track);
    PageChange *page = delta_is_zero(&cause.delta) ? NULL : comparison_page(comparison, path);
    if (!page)
        return;
    Arena *arena = comparison->arena;
    cause.subject = arena_copy(arena, cause.subject);
    cause.before.symbol = arena_copy(arena, cause.before.symbol);
    cause.before.file = arena_copy(arena, cause.before.file);
    delta_add(&page->delta, &cause.delta);
    ARRAY_PUSH(arena, &page->causes, cause);
}

static bool has_private_definition(const Findings *findings)
{
    for (size_t i = 0; i < findings->entries.count; i++) {
        Entry entry = findings_entry(findings, i);
        Definition definition;
        while (entry_next_definition(&entry, &definition)) {
            if (definition.flags & XREF_PRIVATE)
                return true;
        }
    }
    return false;
}

void comparison_note_include(Comparison *comparison, const IndexedFile *file,
                             const IndexedFile *included)
{
    if (!included)
        return;
    worklist_add_file(&comparison->unsettled_files, file->id);
    /* The included file sees the private definitions of whoever includes it. */
    if (has_private_definition(&file->findings))
        worklist_add_file(&comparison->unsettled_files, included->id);
}

void comparison_trim(Comparison *comparison)
{
    snapshot_trim(&comparison->sides[BEFORE]);
    snapshot_trim(&comparison->sides[AFTER]);
}
