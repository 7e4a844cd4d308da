#include "resolve/snapshot.h"

#include "base/error.h"

/* About 50 MB. */
enum { MOST_CACHED = 100000 };

void snapshot_forget(Snapshot *snapshot)
{
    snapshot_status(snapshot);
    arena_release(&snapshot->arena);
    snapshot->symbols = map_on(&snapshot->arena);
    snapshot->namesakes = map_on(&snapshot->arena);
    snapshot->includes = map_on(&snapshot->arena);
    snapshot->outcomes = map_on(&snapshot->arena);
    snapshot->receivers = map_on(&snapshot->arena);
    snapshot->contents = map_on(&snapshot->arena);
    snapshot->cached_count = 0;
}

void snapshot_open(Snapshot *snapshot, Transaction *transaction)
{
    *snapshot = (Snapshot){.transaction = transaction, .files = map_on(&snapshot->lasting)};
    snapshot->no_file.findings.damaged = &snapshot->damaged;
    for (SetId set = 0; set < SET_COUNT; set++)
        snapshot->readers[set] = (SetReader){transaction, set, .arena = &snapshot->lasting};
    snapshot_forget(snapshot);
}

void snapshot_close(Snapshot *snapshot)
{
    arena_release(&snapshot->lasting);
    arena_release(&snapshot->arena);
    arena_release(&snapshot->scratch);
    arena_release(&snapshot->link_arena);
}

/* Returns whether all is still well. */
static bool remember(Snapshot *snapshot, XrefStatus status)
{
    if (snapshot->status == XREF_OK)
        snapshot->status = status;
    return snapshot->status == XREF_OK;
}

XrefStatus snapshot_status(Snapshot *snapshot)
{
    remember(snapshot, arena_status(&snapshot->lasting));
    remember(snapshot, arena_status(&snapshot->arena));
    remember(snapshot, arena_status(&snapshot->scratch));
    remember(snapshot, arena_status(&snapshot->link_arena));
    if (snapshot->status == XREF_OK && snapshot->damaged)
        snapshot->status = database_damaged(snapshot->transaction->store, "findings are garbled");
    return snapshot->status;
}

void snapshot_trim(Snapshot *snapshot)
{
    if (snapshot->cached_count > MOST_CACHED)
        snapshot_forget(snapshot);
}

void snapshot_reset_scratch(Snapshot *snapshot)
{
    remember(snapshot, arena_status(&snapshot->scratch));
    arena_reset(&snapshot->scratch);
    snapshot->steps = (StepArray){0};
}

void snapshot_note_step(Snapshot *snapshot, Step step)
{
    if (snapshot->records_steps)
        ARRAY_PUSH(&snapshot->scratch, &snapshot->steps, step);
}

void snapshot_note_steps(Snapshot *snapshot, StepArray steps)
{
    for (size_t i = 0; i < steps.count; i++)
        snapshot_note_step(snapshot, steps.items[i]);
}

void snapshot_pass_through(Snapshot *snapshot, size_t first)
{
    for (size_t i = first; i < snapshot->steps.count; i++) {
        if (snapshot->steps.items[i].aspect == ASPECT_TARGET)
            snapshot->steps.items[i].aspect = ASPECT_STRUCTURE;
    }
}

static int step_order(const void *left_step, const void *right_step)
{
    Tuple left = step_tuple(*(const Step *)left_step, 0, 0);
    Tuple right = step_tuple(*(const Step *)right_step, 0, 0);
    return tuple_order(&left, &right);
}

StepArray snapshot_keep_steps(Snapshot *snapshot, size_t first)
{
    size_t count = snapshot->steps.count - first;
    Step *steps = count ? snapshot->steps.items + first : NULL;
    array_sort(steps, count, sizeof *steps, step_order);
    StepArray kept = {0};
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || step_order(&steps[i - 1], &steps[i]) != 0)
            ARRAY_PUSH(&snapshot->arena, &kept, steps[i]);
    }
    snapshot->cached_count += 1 + kept.count / 16;
    return kept;
}

/* ---- Sets ------------------------------------------------------------------------------------ */

TupleArray snapshot_find_few(Snapshot *snapshot, SetId set, TupleRange range, size_t most,
                             Arena *arena)
{
    TupleArray found = {0};
    if (snapshot->status == XREF_OK)
        remember(snapshot, set_find(&snapshot->readers[set], range, most, arena, &found));
    return found;
}

