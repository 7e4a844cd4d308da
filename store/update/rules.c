/* The three change rules. A symbol whose definitions changed goes through the references that could
 * mean it, and through the links that were resolved by way of it, and through no others.
 *
 * The rules only find links. Whether a page is stale is for compare_links to say, which resolves
 * each of them before and after. So a link too many costs time, and never a needless rebuild.
 */
#include "resolve/shortlist.h"
#include "update/comparison.h"

/* One changed symbol on its way through its references. */
typedef struct {
    Comparison *comparison;
    const SymbolChange *change;
    StoredSymbol *symbols[SIDE_COUNT]; /* NULL for namesakes, which no shortlist narrows */
    TupleArray referrers;
    bool lends_summary;    /* then a definition can show in links that lead to another */
    bool keeps_shortlists; /* neither its definers nor any includes differ; one side speaks for both
                            */
} Walk;

/* ---- Whom a change concerns ------------------------------------------------------------------ */

static bool is_in_audience(const SymbolChange *change, Viewpoint viewpoint)
{
    return change->audience == AUDIENCE_EVERYONE ||
           (change->audience == AUDIENCE_DOCUMENTATION &&
            (viewpoint.flags & LOOK_AS_DOCUMENTATION)) ||
           numbers_contain(&change->viewers, viewpoint.file);
}

static bool could_notice(const Walk *walk, Viewpoint viewpoint)
{
    if (!is_in_audience(walk->change, viewpoint))
        return false;
    if (!walk->symbols[BEFORE] || walk->lends_summary)
        return true;
    for (Side side = walk->keeps_shortlists ? AFTER : BEFORE; side < SIDE_COUNT; side++) {
        if (is_any_shortlisted(&walk->comparison->sides[side], walk->symbols[side], viewpoint,
                               &walk->change->files))
            return true;
    }
    return false;
}

static void queue_holders(const Walk *walk, Referrer referrer)
{
    Comparison *comparison = walk->comparison;
    TupleArray holders = snapshot_find(&comparison->sides[BEFORE], SET_REFERENCES,
                                       holders_range(referrer.reference), &comparison->scratch);
    for (size_t i = 0; i < holders.count; i++) {
        FileId file = holder_file(&holders.items[i]);
        bool has_better = holders.items[i].detail > referrer.score;
        if (!has_better &&
            could_notice(walk, (Viewpoint){file, referrer.flags % (1U << LOOK_BITS)}))
            comparison_queue_link(comparison, file, referrer.reference);
    }
}

/* The stored current interpretation leaves out definitions that only some files can see. */
static bool can_alter_current(const SymbolChange *change, Referrer referrer)
{
    return (change->aspects & 1U << ASPECT_STRUCTURE) &&
           is_in_audience(change, (Viewpoint){0, referrer.flags});
}

/* A tenth field called `dev` leaves `p->dev` as ambiguous as it was, in every file. */
static bool stays_ambiguous(Referrer referrer, Current before, Current after)
{
    return (referrer.flags & REFERRER_IS_BY_NAME) && before.is_ambiguous && after.is_ambiguous &&
           before.score == referrer.score && after.score == referrer.score;
}

/* ---- The rules ------------------------------------------------------------------------------- */

/* The symbol was defined and still is, but its global definition has moved to another file or
 * changed in its details; or one of its others has, which the files near that one prefer. Links
 * that use the symbol have to show the change. A reference with a better one is left alone. */
static void when_global_definition_changes(const Walk *walk)
{
    for (size_t i = 0; i < walk->referrers.count; i++) {
        Referrer referrer = referrer_of(&walk->referrers.items[i]);
        Current before = stored_current(walk->comparison, referrer.reference);
        if (is_outscored(referrer, before))
            continue;
        Current after = can_alter_current(walk->change, referrer)
                            ? reinterpret(walk->comparison, referrer.reference)
                            : before;
        if (!stays_ambiguous(referrer, before, after))
            queue_holders(walk, referrer);
    }
}

/* The symbol is only a potential one from now on. Each reference whose current interpretation it
 * was falls back to the next best that is defined, if any. */
