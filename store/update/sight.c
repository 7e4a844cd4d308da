/* Keeps up with which file can see into which.
 *
 * If `pump.c` gains `#include "tank.h"`, no definition has changed. Yet `pump.c` now prefers the
 * definitions in `tank.h` to their namesakes, and `tank.h` sees the private ones in `pump.c`. So
 * those symbols count as changed, for those viewers alone, and the change rules do the rest.
 */
#include "resolve/includes.h"
#include "resolve/patch.h"
#include "update/comparison.h"

enum { ALL_ASPECTS = (1 << ASPECT_COUNT) - 1 };

/* ---- Includes that lead elsewhere ------------------------------------------------------------ */

static void note_if_diverted(Comparison *comparison, FileId id, Key include)
{
    const IndexedFile *file = snapshot_file(&comparison->sides[BEFORE], id);
    Reference reference;
    if (find_reference(comparison, file, include, &reference) &&
        included_file(&comparison->sides[BEFORE], file, &reference) !=
            included_file(&comparison->sides[AFTER], snapshot_file(&comparison->sides[AFTER], id),
                          &reference))
        ARRAY_PUSH(&comparison->arena, &comparison->diverted_files, id);
}

/* A new or deleted file can change what other files' includes lead to. */
static void find_diverted_includes(Comparison *comparison, SymbolChange *change)
{
    if (!(change->aspects & 1U << ASPECT_STRUCTURE))
        return;
    Snapshot *stored = &comparison->sides[BEFORE];
    Arena *scratch = &comparison->scratch;
    Key key = changed_key(change);
    TupleArray referrers = snapshot_find(stored, SET_REFERRERS, keys_between(key, key), scratch);
    for (size_t i = 0; i < referrers.count; i++) {
        Referrer referrer = referrer_of(&referrers.items[i]);
        if (!(referrer.flags & REFERRER_IS_INCLUDE) ||
            is_outscored(referrer, stored_current(comparison, referrer.reference)))
            continue;
        TupleArray holders =
            snapshot_find(stored, SET_REFERENCES, holders_range(referrer.reference), scratch);
        for (size_t j = 0; j < holders.count; j++)
            note_if_diverted(comparison, holder_file(&holders.items[j]), referrer.reference);
    }
}

/* ---- Definitions that come into sight, or go out of it --------------------------------------- */

static void note_viewers(Comparison *comparison, Name name, bool is_namesakes, FileId file,
                         const NumberArray *viewers)
{
    SymbolChange *change = comparison_symbol(comparison, name, is_namesakes);
    if (!change || change->last_sighted == file)
        return;
    change->last_sighted = file;
    change->aspects = ALL_ASPECTS;
    ARRAY_PUSH(&comparison->arena, &change->files, file);
    for (size_t i = 0; i < viewers->count; i++)
        ARRAY_PUSH(&comparison->arena, &change->viewers, viewers->items[i]);
}

/* An include can only matter to a choice if there is something to choose between. */
static bool has_rival_file(Comparison *comparison, Name name, FileId file)
{
    const TupleArray *definers = &snapshot_symbol(&comparison->sides[AFTER], name)->definers;
    return definers->count > 0 &&
           (definers->items[0].item != file || definers->items[definers->count - 1].item != file);
}

/* The viewers have gained or lost the file as one that they include, or that includes them. */
static void note_definitions(Comparison *comparison, FileId id, const NumberArray *viewers,
                             bool is_included_by_any)
{
    const Findings *findings = &snapshot_file(&comparison->sides[AFTER], id)->findings;
    for (size_t i = 0; i < findings->entries.count; i++) {
        Definition definition;
        for (Entry entry = findings_entry(findings, i);
             entry_next_definition(&entry, &definition);) {
            bool is_private = definition.flags & XREF_PRIVATE;
            if ((definition.flags & XREF_LOCAL) || !(is_private || is_included_by_any))
                continue;
            Name name = definition_name(&comparison->scratch, &definition);
            if (is_private || has_rival_file(comparison, name, id))
                note_viewers(comparison, name, false, id, viewers);
            note_viewers(comparison, definition.identifier, true, id, viewers);
        }
        comparison_trim(comparison);
    }
}

static bool is_on_both_sides(Comparison *comparison, FileId id)
{
    return snapshot_file(&comparison->sides[BEFORE], id)->id != 0 &&
           snapshot_file(&comparison->sides[AFTER], id)->id != 0;
}

/* All that concerns a file that came or went is dealt with in any case. */
static void note_changes_of_sight(Comparison *comparison)
{
    const TupleChanges *includes = &comparison->sides[AFTER].patch.sets[SET_INCLUDES];
    TupleArray all = {0};
    tuples_merge(&comparison->arena, includes->removed, (TupleChanges){.added = includes->added},
                 &all);
    for (size_t i = 0; i < all.count;) {
        FileId file = (FileId)(all.items[i].key / DIRECTION_COUNT);
        NumberArray viewers = {0};
        bool is_included_by_any = false;
        for (; i < all.count && all.items[i].key / DIRECTION_COUNT == file; i++) {
            if (!is_on_both_sides(comparison, file) ||
                !is_on_both_sides(comparison, (FileId)all.items[i].item))
                continue;
            ARRAY_PUSH(&comparison->arena, &viewers, all.items[i].item);
            is_included_by_any |= all.items[i].key == includes_key(file, FILES_INCLUDING);
        }
        if (viewers.count > 0)
            note_definitions(comparison, file, &viewers, is_included_by_any);
    }
}

/* ---- Who sees a private definition ----------------------------------------------------------- */

static void add_viewers_of(Comparison *comparison, FileId file, NumberArray *viewers)
{
    ARRAY_PUSH(&comparison->arena, viewers, file);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
            const NumberArray *related =
                snapshot_includes(&comparison->sides[side], file, direction);
            for (size_t i = 0; i < related->count; i++)
                ARRAY_PUSH(&comparison->arena, viewers, related->items[i]);
        }
    }
}

void settle_viewers(Comparison *comparison, SymbolChange *change)
{
    for (size_t i = 0; change->audience != AUDIENCE_EVERYONE && i < change->private_files.count;
         i++)
        add_viewers_of(comparison, (FileId)change->private_files.items[i], &change->viewers);
    numbers_sort_unique(&change->viewers);
    numbers_sort_unique(&change->files);
}

void compare_includes(Comparison *comparison)
{
    visit_symbol_changes(comparison, find_diverted_includes);
    numbers_sort_unique(&comparison->diverted_files);
    patch_includes(&comparison->sides[BEFORE], &comparison->sides[AFTER],
                   &comparison->diverted_files);
    note_changes_of_sight(comparison);
}
