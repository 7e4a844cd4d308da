#include "resolve/symbol.h"

/* ---- Rows ------------------------------------------------------------------------------------ */

/* A rank also holds the plain identifier, which is no member of anything. */
static TupleArray namesake_definers(Snapshot *snapshot, Slice identifier)
{
    Key plain = symbol_key(EMPTY_SLICE, identifier);
    TupleArray definers =
        snapshot_find(snapshot, SET_DEFINERS, rank_range(plain), &snapshot->arena);
    size_t kept = 0;
    for (size_t i = 0; i < definers.count; i++) {
        if (definers.items[i].key != plain)
            definers.items[kept++] = definers.items[i];
    }
    definers.count = kept;
    return definers;
}

static StoredSymbol *cached_symbol(Snapshot *snapshot, Name name, bool is_namesakes)
{
    static const CandidateList none;
    static const RoutedCandidates no_routed;
    /* With no definers and every list made, nothing ever writes to it. */
    static StoredSymbol no_memory = {.all = &none, .lenders = &none, .routed = &no_routed};
    MapEntry *cached = map_add(is_namesakes ? &snapshot->namesakes : &snapshot->symbols, name);
    if (!cached || cached->pointer)
        return cached ? cached->pointer : &no_memory;
    StoredSymbol *symbol = ARENA_NEW(&snapshot->arena, StoredSymbol);
    if (!symbol)
        return &no_memory;
    symbol->qualifier = name_parent(cached->key);
    symbol->identifier = name_last(cached->key);
    symbol->is_namesakes = is_namesakes;
    symbol->by_file = map_on(&snapshot->arena);
    if (is_namesakes) {
        symbol->key = namesakes_key(symbol->identifier);
        symbol->definers = namesake_definers(snapshot, symbol->identifier);
    } else {
        symbol->key = symbol_key(symbol->qualifier, symbol->identifier);
        symbol->definers = snapshot_find(snapshot, SET_DEFINERS,
                                         keys_between(symbol->key, symbol->key), &snapshot->arena);
    }
    snapshot->cached_count += 1 + symbol->definers.count / 16;
    cached->pointer = symbol;
    return symbol;
}

StoredSymbol *snapshot_symbol(Snapshot *snapshot, Name name)
{
    return cached_symbol(snapshot, name, false);
}

StoredSymbol *snapshot_namesakes(Snapshot *snapshot, Slice identifier)
{
    return cached_symbol(snapshot, identifier, true);
}

StoredSymbol *symbol_defined_by(Snapshot *snapshot, const Candidate *candidate)
{
    return snapshot_symbol(snapshot, definition_name(&snapshot->scratch, &candidate->definition));
}

/* ---- Candidates ------------------------------------------------------------------------------ */

static void read_candidates(Snapshot *snapshot, const StoredSymbol *symbol, FileId file,
                            CandidateList *list)
{
    Candidate found = {.file = snapshot_file(snapshot, file)};
    Entry entry = findings_find(&found.file->findings, symbol->identifier);
    while (entry_next_definition(&entry, &found.definition)) {
        Name qualifier = found.definition.qualifier;
        if (symbol->is_namesakes ? qualifier.length == 0
                                 : !slice_equal(qualifier, symbol->qualifier))
            continue;
        Candidate *kept = ARENA_NEW(&snapshot->arena, Candidate);
        if (!kept)
            return;
        *kept = found;
        ARRAY_PUSH(&snapshot->arena, list, kept);
        snapshot->cached_count++;
    }
}

/* Most symbols have one definer, and then need no map. */
static bool has_one_file(const StoredSymbol *symbol)
{
    const TupleArray *definers = &symbol->definers;
    return definers->count == 1 ||
           (definers->count > 0 && !symbol->is_namesakes &&
            definers->items[0].item == definers->items[definers->count - 1].item);
}

static const CandidateList *keep_list(Snapshot *snapshot, CandidateList list)
{
    static const CandidateList none;
    CandidateList *kept = list.count ? ARENA_NEW(&snapshot->arena, CandidateList) : NULL;
    if (kept)
        *kept = list;
    return kept ? kept : &none;
}

