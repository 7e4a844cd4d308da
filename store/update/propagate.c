/* Follows changed definitions to the references that they can affect, and on through the aliases
 * and the derived scopes that depend on those references. */
#include "base/hash.h"
#include "update/pairs.h"

/* One file on both sides. */
typedef struct {
    Comparison *comparison;
    const IndexedFile *files[SIDE_COUNT];
} Dependent;

static Dependent dependent_of(Comparison *comparison, FileId id)
{
    comparison_trim(comparison);
    return (Dependent){comparison,
                       {snapshot_file(&comparison->sides[BEFORE], id),
                        snapshot_file(&comparison->sides[AFTER], id)}};
}

static bool same_symbol(const Outcome *before, const Outcome *after)
{
    const Candidate *old = &before->target;
    const Candidate *later = &after->target;
    if (!old->file || !later->file)
        return !old->file && !later->file;
    /* A local one is the same for this file, and not for those that come through its aliases. */
    return (old->definition.flags & XREF_LOCAL) == (later->definition.flags & XREF_LOCAL) &&
           old->file->id == later->file->id && old->definition.space == later->definition.space &&
           slice_equal(old->definition.qualifier, later->definition.qualifier) &&
           slice_equal(old->definition.identifier, later->definition.identifier) &&
           slice_equal(old->definition.signature, later->definition.signature);
}

/* Whether whatever follows this reference as a route is sure to get as far as it did before. */
static bool leads_the_same_way(const Outcome *before, const Outcome *after)
{
    return same_symbol(before, after) && before->depth == after->depth && !before->met_cycle &&
           !after->met_cycle;
}

/* Queues the aliases and scopes in the file that have this reference as a route. */
static void pass_on(Comparison *comparison, Entry entry, const Reference *route, bool is_diverted)
{
    Note note;
    while (entry_next_note(&entry, &note)) {
        if (note.kind == NOTE_PLURAL || !slice_equal(note.rules, route->rules))
            continue;
        if (note.kind == NOTE_ALIAS_ROUTE)
            worklist_add(&comparison->changed_targets, note.identifier);
        if (is_diverted)
            worklist_add(&comparison->changed_scopes, note.identifier);
    }
}

static void note_new_target(const Dependent *dependent, const Reference *reference,
                            const Outcome *outcomes)
{
    Comparison *comparison = dependent->comparison;
    const IndexedFile *file = dependent->files[AFTER];
    worklist_add_file(&comparison->relinked_files, file->id);
    if (reference_rules(&file->findings, reference).type != XREF_INCLUDE)
        return;
    for (Side side = 0; side < SIDE_COUNT; side++)
        comparison_note_include(comparison, dependent->files[side], outcomes[side].target.file);
}

/* Whether an alias with this route now leads elsewhere for those who see only some spaces. */
static bool differs_when_narrowed(const Dependent *dependent, const ReferencePair *pair)
{
    Rules rules = reference_rules(&dependent->files[AFTER]->findings, &pair->references[AFTER]);
    for (unsigned space = 0; (rules.flags & XREF_NARROWED) && space < XREF_SPACE_COUNT; space++) {
        if (!(rules.spaces & XREF_SPACE_BIT(space)))
            continue;
        Outcome outcomes[SIDE_COUNT];
        TargetView views[SIDE_COUNT];
        for (Side side = 0; side < SIDE_COUNT; side++) {
            Snapshot *snapshot = &dependent->comparison->sides[side];
            outcomes[side] =
                resolve_narrowed(snapshot, dependent->files[side], &pair->references[side], space);
            views[side] = view_target(&snapshot->scratch, &outcomes[side]);
        }
        if (!leads_the_same_way(&outcomes[BEFORE], &outcomes[AFTER]) ||
            !same_view(&views[BEFORE], &views[AFTER]))
            return true;
    }
    return false;
}

