#include "resolve/snapshot.h"

#include "base/error.h"
#include "base/hash.h"
#include "database/files.h"
#include "database/postings.h"

/* About 100 MB. */
enum { MOST_CACHED = 300000 };

static const Candidates no_candidates;

static void empty_cache(Snapshot *snapshot)
{
    snapshot_status(snapshot);
    arena_release(&snapshot->arena);
    snapshot->files = map_on(&snapshot->arena);
    snapshot->symbols = map_on(&snapshot->arena);
    snapshot->members = map_on(&snapshot->arena);
    snapshot->outcomes = map_on(&snapshot->arena);
    snapshot->includes = map_on(&snapshot->arena);
    snapshot->cached_count = 0;
}

void snapshot_open(Snapshot *snapshot, Transaction *transaction)
{
    *snapshot = (Snapshot){.transaction = transaction};
    snapshot->no_file.findings.damaged = &snapshot->damaged;
    empty_cache(snapshot);
}

void snapshot_close(Snapshot *snapshot)
{
    arena_release(&snapshot->arena);
    arena_release(&snapshot->scratch);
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
    remember(snapshot, arena_status(&snapshot->arena));
    remember(snapshot, arena_status(&snapshot->scratch));
    if (snapshot->status == XREF_OK && snapshot->damaged)
        snapshot->status = database_damaged(snapshot->transaction->store, "findings are garbled");
    return snapshot->status;
}

void snapshot_trim(Snapshot *snapshot)
{
    if (snapshot->cached_count > MOST_CACHED)
        empty_cache(snapshot);
}

void snapshot_reset_scratch(Snapshot *snapshot)
{
    remember(snapshot, arena_status(&snapshot->scratch));
    arena_reset(&snapshot->scratch);
}

static XrefStatus read_findings(Snapshot *snapshot, FileId id, Slice *path, Slice *bytes)
{
    const Layer *layer = layer_with_id(&snapshot->layers, id);
    if (!layer)
        return findings_get(snapshot->transaction, id, path, bytes);
    *path = layer->overlay->file.path;
    *bytes = layer->overlay->findings;
    return XREF_OK;
}

const IndexedFile *snapshot_file(Snapshot *snapshot, FileId id)
{
    MapEntry *cached = map_add(&snapshot->files, MAP_KEY(id));
    if (cached && cached->pointer)
        return cached->pointer;

    IndexedFile *file = ARENA_NEW(&snapshot->arena, IndexedFile);
    if (!cached || !file)
        return &snapshot->no_file;
    Slice bytes;
    XrefStatus status = read_findings(snapshot, id, &file->path, &bytes);
    if (status == XREF_ABSENT || !remember(snapshot, status))
        return &snapshot->no_file;
    file->id = id;
    file->findings = findings_open(bytes, &snapshot->damaged);
    cached->pointer = file;
    return file;
}

const IndexedFile *snapshot_file_at(Snapshot *snapshot, Slice path)
{
    const Layer *layer = layer_at(&snapshot->layers, path);
    if (layer)
        return snapshot_file(snapshot, layer->id);
    FileRow row;
    XrefStatus status = file_row_get(snapshot->transaction, &snapshot->arena, path, &row);
    if (status == XREF_ABSENT || !remember(snapshot, status))
        return &snapshot->no_file;
    return snapshot_file(snapshot, row.id);
}

void snapshot_file_ids(Snapshot *snapshot, Key first, Key last, Arena *arena, NumberArray *ids)
{
    size_t start = ids->count;
    if (snapshot->status == XREF_OK)
        remember(snapshot, postings_find(snapshot->transaction, first, last, arena, ids));
    for (size_t i = start; i < ids->count; i++)
        ids->items[i] = posting_file(ids->items[i]);
    layers_add_ids(&snapshot->layers, first, last, arena, ids);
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

/* The same for openings that import the same into one scope, and for no others. */
static uint64_t imports_hash(const Candidate *opening)
{
    const Findings *findings = &opening->file->findings;
    uint64_t hash = hash_bytes(findings->realm);
    bool is_bound_to_file = opening->definition.flags & (XREF_PRIVATE | XREF_LOCAL);
    Reference route;
    for (Slice routes = opening->definition.routes;
         findings_next_route(findings, &routes, &route);) {
        hash = hash_with_number(hash, reference_hash(&route));
        is_bound_to_file |= reference_rules(findings, &route).type != XREF_IMPORT;
    }
    return is_bound_to_file ? hash_with_number(hash, (uintptr_t)opening) : hash;
}

static void list_distinct(Snapshot *snapshot, Candidates *candidates)
{
    Map seen = map_on(&snapshot->scratch);
    for (size_t i = 0; i < candidates->routed.count; i++) {
        uint64_t hash = imports_hash(candidates->routed.items[i]);
        MapEntry *entry = map_add(&seen, MAP_KEY(hash));
        if (entry && entry->number++ == 0)
            ARRAY_PUSH(&snapshot->arena, &candidates->distinct, candidates->routed.items[i]);
    }
}

/* With no `qualifier`, any but the empty one will do. */
static void load_candidates(Snapshot *snapshot, Key key, const Name *qualifier, Slice identifier,
                            Candidates *candidates)
{
    Arena *scratch = &snapshot->scratch;
    NumberArray ids = {0};
    snapshot_file_ids(snapshot, key, key, scratch, &ids);
    IndexedFileArray files = snapshot_files(snapshot, scratch, &ids);
    for (size_t i = 0; i < files.count; i++) {
        Candidate found = {.file = files.items[i]};
        Entry entry = findings_find(&found.file->findings, identifier);
        while (entry_next_definition(&entry, &found.definition)) {
            Name has = found.definition.qualifier;
            if (qualifier ? slice_equal(has, *qualifier) : has.length > 0)
                ARRAY_PUSH(&snapshot->arena, &candidates->all, found);
        }
    }
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        candidates->is_reopened |= (candidate->definition.flags & XREF_REOPENED) != 0;
        if (candidate->definition.routes.length > 0)
            ARRAY_PUSH(&snapshot->arena, &candidates->routed, candidate);
    }
    if (candidates->is_reopened)
        list_distinct(snapshot, candidates);
    snapshot->cached_count += 1 + candidates->all.count;
}

/* Sets `*is_new` if the candidates have yet to be loaded. NULL if there is no memory. */
static Candidates *cached_candidates(Map *cache, Slice key, bool *is_new)
{
    MapEntry *cached = map_add(cache, key);
    if (!cached)
        return NULL;
    *is_new = !cached->pointer;
    if (*is_new)
        cached->pointer = ARENA_NEW(cache->arena, Candidates);
    return cached->pointer;
}

const Candidates *snapshot_symbol(Snapshot *snapshot, Name name)
{
    bool is_new = false;
    Candidates *candidates = cached_candidates(&snapshot->symbols, name, &is_new);
    if (candidates && is_new) {
        Name qualifier = name_parent(name);
        Slice identifier = name_last(name);
        load_candidates(snapshot, key_defines(qualifier, identifier), &qualifier, identifier,
                        candidates);
    }
    return candidates ? candidates : &no_candidates;
}

const Candidates *snapshot_members(Snapshot *snapshot, Slice identifier)
{
    bool is_new = false;
    Candidates *candidates = cached_candidates(&snapshot->members, identifier, &is_new);
    if (candidates && is_new)
        load_candidates(snapshot, key_defines_member(identifier), NULL, identifier, candidates);
    return candidates ? candidates : &no_candidates;
}
