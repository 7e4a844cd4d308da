#include "resolve/record.h"

#include <assert.h>

#include "model/postings.h"

SharedReference shared_reference(Arena *arena, const IndexedFile *file, const Reference *reference)
{
    Slice realm = file->findings.realm;
    SharedReference shared = {reference_key(realm, reference), realm,
                              .rules = reference_rules(&file->findings, reference)};
    shared.interpretations = interpretations_of(arena, realm, reference->identifier, &shared.rules);
    return shared;
}

static Key key_of(const Interpretation *interpretation)
{
    Slice identifier = name_last(interpretation->name);
    return interpretation->match == MATCH_WHOLE_NAME
               ? symbol_key(name_parent(interpretation->name), identifier)
               : namesakes_key(identifier);
}

static uint32_t score_at(const SharedReference *reference, size_t index)
{
    return (uint32_t)(reference->interpretations.count - index);
}

/* ---- References ------------------------------------------------------------------------------ */

/* Its link is resolved for each holder, because more depends on it than its target: `check`, the
 * target's address, what is embedded or inherited, or the type of its receiver. */
static bool is_always_resolved(const Rules *rules)
{
    return rules->type == XREF_TEXT || rules->type == XREF_BASE || rules->shows ||
           rules->receiver.length > 0 || (rules->flags & XREF_EXPLICIT);
}

/* What the traits of an interpretation's definers tell, with no file opened. */
typedef struct {
    bool has_public;
    bool has_alias;
} Glance;

static Glance glance_at(Snapshot *snapshot, const SharedReference *reference,
                        const Interpretation *interpretation)
{
    Key key = key_of(interpretation);
    TupleRange range =
        interpretation->match == MATCH_WHOLE_NAME ? keys_between(key, key) : rank_range(key);
    TupleArray definers = snapshot_find(snapshot, SET_DEFINERS, range, &snapshot->scratch);
    uint64_t realm = realm_number(reference->realm);
    Glance glance = {0};
    for (size_t i = 0; i < definers.count; i++) {
        Traits traits = definers.items[i].detail;
        if (traits_suit(traits, realm, reference->rules.spaces)) {
            glance.has_public |= !(traits & NOT_PUBLIC);
            glance.has_alias |= (traits & XREF_ALIAS) != 0;
        }
    }
    return glance;
}

/* Whether the interpretation is defined for a file with nothing of its own in sight. */
static XrefStanding shared_standing(Snapshot *snapshot, const SharedReference *reference,
                                    const Interpretation *interpretation, Glance glance)
{
    const Rules *rules = &reference->rules;
    XrefStanding defined = is_contested(rules) ? XREF_AMBIGUOUS : XREF_CURRENT;
    if (rules->type != XREF_TEXT && !glance.has_public)
        return XREF_POTENTIAL;
    if (rules->type != XREF_TEXT && rules->signature.length == 0 &&
        interpretation->match == MATCH_WHOLE_NAME)
        return defined;
    IndexedFile outsider = snapshot->no_file;
    outsider.findings.realm = reference->realm;
    Choice choice = choose_without_routes(snapshot, &outsider, rules, interpretation);
    return choice.is_ambiguous ? XREF_AMBIGUOUS : choice.best ? defined : XREF_POTENTIAL;
}

Assessment assess_reference(Snapshot *snapshot, const SharedReference *reference)
{
    const Rules *rules = &reference->rules;
    Assessment assessment = {.is_plain = !is_always_resolved(rules)};
    snapshot_reset_scratch(snapshot);
    for (size_t i = 0; i < reference->interpretations.count; i++) {
        const Interpretation *interpretation = &reference->interpretations.items[i];
        bool is_settled = assessment.current.score > 0;
        if (is_settled && (rules->signature.length == 0 || !assessment.is_plain))
            break;
        Glance glance =
            rules->type == XREF_TEXT ? (Glance){0} : glance_at(snapshot, reference, interpretation);
        XrefStanding standing = is_settled
                                    ? XREF_POTENTIAL
                                    : shared_standing(snapshot, reference, interpretation, glance);
        if (standing != XREF_POTENTIAL)
            assessment.current = (Current){score_at(reference, i), standing == XREF_AMBIGUOUS};
        bool may_fail = standing == XREF_POTENTIAL || rules->signature.length > 0;
        if (glance.has_alias || (may_fail && may_be_inherited(rules, interpretation)))
            assessment.is_plain = false;
    }
    return assessment;
}

