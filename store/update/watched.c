#include "update/watched.h"

#include "base/error.h"
#include "consumer/pending.h"
#include "resolve/patch.h"
#include "update/comparison.h"

static void compare_each(Comparison *comparison, const ChangeArray *changes,
                         void (*compare)(Comparison *, const Change *))
{
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].alters_page)
            compare(comparison, &changes->items[i]);
        comparison_trim(comparison);
    }
}

static void compare_indexes(Comparison *comparison, const ChangeArray *changes)
{
    Snapshot *stored = &comparison->sides[BEFORE];
    Snapshot *watched = &comparison->sides[AFTER];
    for (size_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->alters_findings)
            patch_add_layer(stored, watched, (Layer){change->id, change->path, change->findings},
                            change->was_indexed);
    }
    patch_definers(stored, watched);
    patch_postings(stored, watched);
    compare_each(comparison, changes, compare_findings);
    compare_includes(comparison);
    add_and_drop_references(comparison);
    apply_change_rules(comparison);
    compare_links(comparison);
    compare_backlinks(comparison);
    if (comparison->has_consumers)
        compare_each(comparison, changes, compare_reread);
}

static XrefStatus write_sets(Transaction *transaction, Comparison *comparison)
{
    for (SetId set = 0; set < SET_COUNT; set++) {
        TupleChanges changes = {comparison->records[AFTER].sets[set],
                                comparison->records[BEFORE].sets[set]};
        const TupleChanges *patch = &comparison->sides[AFTER].patch.sets[set];
        tuples_append(&comparison->arena, &changes.added, patch->added);
        tuples_append(&comparison->arena, &changes.removed, patch->removed);
        TRY(arena_status(&comparison->arena));
        tuple_changes_settle(&changes);
        TRY(set_change(transaction, set, changes));
    }
    return XREF_OK;
}

static XrefStatus write_pending_rows(Transaction *transaction, Comparison *comparison,
                                     const ConsumerArray *consumers, uint64_t generation)
{
    const Map *pages = &comparison->pages;
    for (size_t i = 0; i < pages->entries.count; i++) {
        PageChange *page = pages->entries.items[i].pointer;
        /* A row keeps only a few, and which must not depend on the order they were found in. */
        ARRAY_SORT(&page->causes, cause_order);
        for (size_t j = 0; j < consumers->count; j++)
            TRY(pending_apply(transaction, &comparison->scratch, &consumers->items[j], page,
                              generation));
        arena_reset(&comparison->scratch);
    }
    return XREF_OK;
}

static XrefStatus apply(Transaction *transaction, Comparison *comparison,
                        const ChangeArray *changes, uint64_t generation)
{
    ConsumerArray consumers = {0};
    TRY(consumers_all(transaction, &comparison->arena, &consumers));
    comparison->has_consumers = consumers.count > 0;
    for (size_t i = 0; i < consumers.count; i++)
        comparison->track |= consumers.items[i].track & (LACKS_TOOLTIPS - 1);
    for (Side side = 0; side < SIDE_COUNT; side++)
        comparison->sides[side].wants_inherited = comparison->track & XREF_TRACK_INHERITED;
    compare_indexes(comparison, changes);
    TRY(comparison_status(comparison));
    TRY(write_sets(transaction, comparison));
    return write_pending_rows(transaction, comparison, &consumers, generation);
}

XrefStatus apply_watched_files(Transaction *transaction, const ChangeArray *changes,
                               uint64_t generation, XrefWork *work)
{
    Comparison comparison;
    comparison_open(&comparison, transaction, work);
    XrefStatus status = apply(transaction, &comparison, changes, generation);
    comparison_close(&comparison);
    return status;
}
