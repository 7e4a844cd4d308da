#include "update/mark.h"

#include "base/error.h"
#include "consumer/pending.h"
#include "update/comparison.h"

typedef struct {
    Transaction *after;
    const ChangeArray *changes;
    Arena arena;
    ConsumerArray consumers;
    Comparison comparison;
} Marking;

static void compare_each(Marking *marking, void (*compare)(Comparison *, const Change *))
{
    for (size_t i = 0; i < marking->changes->count; i++) {
        if (marking->changes->items[i].alters_page)
            compare(&marking->comparison, &marking->changes->items[i]);
        comparison_trim(&marking->comparison);
    }
}

static XrefStatus compare_sides(Transaction *before, void *context)
{
    Marking *marking = context;
    Comparison *comparison = &marking->comparison;
    snapshot_open(&comparison->sides[BEFORE], before);
    snapshot_open(&comparison->sides[AFTER], marking->after);

    compare_each(marking, compare_findings);
    propagate_changes(comparison);
    compare_backlinks(comparison);
    compare_each(marking, compare_reread);

    XrefStatus status = arena_status(&marking->arena);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        if (status == XREF_OK)
            status = snapshot_status(&comparison->sides[side]);
        snapshot_close(&comparison->sides[side]);
    }
    return status;
}

static int cause_order(const void *left, const void *right)
{
    return compare_numbers(((const Cause *)left)->key, ((const Cause *)right)->key);
}

static XrefStatus apply_pages(Marking *marking, Arena *scratch, uint64_t generation)
{
    const Map *pages = &marking->comparison.pages;
    for (size_t i = 0; i < pages->entries.count; i++) {
        PageChange *page = pages->entries.items[i].pointer;
        /* A row keeps only a few, and which must not depend on the order they were found in. */
        ARRAY_SORT(&page->causes, cause_order);
        for (size_t j = 0; j < marking->consumers.count; j++)
            TRY(pending_apply(marking->after, scratch, &marking->consumers.items[j], page,
                              generation));
        arena_reset(scratch);
    }
    return XREF_OK;
}

static XrefStatus mark(Marking *marking, Arena *scratch, uint64_t generation, XrefWork *work)
{
    Arena *arena = &marking->arena;
    TRY(consumers_all(marking->after, arena, &marking->consumers));
    if (marking->consumers.count == 0)
        return XREF_OK; /* the first will get every file anyway */

    marking->comparison = (Comparison){
        .arena = arena,
        .pages = map_on(arena),
        .changed_targets.keys = map_on(arena),
        .changed_scopes.keys = map_on(arena),
        .unsettled_files.keys = map_on(arena),
        .relinked_files.keys = map_on(arena),
        .examined = map_on(arena),
        .work = work,
    };
    for (size_t i = 0; i < marking->consumers.count; i++)
        marking->comparison.track |= marking->consumers.items[i].track;
    TRY(database_read(marking->after->store, compare_sides, marking));
    return apply_pages(marking, scratch, generation);
}

XrefStatus mark_pages(Transaction *transaction, const ChangeArray *changes, uint64_t generation,
                      XrefWork *work)
{
    Marking marking = {.after = transaction, .changes = changes};
    Arena scratch = {0};
    XrefStatus status = mark(&marking, &scratch, generation, work);
    arena_release(&scratch);
    arena_release(&marking.arena);
    return status;
}
