/* Resolves each link that an update may have affected, before and after. The difference is what
 * changes in the tables, and in the link's page. */
#include "consumer/shown.h"
#include "model/postings.h"
#include "update/comparison.h"

/* One link on one side. */
typedef struct {
    bool exists;
    WholeLink whole;
    Records records;
} LinkState;

static LinkState resolve_link(Comparison *comparison, Side side, const Tuple *link)
{
    Snapshot *snapshot = &comparison->sides[side];
    const IndexedFile *file = snapshot_file(snapshot, (FileId)link->key);
    LinkState state = {.records.arena = &comparison->scratch};
    Reference reference;
    state.exists = find_reference(comparison, file, link->item, &reference);
    if (state.exists) {
        state.whole = resolve_whole_link(snapshot, file, &reference);
        record_link(&state.records, snapshot, &state.whole);
    }
    return state;
}

static TupleChanges changes_to(SetId set, const LinkState *before, const LinkState *after)
{
    TupleChanges changes = {after->records.sets[set], before->records.sets[set]};
    tuple_changes_settle(&changes);
    return changes;
}

static void add_changes(Arena *arena, TupleArray *added, TupleArray *removed, TupleChanges more)
{
    tuples_append(arena, added, more.added);
    tuples_append(arena, removed, more.removed);
}

/* ---- Dependencies that are no symbols -------------------------------------------------------- */

void queue_steps_through(Comparison *comparison, Key key)
{
    TupleArray steps = snapshot_find(&comparison->sides[BEFORE], SET_STEPS, keys_between(key, key),
                                     &comparison->scratch);
    for (size_t i = 0; i < steps.count; i++)
        comparison_queue_link(comparison, step_holder(&steps.items[i]), steps.items[i].item);
    comparison_trim(comparison);
}

/* A file that starts or ceases to define members of a scope concerns whatever lists them. */
static void queue_member_lists(Comparison *comparison, TupleArray postings)
{
    TupleArray members = tuples_within(&postings, all_members_postings());
    for (size_t i = 0; i < members.count; i++)
        queue_steps_through(comparison, members.items[i].key);
}

static bool describes(Comparison *comparison, const Tuple *link)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const IndexedFile *file = snapshot_file(&comparison->sides[side], (FileId)link->key);
        Reference reference;
        if (find_reference(comparison, file, link->item, &reference))
            return (reference_rules(&file->findings, &reference).shows & XREF_DESCRIBES) != 0;
    }
    return false;
}

static void queue_addresses(Comparison *comparison, TupleArray describers)
{
    for (size_t i = 0; i < describers.count; i++)
        queue_steps_through(comparison, aspect_key(describers.items[i].key, ASPECT_ADDRESS));
}

/* A link's address is the page that describes its target. So that must be settled for every symbol
 * before any link is compared, and where it changes, so do the links to the symbol. */
static void compare_describers(Comparison *comparison)
{
    TupleChanges changes = {0};
    for (size_t i = 0; i < comparison->links.count; i++) {
        const Tuple *link = &comparison->links.items[i];
        if (!describes(comparison, link))
            continue;
        LinkState before = resolve_link(comparison, BEFORE, link);
        LinkState after = resolve_link(comparison, AFTER, link);
        add_changes(&comparison->arena, &changes.added, &changes.removed,
                    changes_to(SET_DESCRIBERS, &before, &after));
        comparison_trim(comparison);
    }
    tuple_changes_settle(&changes);
    comparison->sides[AFTER].patch.sets[SET_DESCRIBERS] = changes;
    if (comparison->has_consumers) {
        queue_addresses(comparison, changes.added);
        queue_addresses(comparison, changes.removed);
    }
}

/* ---- Pages ----------------------------------------------------------------------------------- */

/* Whether both are one definition, as far as its backlinks are concerned. */
static bool is_same_target(const Candidate *old, const Candidate *later)
{
    if (!old->file || !later->file)
        return !old->file && !later->file;
    return old->file->id == later->file->id && old->definition.space == later->definition.space &&
           slice_equal(old->definition.qualifier, later->definition.qualifier) &&
           slice_equal(old->definition.identifier, later->definition.identifier) &&
           slice_equal(old->definition.signature, later->definition.signature);
}

static CauseArray shares_on(Comparison *comparison, Side side, const LinkState *link)
{
    const Reference *reference = &link->whole.reference;
    /* A route that is written nowhere is on no page. */
    if (!link->exists || reference->occurrences.length == 0)
        return (CauseArray){0};
    return shares_of_link(&comparison->sides[side], &comparison->scratch, &link->whole,
                          reference_hash(reference));
}

static void add_to_page_delta(Comparison *comparison, const LinkState *before,
                              const LinkState *after)
{
    const IndexedFile *file = (after->exists ? after : before)->whole.file;
    bool is_on_both = before->exists && after->exists;
    /* The file's own edit explains a link that came or went. */
    comparison_blame_shares(comparison, file->path, shares_on(comparison, BEFORE, before),
                            shares_on(comparison, AFTER, after), is_on_both);
    if (is_on_both && !is_same_target(&before->whole.outcome.target, &after->whole.outcome.target))
        ARRAY_PUSH(&comparison->arena, &comparison->relinked_files, file->id);
}

static void compare_link(Comparison *comparison, const Tuple *link)
{
    LinkState before = resolve_link(comparison, BEFORE, link);
    LinkState after = resolve_link(comparison, AFTER, link);
    Records *records = comparison->records;
    for (SetId set = 0; set < SET_COUNT; set++)
        add_changes(&comparison->arena, &records[AFTER].sets[set], &records[BEFORE].sets[set],
                    changes_to(set, &before, &after));
    if (comparison->has_consumers && (before.exists || after.exists))
        add_to_page_delta(comparison, &before, &after);
}

void compare_links(Comparison *comparison)
{
    const TupleChanges *postings = &comparison->sides[AFTER].patch.sets[SET_POSTINGS];
    queue_member_lists(comparison, postings->added);
    queue_member_lists(comparison, postings->removed);
    tuples_sort_unique(&comparison->links);
    compare_describers(comparison);
    tuples_sort_unique(&comparison->links);
    for (size_t i = 0; i < comparison->links.count; i++) {
        compare_link(comparison, &comparison->links.items[i]);
        comparison_trim(comparison);
    }
    comparison->work->references_resolved += comparison->links.count;
}
