#include "resolve/choose.h"

#include "base/arity.h"
#include "base/path.h"
#include "base/span.h"
#include "findings/signature.h"
#include "resolve/shortlist.h"

/* A candidate's penalty by each criterion. Candidates come in path order, so the last criterion
 * needs none: the first of equals stays. */
typedef struct {
    const Candidate *candidate;
    uint64_t penalty[BY_PATH];
} Rank;

/* The best two so far, among the candidates that a viewer can see. */
typedef struct {
    Snapshot *snapshot;
    const Viewer *viewer;
    Match match;
    Name suffix;
    bool counts_arguments;
    uint64_t defaulted; /* see defaulted_lengths */
    Rank best;
    Rank runner_up;
    ARRAY(Rank) entrants;
    /* A file speaks with its first definition of a symbol. These are the spaces, for definitions
     * and for declarations, in which the last entrant's file has had its say. */
    unsigned spoken[2];
} Contest;

static bool is_topic(const Candidate *candidate)
{
    return candidate->definition.space == XREF_SPACE_TOPIC;
}

static bool same_realm(const IndexedFile *left, const IndexedFile *right)
{
    return slice_equal(left->findings.realm, right->findings.realm);
}

static bool is_within_reach(const Viewer *viewer, const Candidate *candidate)
{
    bool is_own = is_topic(candidate) || same_realm(viewer->file, candidate->file);
    return viewer->reach == REACH_ALL_LANGUAGES || is_own == (viewer->reach == REACH_OWN_LANGUAGE);
}

static bool is_hidden(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    if (!has_flag(candidate, XREF_PRIVATE) || candidate->file == viewer->file)
        return false;
    return viewer->type == XREF_INCLUDE || !viewer->file->id ||
           !(file_includes(snapshot, viewer->file->id, candidate->file->id) ||
             file_includes(snapshot, candidate->file->id, viewer->file->id));
}

bool is_visible(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    return (viewer->spaces & XREF_SPACE_BIT(definition->space)) &&
           (!viewer->narrowed_to || has_flag(candidate, XREF_ALIAS) ||
            (viewer->narrowed_to & XREF_SPACE_BIT(definition->space))) &&
           (!viewer->wants_scope || has_flag(candidate, SCOPE_OR_ALIAS)) &&
           (!viewer->required_flags || has_flag(candidate, viewer->required_flags)) &&
           (!viewer->signature.length ||
            signature_fits(definition->signature, viewer->signature)) &&
           (!viewer->enclosing.length || slice_equal(viewer->enclosing, definition->enclosing)) &&
           is_within_reach(viewer, candidate) &&
           (!has_flag(candidate, XREF_LOCAL) || candidate->file == viewer->file) &&
           (viewer->type == XREF_TEXT || !is_hidden(snapshot, viewer, candidate));
}

/* Less is nearer: first the folders to climb out of, then the folders to go down into. */
static uint64_t folder_distance(Slice from, Slice to)
{
    size_t shared = 0;
    while (shared < from.length && shared < to.length && from.data[shared] == to.data[shared])
        shared++;
    return (uint64_t)path_depth(slice_from(from, shared)) << 32 |
           path_depth(slice_from(to, shared));
}

static Rank rank_of(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    const IndexedFile *from = viewer->file;
    Rank rank = {.candidate = candidate};
    rank.penalty[BY_DEFINITION] = has_flag(candidate, XREF_DECLARATION);
    rank.penalty[BY_OWN_FILE] = candidate->file != from;
    rank.penalty[BY_SPACE] = is_topic(candidate) ? XREF_SPACE_COUNT : candidate->definition.space;
    rank.penalty[BY_SUMMARY] = candidate->definition.summary.length == 0;
    if (viewer->type == XREF_TEXT) {
        rank.penalty[BY_VISIBILITY] = is_hidden(snapshot, viewer, candidate);
        rank.penalty[BY_LANGUAGE] =
            from->findings.realm.length > 0 && !same_realm(from, candidate->file);
    } else {
        rank.penalty[BY_INCLUDE] =
            viewer->type != XREF_INCLUDE && !file_includes(snapshot, from->id, candidate->file->id);
        rank.penalty[BY_FOLDER] = folder_distance(from->path, candidate->file->path);
    }
    return rank;
}

static Criterion first_difference(const Rank *left, const Rank *right)
{
    Criterion criterion = 0;
    while (criterion < BY_PATH && left->penalty[criterion] == right->penalty[criterion])
        criterion++;
    return criterion;
}

static bool beats(const Rank *challenger, const Rank *holder)
{
    if (!holder->candidate)
        return true;
    Criterion criterion = first_difference(challenger, holder);
    return criterion < BY_PATH && challenger->penalty[criterion] < holder->penalty[criterion];
}