static void examine_reference(const Dependent *dependent, const Entry *entry,
                              const ReferencePair *pair)
{
    Comparison *comparison = dependent->comparison;
    Outcome outcomes[SIDE_COUNT];
    TargetView views[SIDE_COUNT];
    PageDelta deltas[SIDE_COUNT];
    for (Side side = 0; side < SIDE_COUNT; side++) {
        Snapshot *snapshot = &comparison->sides[side];
        outcomes[side] = resolve(snapshot, dependent->files[side], &pair->references[side]);
        views[side] = view_target(&snapshot->scratch, &outcomes[side]);
        deltas[side] =
            link_hashes(&dependent->files[side]->findings, &pair->references[side], &views[side]);
    }
    comparison->work->references_resolved++;

    const Reference *reference = &pair->references[AFTER];
    Cause cause = {reference_hash(reference), reference->identifier, views[BEFORE], deltas[AFTER]};
    delta_subtract(&cause.delta, &deltas[BEFORE]);
    comparison_blame(comparison, dependent->files[AFTER]->path, cause);

    if (!same_symbol(&outcomes[BEFORE], &outcomes[AFTER]))
        note_new_target(dependent, reference, outcomes);
    bool is_diverted = !leads_the_same_way(&outcomes[BEFORE], &outcomes[AFTER]);
    if (is_diverted || !same_view(&views[BEFORE], &views[AFTER]) ||
        (outcomes[AFTER].target.file && differs_when_narrowed(dependent, pair)))
        pass_on(comparison, *entry, reference, is_diverted);
}

/* Both sides are final, so once is enough, whatever the order. */
static bool is_first_examination(const Dependent *dependent, Slice identifier)
{
    uint64_t key = hash_with(dependent->files[AFTER]->id, identifier);
    MapEntry *examined = map_add(&dependent->comparison->examined, MAP_KEY(key));
    return examined && examined->number++ == 0;
}

static void examine_entry(const Dependent *dependent, const Entry *after)
{
    if (!decoder_has_more(&after->references) ||
        !is_first_examination(dependent, after->identifier))
        return;
    Entry before = findings_find(&dependent->files[BEFORE]->findings, after->identifier);
    ReferencePair pair = pair_references(&before, after);
    while (pair_next(&pair)) {
        if (pair_is_on_both(&pair))
            examine_reference(dependent, after, &pair);
    }
}

static void examine_file(const Dependent *dependent)
{
    const Findings *findings = &dependent->files[AFTER]->findings;
    for (size_t i = 0; dependent->files[BEFORE]->id && i < findings->entries.count; i++) {
        Entry entry = findings_entry(findings, i);
        examine_entry(dependent, &entry);
    }
}

/* Whatever is routed to a changed passage passes through it. */
static void divert_routes(const Dependent *dependent, const Entry *entry)
{
    Entry notes = *entry;
    Note note;
    while (entry_next_note(&notes, &note)) {
        if (note.kind != NOTE_PLURAL)
            worklist_add(&dependent->comparison->changed_scopes, note.identifier);
    }
}

/* Visits, in each file that mentions the identifier, the entries whose references can mean it. */
static void visit_mentions(Comparison *comparison, Slice identifier,
                           void (*visit)(const Dependent *dependent, const Entry *entry))
{
    NumberArray ids = {0};
    Key key = key_mentions(identifier);
    snapshot_file_ids(&comparison->sides[AFTER], key, key, comparison->arena, &ids);
    for (size_t i = 0; i < ids.count; i++) {
        Dependent dependent = dependent_of(comparison, (FileId)ids.items[i]);
        const Findings *findings = &dependent.files[AFTER]->findings;
        Entry entry = findings_find(findings, identifier);
        visit(&dependent, &entry);

        Note note;
        while (entry_next_note(&entry, &note)) {
            if (note.kind == NOTE_PLURAL) {
                Entry plural = findings_find(findings, note.identifier);
                visit(&dependent, &plural);
            }
        }
    }
}

static void unsettle_passers(Comparison *comparison, Slice identifier)
{
    NumberArray ids = {0};
    Key key = key_passes(identifier);
    snapshot_file_ids(&comparison->sides[AFTER], key, key, comparison->arena, &ids);
    for (size_t i = 0; i < ids.count; i++)
        worklist_add_file(&comparison->unsettled_files, (FileId)ids.items[i]);
}

void propagate_changes(Comparison *comparison)
{
    for (;;) {
        Slice identifier;
        FileId id;
        if (worklist_next(&comparison->changed_targets, &identifier)) {
            visit_mentions(comparison, identifier, examine_entry);
        } else if (worklist_next(&comparison->changed_scopes, &identifier)) {
            unsettle_passers(comparison, identifier);
            visit_mentions(comparison, identifier, divert_routes);
        } else if (worklist_next_file(&comparison->unsettled_files, &id)) {
            Dependent dependent = dependent_of(comparison, id);
            examine_file(&dependent);
        } else {
            return;
        }
    }
}
