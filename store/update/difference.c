/* Watched mode: a changed file's new findings are a second index, compared with its stored one. */
#include "base/arity.h"
#include "base/hash.h"
#include "update/pairs.h"

typedef struct {
    Comparison *comparison;
    const IndexedFile *files[SIDE_COUNT];
    PageChange *page;
} FileDifference;

/* Hashes of an entry's definitions, which differ if the definitions do. */
typedef struct {
    uint64_t as_targets;
    uint64_t as_local_targets;
    uint64_t as_scopes;
} DefinitionsDigest;

/* All that decides whether the definition is chosen, and where it leads. */
static uint64_t structure_hash(const Findings *findings, const Definition *definition)
{
    uint64_t hash = hash_with(hash_bytes(findings->realm), definition->qualifier);
    hash = hash_with(hash_with(hash, definition->signature), definition->enclosing);
    hash = hash_with(hash, definition->exports);
    hash = hash_with_number(hash, definition->flags);
    hash = hash_with_number(hash, definition->space);
    hash = hash_with_number(hash, arity_number(definition->arity));
    hash = hash_with_number(hash, definition->summary.length > 0);
    Slice routes = definition->routes;
    Reference route;
    while (findings_next_route(findings, &routes, &route))
        hash = hash_with_number(hash, reference_hash(&route));
    return hash;
}

/* All that some consumer's pages show of it. */
static uint64_t appearance_hash(const Definition *definition, unsigned track)
{
    uint64_t hash = hash_with(definition->separator, definition->kind);
    hash = hash_with(hash_with(hash, definition->prototype), definition->summary);
    hash = hash_with_number(hash, track & XREF_TRACK_LINES ? definition->span.line : 0);
    return hash_with_number(hash, track & XREF_TRACK_DOCS ? definition->comment : 0);
}

static DefinitionsDigest digest_definitions(Entry entry, unsigned track)
{
    DefinitionsDigest digest = {0};
    Definition definition;
    while (entry_next_definition(&entry, &definition)) {
        uint64_t structure = structure_hash(entry.findings, &definition);
        uint64_t *targets =
            definition.flags & XREF_LOCAL ? &digest.as_local_targets : &digest.as_targets;
        *targets = hash_with_number(hash_with_number(*targets, structure),
                                    appearance_hash(&definition, track));
        if (is_scope_or_alias(&definition))
            digest.as_scopes = hash_with_number(digest.as_scopes, structure);
    }
    return digest;
}

static bool has_scope_in(const Candidates *candidates, Slice realm)
{
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        if (is_scope_or_alias(&candidate->definition) &&
            slice_equal(candidate->file->findings.realm, realm))
            return true;
    }
    return false;
}

/* A scope with no routes affects the names that pass through it only by hiding the routes of a
 * scope around it. Telling the two apart saves looking at every file in a namespace whenever one
 * more file opens it. */
static bool can_divert(Comparison *comparison, Entry entry)
{
    Definition definition;
    while (entry_next_definition(&entry, &definition)) {
        if (!is_scope_or_alias(&definition))
            continue;
        if (definition.flags & XREF_IN_MODULE)
            return true;
        Name name = definition_name(comparison->arena, &definition);
        const Candidates *before = snapshot_symbol(&comparison->sides[BEFORE], name);
        const Candidates *after = snapshot_symbol(&comparison->sides[AFTER], name);
        Slice realm = entry.findings->realm;
        if (definition.exports.length > 0 || before->routed.count > 0 || after->routed.count > 0 ||
            (definition.qualifier.length > 0 &&
             has_scope_in(before, realm) != has_scope_in(after, realm)))
            return true;
    }
    return false;
}

static void compare_definitions(FileDifference *difference, const Entry *before, const Entry *after)
{
    Comparison *comparison = difference->comparison;
    DefinitionsDigest old = digest_definitions(*before, comparison->track);
    DefinitionsDigest new = digest_definitions(*after, comparison->track);
    if (old.as_targets != new.as_targets)
        worklist_add(&comparison->changed_targets, after->identifier);
    /* Locals have popular names, and only their own file can see them. */
    if (old.as_local_targets != new.as_local_targets)
        worklist_add_file(&comparison->unsettled_files, difference->files[AFTER]->id);
    if (old.as_scopes != new.as_scopes &&
        (can_divert(comparison, *before) || can_divert(comparison, *after)))
        worklist_add(&comparison->changed_scopes, after->identifier);
}

/* A reference that came or went. Those that stayed are propagate_changes' concern. */
static void count_reference(FileDifference *difference, Side side, const Reference *reference)
{
    Comparison *comparison = difference->comparison;
    Snapshot *snapshot = &comparison->sides[side];
    const IndexedFile *file = difference->files[side];
    Outcome outcome = resolve(snapshot, file, reference);
    comparison->work->references_resolved++;

    TargetView target = view_target(&snapshot->scratch, &outcome);
    PageDelta delta = link_hashes(&file->findings, reference, &target);
    (side == AFTER ? delta_add : delta_subtract)(&difference->page->delta, &delta);
    if (reference_rules(&file->findings, reference).type == XREF_INCLUDE)
        comparison_note_include(comparison, file, outcome.target.file);
}

static void compare_entries(FileDifference *difference, const Entry *before, const Entry *after)
{
    compare_definitions(difference, before, after);
    ReferencePair pair = pair_references(before, after);
    while (pair_next(&pair)) {
        Side side = pair.is_on[BEFORE] ? BEFORE : AFTER;
        if (!pair_is_on_both(&pair))
            count_reference(difference, side, &pair.references[side]);
    }
}

static void compare_all_entries(FileDifference *difference)
{
    const Findings *old = &difference->files[BEFORE]->findings;
    const Findings *new = &difference->files[AFTER]->findings;
    for (size_t i = 0; i < old->entries.count; i++) {
        Entry before = findings_entry(old, i);
        Entry after = findings_find(new, before.identifier);
        compare_entries(difference, &before, &after);
    }
    for (size_t i = 0; i < new->entries.count; i++) {
        Entry after = findings_entry(new, i);
        Entry before = findings_find(old, after.identifier);
        if (entry_is_empty(&before))
            compare_entries(difference, &before, &after);
    }
}

static PageDelta own_hashes(const IndexedFile *file, uint64_t content)
{
    PageDelta delta = {0};
    if (file->id != 0) {
        delta.parts[PART_BYTES] = hash_with_number(0, content);
        delta.parts[PART_FINDINGS] = hash_bytes(file->findings.bytes);
    }
    return delta;
}

void compare_findings(Comparison *comparison, const Change *change)
{
    const IndexedFile *before = snapshot_file(&comparison->sides[BEFORE], change->id);
    const IndexedFile *after = snapshot_file(&comparison->sides[AFTER], change->id);
    PageChange *page = comparison_page(comparison, change->path);
    if (!page)
        return;
    page->existed = before->id != 0;
    page->exists = after->id != 0;
    PageDelta old = own_hashes(before, change->old_content);
    PageDelta new = own_hashes(after, change->state.content);
    delta_subtract(&page->delta, &old);
    delta_add(&page->delta, &new);
    if (old.parts[PART_FINDINGS] == new.parts[PART_FINDINGS])
        return;

    worklist_add_file(&comparison->relinked_files, change->id);
    if (!slice_equal(before->findings.realm, after->findings.realm))
        worklist_add_file(&comparison->unsettled_files, change->id);
    compare_all_entries(&(FileDifference){comparison, {before, after}, page});
}