static unsigned referrer_flags(const Rules *rules, const Interpretation *interpretation)
{
    bool has_signature = rules->signature.length > 0;
    bool is_by_name = rules->order == XREF_BY_NAME && rules->type != XREF_TEXT && !has_signature;
    return look_flags(rules->type, rules->signature, interpretation->match) |
           (has_signature ? REFERRER_HAS_SIGNATURE : 0) | (is_by_name ? REFERRER_IS_BY_NAME : 0) |
           (rules->type == XREF_INCLUDE ? REFERRER_IS_INCLUDE : 0);
}

void record_reference(Records *records, const SharedReference *reference, Current current)
{
    /* The worst comes first, since that is the order of the tuples. */
    for (size_t i = reference->interpretations.count; i-- > 0;) {
        const Interpretation *interpretation = &reference->interpretations.items[i];
        Key symbol = key_of(interpretation);
        Referrer referrer = {reference->key, score_at(reference, i),
                             referrer_flags(&reference->rules, interpretation)};
        assert(referrer.score << STANDING_BITS < FIRST_HOLDER);
        record(records, SET_REFERRERS, referrer_tuple(symbol, referrer));
        record(records, SET_REFERENCES,
               interpretation_tuple(reference->key, referrer.score, symbol, current));
    }
}

/* ---- Links ----------------------------------------------------------------------------------- */

/* An alias that leads out of the tree names something real, so it breaks nothing. */
bool is_problem(const Rules *rules, const Outcome *outcome)
{
    return (rules->flags & XREF_EXPLICIT) && !outcome->target.file && !outcome->alias;
}

/* The steps as tuples, less the look-ups of the interpretations themselves. The reference is a
 * referrer of those already. */
static TupleArray further_steps(Arena *scratch, const SharedReference *reference,
                                const WholeLink *link)
{
    FileId file = link->file->id;
    uint32_t winning_score = link->outcome.score;
    TupleChanges steps = {0};
    for (size_t i = 0; i < link->steps.count; i++)
        tuples_add(scratch, &steps.added, step_tuple(link->steps.items[i], reference->key, file));
    const Rules *rules = &reference->rules;
    for (size_t i = 0;
         i < reference->interpretations.count && score_at(reference, i) >= winning_score; i++) {
        const Interpretation *interpretation = &reference->interpretations.items[i];
        Viewpoint own = {file, look_flags(rules->type, rules->signature, interpretation->match)};
        tuples_add(
            scratch, &steps.removed,
            step_tuple((Step){key_of(interpretation), ASPECT_TARGET, own}, reference->key, file));
    }
    tuple_changes_settle(&steps);
    return steps.added;
}

static void record_describer(Records *records, const Candidate *described, FileId page,
                             uint64_t detail)
{
    record(records, SET_DESCRIBERS, (Tuple){key_of_candidate(described), page, detail});
}

void record_link(Records *records, Snapshot *snapshot, const WholeLink *link)
{
    assert(snapshot->records_steps);
    FileId file = link->file->id;
    SharedReference shared = shared_reference(&snapshot->scratch, link->file, &link->reference);
    TupleArray steps = further_steps(&snapshot->scratch, &shared, link);
    tuples_append(records->arena, &records->sets[SET_STEPS], steps);
    bool keeps_score = steps.count > 0 || is_always_resolved(&link->rules);
    record(records, SET_REFERENCES,
           holder_tuple(shared.key, file, keeps_score ? link->outcome.score : 0));
    if (is_problem(&link->rules, &link->outcome))
        record(records, SET_POSTINGS, (Tuple){posting_problem(), file, shared.key});
    if (!(link->rules.shows & XREF_DESCRIBES) || !link->outcome.target.file)
        return;
    uint64_t detail = (shared.key & ~(uint64_t)DESCRIBER_IS_DOXYGEN) |
                      (link->rules.shows & XREF_SHOWS_AS_DOXYGEN ? DESCRIBER_IS_DOXYGEN : 0);
    record_describer(records, &link->outcome.target, file, detail);
    for (size_t i = 0; i < link->embed.symbols.count; i++)
        record_describer(records, link->embed.symbols.items[i].candidates.items[0], file, detail);
}