TupleArray snapshot_find(Snapshot *snapshot, SetId set, TupleRange range, Arena *arena)
{
    TupleArray stored = snapshot_find_few(snapshot, set, range, SIZE_MAX, arena);
    const TupleChanges *patch = &snapshot->patch.sets[set];
    TupleChanges changes = {tuples_within(&patch->added, range),
                            tuples_within(&patch->removed, range)};
    if (changes.added.count + changes.removed.count == 0)
        return stored;
    TupleArray patched = {0};
    tuples_merge(arena, stored, changes, &patched);
    return patched;
}

const NumberArray *snapshot_includes(Snapshot *snapshot, FileId file, Direction direction)
{
    static const NumberArray none;
    Key key = includes_key(file, direction);
    MapEntry *cached = file ? map_add(&snapshot->includes, MAP_KEY(key)) : NULL;
    if (!cached || cached->pointer)
        return cached ? cached->pointer : &none;
    NumberArray *ids = ARENA_NEW(&snapshot->arena, NumberArray);
    if (!ids)
        return &none;
    TupleArray found =
        snapshot_find(snapshot, SET_INCLUDES, keys_between(key, key), &snapshot->scratch);
    for (size_t i = 0; i < found.count; i++)
        ARRAY_PUSH(&snapshot->arena, ids, found.items[i].item);
    snapshot->cached_count++;
    cached->pointer = ids;
    return ids;
}

bool file_includes(Snapshot *snapshot, FileId file, FileId other)
{
    return numbers_contain(snapshot_includes(snapshot, file, FILES_INCLUDED), other);
}

/* ---- Files ----------------------------------------------------------------------------------- */

static bool layer_is_before(const void *layer, const void *id)
{
    return ((const Layer *)layer)->id < *(const FileId *)id;
}

static const Layer *layer_with_id(const Patch *patch, FileId id)
{
    size_t index = ARRAY_COUNT_BEFORE(&patch->layers, &id, layer_is_before);
    return index < patch->layers.count && patch->layers.items[index].id == id
               ? &patch->layers.items[index]
               : NULL;
}

/* False if there is no such file. */
static bool open_file(Snapshot *snapshot, FileId id, IndexedFile *file)
{
    const Layer *layer = layer_with_id(&snapshot->patch, id);
    if (layer) {
        if (layer->findings.length > 0)
            *file =
                (IndexedFile){layer->path, id, findings_open(layer->findings, &snapshot->damaged)};
        return layer->findings.length > 0;
    }
    StoredFindings *stored = ARENA_NEW(&snapshot->lasting, StoredFindings);
    if (!stored ||
        !remember(snapshot, findings_get(snapshot->transaction, &snapshot->lasting, id, stored)))
        return false;
    const Pieces *pieces = snapshot->trusts_findings ? NULL : &stored->pieces;
    *file = (IndexedFile){stored->path, id,
                          findings_open_pieces(stored->bytes, pieces, &snapshot->damaged)};
    return true;
}

const IndexedFile *snapshot_file(Snapshot *snapshot, FileId id)
{
    MapEntry *cached = id ? map_add(&snapshot->files, MAP_KEY(id)) : NULL;
    if (cached && !cached->pointer) {
        IndexedFile *file = ARENA_NEW(&snapshot->lasting, IndexedFile);
        cached->pointer = file && open_file(snapshot, id, file) ? file : &snapshot->no_file;
    }
    return cached ? cached->pointer : &snapshot->no_file;
}

const IndexedFile *snapshot_file_at(Snapshot *snapshot, Slice path)
{
    for (size_t i = 0; i < snapshot->patch.layers.count; i++) {
        if (slice_equal(snapshot->patch.layers.items[i].path, path))
            return snapshot_file(snapshot, snapshot->patch.layers.items[i].id);
    }
    FileRow row;
    XrefStatus status = file_row_get(snapshot->transaction, &snapshot->arena, path, &row);
    if (status == XREF_ABSENT || !remember(snapshot, status))
        return &snapshot->no_file;
    return snapshot_file(snapshot, row.id);
}

static int file_order(const void *left, const void *right)
{
    return slice_compare((*(const IndexedFile *const *)left)->path,
                         (*(const IndexedFile *const *)right)->path);
}

IndexedFileArray snapshot_files(Snapshot *snapshot, Arena *arena, NumberArray *ids)
{
    IndexedFileArray files = {0};
    numbers_sort_unique(ids);
    for (size_t i = 0; i < ids->count; i++)
        ARRAY_PUSH(arena, &files, snapshot_file(snapshot, (FileId)ids->items[i]));
    ARRAY_SORT(&files, file_order);
    return files;
}
