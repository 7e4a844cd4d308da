#include "update/comparison.h"

#include "base/error.h"

void comparison_open(Comparison *comparison, Transaction *transaction, XrefWork *work)
{
    Map empty = map_on(&comparison->arena);
    *comparison = (Comparison){
        .work = work,
        .symbols = empty,
        .namesakes = empty,
        .currents = empty,
        .crowded_entries = empty,
        .pages = empty,
    };
    for (Side side = 0; side < SIDE_COUNT; side++) {
        snapshot_open(&comparison->sides[side], transaction);
        comparison->sides[side].records_steps = true;
        comparison->records[side].arena = &comparison->arena;
    }
}

void comparison_close(Comparison *comparison)
{
    for (Side side = 0; side < SIDE_COUNT; side++)
        snapshot_close(&comparison->sides[side]);
    arena_release(&comparison->scratch);
    arena_release(&comparison->arena);
}

XrefStatus comparison_status(Comparison *comparison)
{
    for (Side side = 0; side < SIDE_COUNT; side++)
        TRY(snapshot_status(&comparison->sides[side]));
    TRY(arena_status(&comparison->scratch));
    return arena_status(&comparison->arena);
}

void comparison_trim(Comparison *comparison)
{
    comparison->arena.failed |= comparison->scratch.failed;
    arena_reset(&comparison->scratch);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        snapshot_reset_scratch(&comparison->sides[side]);
        snapshot_trim(&comparison->sides[side]);
    }
}

/* ---- Symbols --------------------------------------------------------------------------------- */

SymbolChange *comparison_symbol(Comparison *comparison, Name name, bool is_namesakes)
{
    MapEntry *entry = map_add(is_namesakes ? &comparison->namesakes : &comparison->symbols, name);
    if (!entry || entry->pointer)
        return entry ? entry->pointer : NULL;
    SymbolChange *change = ARENA_NEW(&comparison->arena, SymbolChange);
    if (change)
        *change = (SymbolChange){entry->key, .is_namesakes = is_namesakes};
    entry->pointer = change;
    return change;
}

void visit_symbol_changes(Comparison *comparison, void (*visit)(Comparison *, SymbolChange *))
{
    const Map *maps[] = {&comparison->symbols, &comparison->namesakes};
    for (size_t map = 0; map < COUNT_OF(maps); map++) {
        for (size_t i = 0; i < maps[map]->entries.count && !comparison->arena.failed; i++) {
            visit(comparison, maps[map]->entries.items[i].pointer);
            comparison_trim(comparison);
        }
    }
}

Key changed_key(const SymbolChange *change)
{
    Slice identifier = name_last(change->name);
    return change->is_namesakes ? namesakes_key(identifier)
                                : symbol_key(name_parent(change->name), identifier);
}

/* ---- References ------------------------------------------------------------------------------ */

void comparison_queue_link(Comparison *comparison, FileId file, Key reference)
{
    tuples_add(&comparison->arena, &comparison->links, (Tuple){file, reference, 0});
}

/* Finding each of a rank's references by a walk through them all would be quadratic. One file can
 * call `init` from ten thousand scopes, so past this many they go into a map. */
enum { CROWDED = 16 };

static void remember_crowd(Comparison *comparison, const IndexedFile *file, EntryRange range,
                           Key rank)
{
    Map *known = &comparison->crowded_entries;
    for (size_t i = range.start; i < range.end; i++) {
        Entry entry = findings_entry(&file->findings, i);
        Reference reference;
        while (entry_next_reference(&entry, &reference)) {
            uint64_t place[] = {(uintptr_t)file, reference_key(file->findings.realm, &reference)};
            MapEntry *kept = map_add(known, MAP_KEY(place));
            if (kept && (kept->pointer = ARENA_NEW(known->arena, Reference)))
                *(Reference *)kept->pointer = reference;
        }
    }
    uint64_t mark[] = {(uintptr_t)file, rank, 0};
    map_add(known, MAP_KEY(mark));
}

static bool find_in_crowd(const Comparison *comparison, const IndexedFile *file, Key key,
                          Reference *reference)
{
    uint64_t place[] = {(uintptr_t)file, key};
    const MapEntry *kept = map_find(&comparison->crowded_entries, MAP_KEY(place));
    if (kept && kept->pointer)
        *reference = *(const Reference *)kept->pointer;
    return kept && kept->pointer;
}

bool find_reference(Comparison *comparison, const IndexedFile *file, Key key, Reference *reference)
{
    Key rank = key & ~BELOW_RANK;
    uint64_t mark[] = {(uintptr_t)file, rank, 0};
    if (map_find(&comparison->crowded_entries, MAP_KEY(mark)))
        return find_in_crowd(comparison, file, key, reference);
    EntryRange range = entries_between(&file->findings, rank, rank | BELOW_RANK);
    size_t tried = 0;
    for (size_t i = range.start; i < range.end; i++) {
        Entry entry = findings_entry(&file->findings, i);
        while (entry_next_reference(&entry, reference)) {
            if (reference_key(file->findings.realm, reference) == key)
                return true;
            if (++tried == CROWDED) {
                remember_crowd(comparison, file, range, rank);
                return find_in_crowd(comparison, file, key, reference);
            }
        }
    }
    return false;
}

/* ---- Pages ----------------------------------------------------------------------------------- */

PageChange *comparison_page(Comparison *comparison, Slice path)
{
    MapEntry *entry = map_add(&comparison->pages, path);
    if (!entry || entry->pointer)
        return entry ? entry->pointer : NULL;
    PageChange *page = ARENA_NEW(&comparison->arena, PageChange);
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
    Arena *arena = &comparison->arena;
    cause.subject = arena_copy(arena, cause.subject);
    cause.before.symbol = arena_copy(arena, cause.before.symbol);
    cause.before.file = arena_copy(arena, cause.before.file);
    delta_add(&page->delta, &cause.delta);
    ARRAY_PUSH(arena, &page->causes, cause);
}

static void blame_share(Comparison *comparison, Slice path, Cause share, bool keeps_cause)
{
    PageChange *page = keeps_cause ? NULL : comparison_page(comparison, path);
    if (keeps_cause)
        comparison_blame(comparison, path, share);
    else if (page)
        delta_add(&page->delta, &share.delta);
}

void comparison_blame_shares(Comparison *comparison, Slice path, CauseArray before,
                             CauseArray after, bool keeps_causes)
{
    ARRAY_SORT(&before, cause_order);
    ARRAY_SORT(&after, cause_order);
    for (size_t i = 0, j = 0; i < before.count || j < after.count;) {
        bool is_old_next =
            j == after.count ||
            (i < before.count && cause_order(&before.items[i], &after.items[j]) <= 0);
        Cause share = is_old_next ? before.items[i] : after.items[j];
        share.delta = (PageDelta){0};
        for (; i < before.count && before.items[i].key == share.key; i++)
            delta_subtract(&share.delta, &before.items[i].delta);
        for (; j < after.count && after.items[j].key == share.key; j++)
            delta_add(&share.delta, &after.items[j].delta);
        blame_share(comparison, path, share, keeps_causes);
    }
}