CandidateList candidates_in_file(Snapshot *snapshot, StoredSymbol *symbol, FileId file)
{
    CandidateList list = {0};
    if (symbol->definers.count == 0 || has_one_file(symbol)) {
        bool is_definer = symbol->definers.count > 0 && symbol->definers.items[0].item == file;
        return is_definer ? all_candidates(snapshot, symbol) : list;
    }
    MapEntry *cached = map_add(&symbol->by_file, MAP_KEY(file));
    if (!cached)
        return list;
    if (!cached->pointer) {
        read_candidates(snapshot, symbol, file, &list);
        cached->pointer = (void *)keep_list(snapshot, list);
    }
    return *(const CandidateList *)cached->pointer;
}

CandidateList candidates_in_files(Snapshot *snapshot, StoredSymbol *symbol, NumberArray *files,
                                  Arena *arena)
{
    CandidateList list = {0};
    IndexedFileArray in_order = snapshot_files(snapshot, &snapshot->scratch, files);
    for (size_t i = 0; i < in_order.count; i++) {
        CandidateList own = candidates_in_file(snapshot, symbol, in_order.items[i]->id);
        for (size_t j = 0; j < own.count; j++)
            ARRAY_PUSH(arena, &list, own.items[j]);
    }
    return list;
}

/* Those in the files that have a definer with all of these traits. */
static CandidateList candidates_by_traits(Snapshot *snapshot, StoredSymbol *symbol, Traits wanted)
{
    NumberArray files = {0};
    for (size_t i = 0; i < symbol->definers.count; i++) {
        if ((symbol->definers.items[i].detail & wanted) == wanted)
            ARRAY_PUSH(&snapshot->scratch, &files, symbol->definers.items[i].item);
    }
    return candidates_in_files(snapshot, symbol, &files, &snapshot->arena);
}

CandidateList all_candidates(Snapshot *snapshot, StoredSymbol *symbol)
{
    if (symbol->all)
        return *symbol->all;
    CandidateList list = {0};
    if (has_one_file(symbol))
        read_candidates(snapshot, symbol, (FileId)symbol->definers.items[0].item, &list);
    else
        list = candidates_by_traits(snapshot, symbol, 0);
    symbol->all = keep_list(snapshot, list);
    return list;
}

CandidateList lender_candidates(Snapshot *snapshot, StoredSymbol *symbol)
{
    if (!symbol->lenders)
        symbol->lenders = keep_list(
            snapshot, candidates_by_traits(snapshot, symbol, XREF_DECLARATION | TRAIT_DOCUMENTED));
    return *symbol->lenders;
}

CandidateList candidates_named(Snapshot *snapshot, Name name)
{
    return all_candidates(snapshot, snapshot_symbol(snapshot, name));
}

CandidateList members_named(Snapshot *snapshot, Slice identifier)
{
    return all_candidates(snapshot, snapshot_namesakes(snapshot, identifier));
}

/* ---- Candidates with routes ------------------------------------------------------------------ */

/* The same for openings that import the same into one scope, and for no others. */
static uint64_t imports_hash(const Candidate *opening)
{
    const Findings *findings = &opening->file->findings;
    uint64_t hash = hash_bytes(findings->realm);
    bool is_bound_to_file = has_flag(opening, NOT_PUBLIC);
    Reference route;
    for (Slice routes = opening->definition.routes;
         findings_next_route(findings, &routes, &route);) {
        hash = hash_with_number(hash, reference_hash(&route));
        is_bound_to_file |= reference_rules(findings, &route).type != XREF_IMPORT;
    }
    return is_bound_to_file ? hash_with_number(hash, (uintptr_t)opening) : hash;
}

RoutedCandidates routed_candidates(Snapshot *snapshot, StoredSymbol *symbol)
{
    RoutedCandidates *routed =
        symbol->routed ? NULL : ARENA_NEW(&snapshot->arena, RoutedCandidates);
    if (!routed)
        return symbol->routed ? *symbol->routed : (RoutedCandidates){0};
    CandidateList nearby = candidates_by_traits(snapshot, symbol, TRAIT_ROUTED);
    Map seen = map_on(&snapshot->scratch);
    for (size_t i = 0; i < nearby.count; i++) {
        const Candidate *candidate = nearby.items[i];
        if (candidate->definition.routes.length + candidate->definition.exports.length == 0)
            continue;
        ARRAY_PUSH(&snapshot->arena, &routed->all, candidate);
        uint64_t hash = imports_hash(candidate);
        MapEntry *entry = map_add(&seen, MAP_KEY(hash));
        if (entry && entry->number++ == 0)
            ARRAY_PUSH(&snapshot->arena, &routed->distinct, candidate);
    }
    symbol->routed = routed;
    return *routed;
}
