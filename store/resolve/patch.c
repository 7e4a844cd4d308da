#include "resolve/patch.h"

#include "model/postings.h"
#include "resolve/global.h"
#include "resolve/includes.h"

void patch_add_layer(Snapshot *stored, Snapshot *patched, Layer layer, bool is_stored)
{
    ARRAY_PUSH(&patched->lasting, &patched->patch.layers, layer);
    /* Otherwise the missing row would pass for damage. */
    if (!is_stored)
        ARRAY_PUSH(&stored->lasting, &stored->patch.layers, (Layer){.id = layer.id});
}

static int layer_order(const void *left, const void *right)
{
    return compare_numbers(((const Layer *)left)->id, ((const Layer *)right)->id);
}

static void add_all_definers(const IndexedFile *file, Arena *arena, TupleArray *definers)
{
    for (size_t i = 0; i < file->findings.entries.count; i++)
        add_definers(findings_entry(&file->findings, i), file->id, arena, definers);
}

/* The definers that came and went, none of them marked as global. */
static TupleChanges compare_definers(Snapshot *stored, Snapshot *patched, Arena *arena)
{
    TupleChanges changes = {0};
    for (size_t i = 0; i < patched->patch.layers.count; i++) {
        const Layer *layer = &patched->patch.layers.items[i];
        add_all_definers(snapshot_file(stored, layer->id), arena, &changes.removed);
        add_all_definers(snapshot_file(patched, layer->id), arena, &changes.added);
    }
    tuple_changes_settle(&changes);
    return changes;
}

/* Adds to `patch` how one symbol's row changes. */
static void patch_symbol(Snapshot *patched, Key symbol, const TupleChanges *changes, Arena *scratch,
                         TupleChanges *patch)
{
    TupleRange range = keys_between(symbol, symbol);
    TupleChanges row = {.removed = snapshot_find(patched, SET_DEFINERS, range, scratch)};
    TupleArray unmarked = {0};
    for (size_t i = 0; i < row.removed.count; i++) {
        Tuple definer = row.removed.items[i];
        definer.detail &= ~(Traits)TRAIT_GLOBAL;
        tuples_add(scratch, &unmarked, definer);
    }
    tuples_sort_unique(&unmarked);
    tuples_merge(scratch, unmarked,
                 (TupleChanges){tuples_within(&changes->added, range),
                                tuples_within(&changes->removed, range)},
                 &row.added);
    if (row.added.count > 0)
        assign_global_definitions(patched, row.added);
    tuple_changes_settle(&row);
    tuples_append(&patched->lasting, &patch->added, row.added);
    tuples_append(&patched->lasting, &patch->removed, row.removed);
}

void patch_definers(Snapshot *stored, Snapshot *patched)
{
    Arena arena = {0};
    Arena scratch = {0};
    ARRAY_SORT(&stored->patch.layers, layer_order);
    ARRAY_SORT(&patched->patch.layers, layer_order);
    TupleChanges changes = compare_definers(stored, patched, &arena);
    NumberArray symbols = {0};
    for (size_t i = 0; i < changes.added.count; i++)
        ARRAY_PUSH(&arena, &symbols, changes.added.items[i].key);
    for (size_t i = 0; i < changes.removed.count; i++)
        ARRAY_PUSH(&arena, &symbols, changes.removed.items[i].key);
    numbers_sort_unique(&symbols);

    TupleChanges patch = {0};
    for (size_t i = 0; i < symbols.count; i++) {
        patch_symbol(patched, symbols.items[i], &changes, &scratch, &patch);
        arena.failed |= scratch.failed;
        arena_reset(&scratch);
    }
    patched->patch.sets[SET_DEFINERS] = patch;
    patched->lasting.failed |= arena.failed;
    arena_release(&scratch);
    arena_release(&arena);
}

void patch_postings(Snapshot *stored, Snapshot *patched)
{
    TupleChanges changes = {0};
    for (size_t i = 0; i < patched->patch.layers.count; i++) {
        FileId id = patched->patch.layers.items[i].id;
        const IndexedFile *before = snapshot_file(stored, id);
        const IndexedFile *after = snapshot_file(patched, id);
        add_postings(before->path, &before->findings, id, &patched->lasting, &changes.removed);
        add_postings(after->path, &after->findings, id, &patched->lasting, &changes.added);
    }
    tuple_changes_settle(&changes);
    patched->patch.sets[SET_POSTINGS] = changes;
}

static void compare_includes(Snapshot *stored, Snapshot *patched, FileId file,
                             TupleChanges *changes)
{
    const NumberArray *before = snapshot_includes(stored, file, FILES_INCLUDED);
    for (size_t i = 0; i < before->count; i++)
        add_include(file, (FileId)before->items[i], &patched->lasting, &changes->removed);
    add_includes(patched, snapshot_file(patched, file), &patched->lasting, &changes->added);
    snapshot_trim(stored);
    snapshot_trim(patched);
}

void patch_includes(Snapshot *stored, Snapshot *patched, const NumberArray *others)
{
    TupleChanges changes = {0};
    for (size_t i = 0; i < patched->patch.layers.count; i++)
        compare_includes(stored, patched, patched->patch.layers.items[i].id, &changes);
    for (size_t i = 0; i < others->count; i++)
        compare_includes(stored, patched, (FileId)others->items[i], &changes);
    tuple_changes_settle(&changes);
    patched->patch.sets[SET_INCLUDES] = changes;
    snapshot_forget(patched);
}