static void when_last_definition_goes(const Walk *walk)
{
    for (size_t i = 0; i < walk->referrers.count; i++) {
        Referrer referrer = referrer_of(&walk->referrers.items[i]);
        Current current = stored_current(walk->comparison, referrer.reference);
        if (referrer.score == current.score)
            reinterpret(walk->comparison, referrer.reference);
        if (!is_outscored(referrer, current))
            queue_holders(walk, referrer);
    }
}

/* A potential symbol is defined from now on. It becomes the current interpretation of each
 * reference that had none, or one with a lower score. */
static void when_first_definition_comes(const Walk *walk)
{
    for (size_t i = 0; i < walk->referrers.count; i++) {
        Referrer referrer = referrer_of(&walk->referrers.items[i]);
        Current current = stored_current(walk->comparison, referrer.reference);
        if (referrer.score > current.score && can_alter_current(walk->change, referrer))
            reinterpret(walk->comparison, referrer.reference);
        if (!is_outscored(referrer, current))
            queue_holders(walk, referrer);
    }
}

/* ---- Applying them --------------------------------------------------------------------------- */

static void queue_steps(const Walk *walk, TupleArray steps)
{
    for (size_t i = 0; i < steps.count; i++) {
        if (could_notice(walk, step_viewpoint(&steps.items[i])))
            comparison_queue_link(walk->comparison, step_holder(&steps.items[i]),
                                  steps.items[i].item);
    }
}

static bool has_undocumented_definer(const StoredSymbol *symbol)
{
    for (size_t i = 0; i < symbol->definers.count; i++) {
        if (!(symbol->definers.items[i].detail & TRAIT_DOCUMENTED))
            return true;
    }
    return false;
}

static bool have_same_definers(const StoredSymbol *before, const StoredSymbol *after)
{
    size_t count = before->definers.count;
    return count > 0 && count == after->definers.count &&
           memcmp(before->definers.items, after->definers.items, count * sizeof(Tuple)) == 0;
}

static void open_symbols(Walk *walk)
{
    for (Side side = 0; side < SIDE_COUNT && !walk->change->is_namesakes; side++) {
        walk->symbols[side] = snapshot_symbol(&walk->comparison->sides[side], walk->change->name);
        walk->lends_summary |=
            walk->change->has_lender && has_undocumented_definer(walk->symbols[side]);
    }
    const TupleChanges *includes = &walk->comparison->sides[AFTER].patch.sets[SET_INCLUDES];
    walk->keeps_shortlists = !walk->change->is_namesakes &&
                             includes->added.count + includes->removed.count == 0 &&
                             have_same_definers(walk->symbols[BEFORE], walk->symbols[AFTER]);
}

static TupleArray stored_under(Comparison *comparison, SetId set, Key key)
{
    return snapshot_find(&comparison->sides[BEFORE], set, keys_between(key, key),
                         &comparison->scratch);
}

static void apply_rules_to(Comparison *comparison, SymbolChange *change)
{
    Key key = changed_key(change);
    Walk walk = {comparison, change, .referrers = stored_under(comparison, SET_REFERRERS, key)};
    TupleArray steps[ASPECT_COUNT] = {0};
    size_t dependent_count = walk.referrers.count;
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        if (change->aspects & 1U << aspect)
            steps[aspect] = stored_under(comparison, SET_STEPS, aspect_key(key, aspect));
        dependent_count += steps[aspect].count;
    }
    if (dependent_count == 0)
        return;

    settle_viewers(comparison, change);
    open_symbols(&walk);
    if (walk.symbols[BEFORE] && walk.symbols[BEFORE]->definers.count == 0)
        when_first_definition_comes(&walk);
    else if (walk.symbols[AFTER] && walk.symbols[AFTER]->definers.count == 0)
        when_last_definition_goes(&walk);
    else
        when_global_definition_changes(&walk);
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        queue_steps(&walk, steps[aspect]);
}

void apply_change_rules(Comparison *comparison)
{
    visit_symbol_changes(comparison, apply_rules_to);
}