static bool is_same_symbol(const Candidate *left, const Candidate *right)
{
    bool is_private = has_flag(left, XREF_PRIVATE) && has_flag(right, XREF_PRIVATE);
    return slice_equal(left->definition.qualifier, right->definition.qualifier) &&
           (is_topic(left) || is_topic(right) || same_realm(left->file, right->file)) &&
           (!is_private || left->file == right->file);
}

static bool is_first_in_file(Contest *contest, const Candidate *candidate)
{
    size_t count = contest->entrants.count;
    const Candidate *last = count ? contest->entrants.items[count - 1].candidate : NULL;
    if (!last || last->file != candidate->file || !is_same_symbol(last, candidate))
        contest->spoken[0] = contest->spoken[1] = 0;
    unsigned *spoken = &contest->spoken[has_flag(candidate, XREF_DECLARATION)];
    unsigned space = XREF_SPACE_BIT(candidate->definition.space);
    bool is_first = !(*spoken & space);
    *spoken |= space;
    return is_first;
}

/* Whether the evidence fits another symbol as well as it fits the best. */
static bool has_rival(const Contest *contest)
{
    for (size_t i = 0; i < contest->entrants.count; i++) {
        const Rank *other = &contest->entrants.items[i];
        if (is_same_symbol(contest->best.candidate, other->candidate))
            continue;
        bool is_tie = first_difference(&contest->best, other) > BY_FOLDER;
        bool counts_ties = contest->viewer->type == XREF_TEXT || contest->match != MATCH_WHOLE_NAME;
        if (contest->match == MATCH_ONLY_MEMBER || (counts_ties && is_tie))
            return true;
    }
    return false;
}

static bool has_suffix(const Contest *contest, const Definition *definition)
{
    return qualifier_fits(definition->qualifier, name_parent(contest->suffix));
}

/* Whether something declares the name that the synonym gives. */
static bool is_confirmed_synonym(Snapshot *snapshot, const Candidate *candidate)
{
    if (!has_flag(candidate, XREF_SYNONYM))
        return false;
    const TupleArray *definers = &symbol_defined_by(snapshot, candidate)->definers;
    uint64_t realm = realm_number(candidate->file->findings.realm);
    for (size_t i = 0; i < definers->count; i++) {
        Traits traits = definers->items[i].detail;
        bool is_own = definers->items[i].item == candidate->file->id;
        if ((traits & XREF_DECLARATION) && !(traits & (is_own ? XREF_LOCAL : NOT_PUBLIC)) &&
            traits_realm(traits) == realm)
            return true;
    }
    return false;
}

static bool stands_at_same_place(const Candidate *left, const Candidate *right)
{
    return left->file == right->file &&
           span_order(left->definition.span, right->definition.span) == 0;
}

/* `void A::f() {}` after `using namespace ns` is defined as `A::f`, with the synonym `ns::A::f`.
 * To `obj.f()` these must not look like two rivals. So a definition goes by a synonym if something
 * declares that, and otherwise by its own name. In the list its synonyms come right after it. */
static bool goes_by_this_name(Snapshot *snapshot, CandidateList candidates, size_t index)
{
    const Candidate *candidate = candidates.items[index];
    if (has_flag(candidate, XREF_SYNONYM))
        return is_confirmed_synonym(snapshot, candidate);
    while (++index < candidates.count && stands_at_same_place(candidate, candidates.items[index])) {
        if (is_confirmed_synonym(snapshot, candidates.items[index]))
            return false;
    }
    return true;
}

static uint64_t length_bit(const Candidate *candidate)
{
    return 1ULL << candidate->definition.arity.most % 64;
}

static bool takes_arguments(const Contest *contest, const Candidate *candidate)
{
    XrefArity arity = candidate->definition.arity;
    return arities_meet(arity, contest->viewer->arity) ||
           (arity.is_known && !has_flag(candidate, XREF_DECLARATION) &&
            (contest->defaulted & length_bit(candidate)));
}

static void enter_all(Contest *contest, CandidateList candidates)
{
    for (size_t i = 0; i < candidates.count; i++) {
        const Candidate *candidate = candidates.items[i];
        if (!has_suffix(contest, &candidate->definition) ||
            (contest->counts_arguments && !takes_arguments(contest, candidate)) ||
            !is_visible(contest->snapshot, contest->viewer, candidate) ||
            (contest->match != MATCH_WHOLE_NAME &&
             !goes_by_this_name(contest->snapshot, candidates, i)) ||
            !is_first_in_file(contest, candidate))
            continue;
        Rank rank = rank_of(contest->snapshot, contest->viewer, candidate);
        ARRAY_PUSH(&contest->snapshot->scratch, &contest->entrants, rank);
        if (beats(&rank, &contest->best)) {
            contest->runner_up = contest->best;
            contest->best = rank;
        } else if (beats(&rank, &contest->runner_up)) {
            contest->runner_up = rank;
        }
        if (contest->match == MATCH_ONLY_MEMBER && contest->entrants.count > 1 &&
            !is_same_symbol(contest->entrants.items[0].candidate, candidate))
            return; /* two settle it, and a name like `size` has thousands */
    }
}

