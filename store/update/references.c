/* Keeps the rows of the table `references`: makes one for a reference's first holder, drops it with
 * the last, and moves the mark of the current interpretation. */
#include "update/comparison.h"

static TupleArray stored_interpretations(Comparison *comparison, Key reference)
{
    return snapshot_find(&comparison->sides[BEFORE], SET_REFERENCES,
                         interpretations_range(reference), &comparison->scratch);
}

Current stored_current(Comparison *comparison, Key reference)
{
    TupleArray interpretations = stored_interpretations(comparison, reference);
    return current_among(&interpretations);
}

static TupleArray first_holders(Comparison *comparison, Key reference, size_t most)
{
    return snapshot_find_few(&comparison->sides[BEFORE], SET_REFERENCES, holders_range(reference),
                             most, &comparison->scratch);
}

/* The row names no text: a reference is read from the findings of any file that holds it. */
static bool read_reference(Comparison *comparison, Side side, FileId holder, Key key,
                           SharedReference *shared)
{
    const IndexedFile *file = snapshot_file(&comparison->sides[side], holder);
    Reference reference;
    if (!find_reference(comparison, file, key, &reference)) {
        comparison->sides[side].damaged = true;
        return false;
    }
    *shared = shared_reference(&comparison->scratch, file, &reference);
    return true;
}

static void remember_current(Comparison *comparison, Key reference, Current current)
{
    MapEntry *entry = map_add(&comparison->currents, MAP_KEY(reference));
    if (entry && (entry->pointer = ARENA_NEW(&comparison->arena, Current)))
        *(Current *)entry->pointer = current;
}

/* `moves` are all of one reference: first the holders that went, then those that came. */
static void add_or_drop(Comparison *comparison, TupleArray moves)
{
    Key key = moves.items[0].key;
    const Tuple *last = &moves.items[moves.count - 1];
    bool has_new_holder = last->item == AFTER;
    size_t stored = first_holders(comparison, key, has_new_holder ? 1 : moves.count + 1).count;
    if (has_new_holder ? stored > 0 : stored > moves.count)
        return;
    Side side = has_new_holder ? AFTER : BEFORE;
    SharedReference shared;
    if (!read_reference(comparison, side, (FileId)last->detail, key, &shared))
        return;
    Current current = has_new_holder ? assess_reference(&comparison->sides[AFTER], &shared).current
                                     : stored_current(comparison, key);
    record_reference(&comparison->records[side], &shared, current);
    if (!has_new_holder)
        remember_current(comparison, key, current); /* so that it is not reinterpreted */
}

void add_and_drop_references(Comparison *comparison)
{
    tuples_sort_unique(&comparison->moves);
    for (size_t start = 0; start < comparison->moves.count;) {
        TupleArray moves = tuples_run(&comparison->moves, start);
        add_or_drop(comparison, moves);
        comparison_trim(comparison);
        start += moves.count;
    }
}

Current reinterpret(Comparison *comparison, Key reference)
{
    const MapEntry *known = map_find(&comparison->currents, MAP_KEY(reference));
    if (known && known->pointer)
        return *(const Current *)known->pointer;
    TupleArray holders = first_holders(comparison, reference, 1);
    SharedReference shared;
    if (holders.count == 0 ||
        !read_reference(comparison, BEFORE, holder_file(&holders.items[0]), reference, &shared))
        return (Current){0};
    Current current = assess_reference(&comparison->sides[AFTER], &shared).current;
    remember_current(comparison, reference, current);

    TupleArray interpretations = stored_interpretations(comparison, reference);
    for (size_t i = 0; i < interpretations.count; i++) {
        const Tuple *old = &interpretations.items[i];
        Tuple new = interpretation_tuple(reference, interpretation_score(old),
                                         interpretation_symbol(old), current);
        if (new.item != old->item) {
            record(&comparison->records[BEFORE], SET_REFERENCES, *old);
            record(&comparison->records[AFTER], SET_REFERENCES, new);
        }
    }
    return current;
}
