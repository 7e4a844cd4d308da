/* Resolves each link that an update may have affected, before and after. The difference is what
 * changes in the tables, and in the link's page. */
#include "update/comparison.h"

/* One link on one side. */
typedef struct {
    const IndexedFile *file;
    bool exists;
    Reference reference;
    Records records;
    Outcome outcome;
    TargetView target;
    PageDelta hashes;
} LinkState;

static LinkState resolve_link(Comparison *comparison, Side side, FileId file, Key key)
{
    Snapshot *snapshot = &comparison->sides[side];
    LinkState link = {snapshot_file(snapshot, file), .records.arena = &comparison->scratch};
    link.exists = find_reference(comparison, link.file, key, &link.reference);
    if (link.exists) {
        link.outcome = record_link(&link.records, snapshot, link.file, &link.reference);
        link.target = view_target(&snapshot->scratch, &link.outcome);
        link.hashes = link_hashes(&link.file->findings, &link.reference, &link.target);
    }
    return link;
}

static void record_difference(Comparison *comparison, const LinkState *before,
                              const LinkState *after)
{
    for (SetId set = 0; set < SET_COUNT; set++) {
        TupleChanges changes = {after->records.sets[set], before->records.sets[set]};
        tuple_changes_settle(&changes);
        for (size_t i = 0; i < changes.removed.count; i++)
            record(&comparison->records[BEFORE], set, changes.removed.items[i]);
        for (size_t i = 0; i < changes.added.count; i++)
            record(&comparison->records[AFTER], set, changes.added.items[i]);
    }
}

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

static void mark_page(Comparison *comparison, const LinkState *before, const LinkState *after)
{
    PageDelta delta = after->hashes;
    delta_subtract(&delta, &before->hashes);
    if (before->exists && after->exists) {
        const Reference *reference = &after->reference;
        comparison_blame(
            comparison, after->file->path,
            (Cause){reference_hash(reference), reference->identifier, before->target, delta});
        if (!is_same_target(&before->outcome.target, &after->outcome.target))
            ARRAY_PUSH(&comparison->arena, &comparison->relinked_files, after->file->id);
    } else if (before->exists || after->exists) {
        /* The file's own edit explains a link that came or went. */
        PageChange *page =
            comparison_page(comparison, (before->exists ? before : after)->file->path);
        if (page)
            delta_add(&page->delta, &delta);
    }
}

void compare_links(Comparison *comparison)
{
    tuples_sort_unique(&comparison->links);
    for (size_t i = 0; i < comparison->links.count; i++) {
        const Tuple *link = &comparison->links.items[i];
        LinkState before = resolve_link(comparison, BEFORE, (FileId)link->key, link->item);
        LinkState after = resolve_link(comparison, AFTER, (FileId)link->key, link->item);
        record_difference(comparison, &before, &after);
        if (comparison->has_consumers)
            mark_page(comparison, &before, &after);
        comparison_trim(comparison);
    }
    comparison->work->references_resolved += comparison->links.count;
}