unsigned look_flags(XrefType type, Slice signature, Match match)
{
    bool needs_all = signature.length > 0 || type == XREF_INCLUDE || match != MATCH_WHOLE_NAME;
    return (type == XREF_TEXT ? LOOK_AS_DOCUMENTATION : 0) | (needs_all ? LOOK_AT_ALL : 0);
}

static Viewpoint viewpoint_of(const Viewer *viewer, Match match)
{
    bool needs_all = viewer->enclosing.length > 0 || viewer->wants_runner_up;
    return (Viewpoint){viewer->file->id, look_flags(viewer->type, viewer->signature, match) |
                                             (needs_all ? LOOK_AT_ALL : 0)};
}

static CandidateList candidates_for(Snapshot *snapshot, const Viewer *viewer, StoredSymbol *symbol,
                                    Match match)
{
    return shortlist(snapshot, symbol, viewpoint_of(viewer, match));
}

static void note_step(Snapshot *snapshot, const Viewer *viewer, Key symbol, Match match)
{
    Aspect aspect = viewer->wants_scope ? ASPECT_SCOPE : ASPECT_TARGET;
    snapshot_note_step(snapshot, (Step){symbol, aspect, viewpoint_of(viewer, match)});
}

CandidateList look_at(Snapshot *snapshot, const Viewer *viewer, StoredSymbol *symbol)
{
    Match match = symbol->is_namesakes ? MATCH_NEAREST_SUFFIX : MATCH_WHOLE_NAME;
    note_step(snapshot, viewer, symbol->key, match);
    return candidates_for(snapshot, viewer, symbol, match);
}

static bool has_two_symbols(const Contest *contest)
{
    for (size_t i = 1; i < contest->entrants.count; i++) {
        if (!slice_equal(contest->entrants.items[0].candidate->definition.qualifier,
                         contest->entrants.items[i].candidate->definition.qualifier))
            return true;
    }
    return false;
}

/* A field called `size` has thousands of namesakes, and any two show that `p->size` is ambiguous.
 * This opens one public definer of each symbol, and stops at two. */
static bool enter_two_symbols(Contest *contest, StoredSymbol *namesakes)
{
    const Viewer *viewer = contest->viewer;
    const TupleArray *definers = &namesakes->definers;
    Key entered = 0;
    for (size_t i = 0; i < definers->count; i++) {
        const Tuple *definer = &definers->items[i];
        if (definer->key == entered || (definer->detail & NOT_PUBLIC) ||
            !(viewer->spaces & XREF_SPACE_BIT(traits_space(definer->detail))))
            continue;
        entered = definer->key;
        enter_all(contest, candidates_in_file(contest->snapshot, namesakes, (FileId)definer->item));
        if (has_two_symbols(contest))
            return true;
    }
    return false;
}

static Contest hold_contest(Snapshot *snapshot, const Viewer *viewer, Name name, Match match)
{
    Contest contest = {.snapshot = snapshot, .viewer = viewer, .match = match};
    if (match != MATCH_ONLY_MEMBER && (match == MATCH_WHOLE_NAME || !name_is_qualified(name)))
        enter_all(&contest,
                  candidates_for(snapshot, viewer, snapshot_symbol(snapshot, name), match));
    if (match == MATCH_WHOLE_NAME)
        return contest;
    contest.suffix = name;
    StoredSymbol *namesakes = snapshot_namesakes(snapshot, name_last(name));
    Contest quick = contest;
    if (match == MATCH_ONLY_MEMBER && namesakes->definers.count > 2 &&
        enter_two_symbols(&quick, namesakes))
        return quick;
    enter_all(&contest, candidates_for(snapshot, viewer, namesakes, match));
    return contest;
}

static Choice result_of(const Contest *contest)
{
    if (!contest->best.candidate)
        return (Choice){0};
    if (has_rival(contest))
        return (Choice){.is_ambiguous = true};
    return (Choice){
        .best = contest->best.candidate,
        .runner_up = contest->runner_up.candidate,
        .criterion = first_difference(&contest->best, &contest->runner_up),
    };
}

static Choice hold_choice(Snapshot *snapshot, const Viewer *viewer, Name name, Match match);

static bool is_overloaded(Snapshot *snapshot, const Viewer *viewer, const Candidate *chosen)
{
    CandidateList candidates = all_candidates(snapshot, symbol_defined_by(snapshot, chosen));
    for (size_t i = 0; i < candidates.count; i++) {
        const Candidate *other = candidates.items[i];
        Slice signature = signature_written(other->definition.signature);
        if (signature.length > 0 && is_visible(snapshot, viewer, other) &&
            !slice_equal(signature, signature_written(chosen->definition.signature)))
            return true;
    }
    return false;
}

static bool has_identity(const Candidate *candidate)
{
    return signature_identities(candidate->definition.signature).length > 0;
}

/* What a compiler saw declared may be defined in a file that it did not see. */
static Choice prefer_definition(Snapshot *snapshot, const Viewer *viewer, Choice choice)
{
    if (!choice.best || !has_flag(choice.best, XREF_DECLARATION))
        return choice;
    const Definition *declaration = &choice.best->definition;
    Viewer plain = *viewer;
    plain.signature = signature_written(declaration->signature);
    plain.spaces = XREF_SPACE_BIT(declaration->space);
    Name name = definition_name(&snapshot->scratch, declaration);
    Choice other = hold_choice(snapshot, &plain, name, MATCH_WHOLE_NAME);
    bool is_better =
        other.best && !has_flag(other.best, XREF_DECLARATION) && !has_identity(other.best);
    return is_better ? other : choice;
}

/* A definition does not repeat its declaration's default arguments, and may spell the types in
 * another way. So the two are paired by their number of parameters: this has a bit for that of each
 * declaration that fits the call. */
static uint64_t defaulted_lengths(Snapshot *snapshot, const Viewer *viewer, CandidateList overloads)
{
    uint64_t lengths = 0;
    for (size_t i = 0; i < overloads.count; i++) {
        const Candidate *overload = overloads.items[i];
        if (has_flag(overload, XREF_DECLARATION) &&
            arities_meet(overload->definition.arity, viewer->arity) &&
            is_visible(snapshot, viewer, overload))
            lengths |= length_bit(overload);
    }
    return lengths;
}

/* The count never picks another symbol, nor none: a macro among the arguments can make it wrong. */
static Choice prefer_fitting_overload(Snapshot *snapshot, const Viewer *viewer, Choice choice)
{
    const Candidate *best = choice.best;
    if (!best || !viewer->arity.is_known || !best->definition.arity.is_known ||
        arities_meet(best->definition.arity, viewer->arity))
        return choice;
    Viewer caller = *viewer;
    caller.spaces = XREF_SPACE_BIT(best->definition.space);
    CandidateList overloads =
        candidates_for(snapshot, &caller, symbol_defined_by(snapshot, best), MATCH_WHOLE_NAME);
    Contest contest = {snapshot, &caller, MATCH_WHOLE_NAME, .counts_arguments = true,
                       .defaulted = defaulted_lengths(snapshot, &caller, overloads)};
    if (takes_arguments(&contest, best))
        return choice;
    enter_all(&contest, overloads);
    const Candidate *fitting = result_of(&contest).best;
    return fitting ? (Choice){fitting, best, .criterion = BY_ARGUMENTS} : choice;
}

static Choice hold_choice(Snapshot *snapshot, const Viewer *viewer, Name name, Match match)
{
    Contest contest = hold_contest(snapshot, viewer, name, match);
    bool wants_identity = signature_identities(viewer->signature).length > 0;
    if (contest.best.candidate && wants_identity)
        return prefer_definition(snapshot, viewer, result_of(&contest));
    if (viewer->signature.length == 0)
        return prefer_fitting_overload(snapshot, viewer, result_of(&contest));
    if (contest.best.candidate)
        return result_of(&contest);

    /* A signature that fits nothing is forgiven, unless there are overloads to pick from. */
    Viewer lenient = *viewer;
    lenient.signature = EMPTY_SLICE;
    Choice choice = hold_choice(snapshot, &lenient, name, match);
    if (choice.best && wants_identity && has_identity(choice.best))
        return (Choice){0};
    if (choice.best && is_overloaded(snapshot, &lenient, choice.best))
        return (Choice){.is_ambiguous = true};
    return choice;
}

Choice choose(Snapshot *snapshot, const Viewer *viewer, Name name, Match match)
{
    if (snapshot->records_steps)
        note_step(snapshot, viewer,
                  match == MATCH_WHOLE_NAME ? symbol_key(name_parent(name), name_last(name))
                                            : namesakes_key(name_last(name)),
                  match);
    return hold_choice(snapshot, viewer, name, match);
}
