#include "resolve/choose.h"

#include "base/arity.h"
#include "findings/signature.h"
#include "resolve/nearness.h"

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

static bool has_flag(const Candidate *candidate, unsigned flag)
{
    return (candidate->definition.flags & flag) != 0;
}

static bool is_topic(const Candidate *candidate)
{
    return candidate->definition.space == XREF_SPACE_TOPIC;
}

static bool same_realm(const IndexedFile *left, const IndexedFile *right)
{
    return slice_equal(left->findings.realm, right->findings.realm);
}

bool is_within_reach(const Viewer *viewer, const Candidate *candidate)
{
    bool is_own = is_topic(candidate) || same_realm(viewer->file, candidate->file);
    return viewer->reach == REACH_ALL_LANGUAGES || is_own == (viewer->reach == REACH_OWN_LANGUAGE);
}

static bool is_hidden(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    if (!has_flag(candidate, XREF_PRIVATE) || candidate->file == viewer->file)
        return false;
    return viewer->type == XREF_INCLUDE || !viewer->file->id ||
           !(file_includes(snapshot, viewer->file, candidate->file) ||
             file_includes(snapshot, candidate->file, viewer->file));
}

bool is_visible(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    return (viewer->spaces & XREF_SPACE_BIT(definition->space)) &&
           (!viewer->narrowed_to || has_flag(candidate, XREF_ALIAS) ||
            (viewer->narrowed_to & XREF_SPACE_BIT(definition->space))) &&
           (!viewer->required_flags || has_flag(candidate, viewer->required_flags)) &&
           (!viewer->signature.length ||
            signature_fits(definition->signature, viewer->signature)) &&
           (!viewer->enclosing.length || slice_equal(viewer->enclosing, definition->enclosing)) &&
           is_within_reach(viewer, candidate) &&
           (!has_flag(candidate, XREF_LOCAL) || candidate->file == viewer->file) &&
           (viewer->type == XREF_TEXT || !is_hidden(snapshot, viewer, candidate));
}

static Rank rank_of(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate)
{
    const IndexedFile *from = viewer->file;
    Rank rank = {.candidate = candidate};
    rank.penalty[BY_DEFINITION] = has_flag(candidate, XREF_DECLARATION);
    rank.penalty[BY_OWN_FILE] = candidate->file != from;
    rank.penalty[BY_SPACE] = candidate->definition.space;
    rank.penalty[BY_SUMMARY] = candidate->definition.summary.length == 0;
    if (viewer->type == XREF_TEXT) {
        rank.penalty[BY_VISIBILITY] = is_hidden(snapshot, viewer, candidate);
        rank.penalty[BY_LANGUAGE] =
            from->findings.realm.length > 0 && !same_realm(from, candidate->file);
    } else {
        rank.penalty[BY_INCLUDE] =
            viewer->type != XREF_INCLUDE && !file_includes(snapshot, from, candidate->file);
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

/* Once a definition that no file hides is ahead, no declaration can win or be a rival of the same
 * name. A struct may be declared in thousands of files, so they are worth passing over. */
static bool is_hopeless(const Contest *contest, const Candidate *candidate)
{
    const Rank *second = &contest->runner_up;
    return contest->match == MATCH_WHOLE_NAME && has_flag(candidate, XREF_DECLARATION) &&
           second->candidate && !contest->best.penalty[BY_VISIBILITY] &&
           !contest->best.penalty[BY_DEFINITION];
}

static bool is_confirmed_synonym(Snapshot *snapshot, const Candidate *candidate)
{
    if (!has_flag(candidate, XREF_SYNONYM))
        return false;
    const Candidates *namesakes =
        snapshot_symbol(snapshot, definition_name(&snapshot->scratch, &candidate->definition));
    for (size_t i = 0; i < namesakes->all.count; i++) {
        const Candidate *namesake = &namesakes->all.items[i];
        if (has_flag(namesake, XREF_DECLARATION) && !has_flag(namesake, XREF_LOCAL) &&
            same_realm(namesake->file, candidate->file))
            return true;
    }
    return false;
}

static bool stands_at_same_place(const Candidate *left, const Candidate *right)
{
    return left->file == right->file && left->definition.span.line == right->definition.span.line &&
           left->definition.span.column == right->definition.span.column;
}

/* Where only the end of a name is known, a definition must not be its own rival. It goes by a
 * synonym if something declares that, and otherwise by its own name. Its synonyms follow it. */
static bool goes_by_this_name(Snapshot *snapshot, const Candidates *candidates, size_t index)
{
    const Candidate *candidate = &candidates->all.items[index];
    if (has_flag(candidate, XREF_SYNONYM))
        return is_confirmed_synonym(snapshot, candidate);
    while (++index < candidates->all.count &&
           stands_at_same_place(candidate, &candidates->all.items[index])) {
        if (is_confirmed_synonym(snapshot, &candidates->all.items[index]))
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

static void enter_all(Contest *contest, const Candidates *candidates)
{
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        if (is_hopeless(contest, candidate) || !has_suffix(contest, &candidate->definition) ||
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

static Contest hold_contest(Snapshot *snapshot, const Viewer *viewer, Name name, Match match)
{
    Contest contest = {.snapshot = snapshot, .viewer = viewer, .match = match};
    if (match != MATCH_ONLY_MEMBER && (match == MATCH_WHOLE_NAME || !name_is_qualified(name)))
        enter_all(&contest, snapshot_symbol(snapshot, name));
    if (match != MATCH_WHOLE_NAME) {
        contest.suffix = name;
        enter_all(&contest, snapshot_members(snapshot, name_last(name)));
    }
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

static bool is_overloaded(Snapshot *snapshot, const Viewer *viewer, const Candidate *chosen)
{
    const Candidates *candidates =
        snapshot_symbol(snapshot, definition_name(&snapshot->scratch, &chosen->definition));
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *other = &candidates->all.items[i];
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
    Choice other = choose(snapshot, &plain, name, MATCH_WHOLE_NAME);
    bool is_better =
        other.best && !has_flag(other.best, XREF_DECLARATION) && !has_identity(other.best);
    return is_better ? other : choice;
}

/* A definition does not repeat its declaration's default arguments, and may spell the types in
 * another way. So the two are paired by their number of parameters: this has a bit for that of each
 * declaration that fits the call. */
static uint64_t defaulted_lengths(Snapshot *snapshot, const Viewer *viewer,
                                  const Candidates *overloads)
{
    uint64_t lengths = 0;
    for (size_t i = 0; i < overloads->all.count; i++) {
        const Candidate *overload = &overloads->all.items[i];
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
    const Candidates *overloads =
        snapshot_symbol(snapshot, definition_name(&snapshot->scratch, &best->definition));
    Contest contest = {snapshot, &caller, MATCH_WHOLE_NAME, .counts_arguments = true,
                       .defaulted = defaulted_lengths(snapshot, &caller, overloads)};
    if (takes_arguments(&contest, best))
        return choice;
    enter_all(&contest, overloads);
    const Candidate *fitting = result_of(&contest).best;
    return fitting ? (Choice){fitting, best, .criterion = BY_ARGUMENTS} : choice;
}

Choice choose(Snapshot *snapshot, const Viewer *viewer, Name name, Match match)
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
    Choice choice = choose(snapshot, &lenient, name, match);
    if (choice.best && wants_identity && has_identity(choice.best))
        return (Choice){0};
    if (choice.best && is_overloaded(snapshot, &lenient, choice.best))
        return (Choice){.is_ambiguous = true};
    return choice;
}

bool is_global(Snapshot *snapshot, const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    IndexedFile elsewhere = snapshot->no_file;
    if (!is_topic(candidate))
        elsewhere.findings.realm = candidate->file->findings.realm;
    Viewer viewer = {
        .file = &elsewhere,
        .type = XREF_TEXT,
        .spaces = XREF_SPACE_BIT(definition->space),
    };
    snapshot_reset_scratch(snapshot);
    Name name = definition_name(&snapshot->scratch, definition);
    const Candidate *best = choose(snapshot, &viewer, name, MATCH_WHOLE_NAME).best;
    return best && best->file == candidate->file && best->definition.flags == definition->flags &&
           best->definition.span.line == definition->span.line &&
           best->definition.span.column == definition->span.column;
}

static bool can_lend_summary(const Candidate *lender, const Candidate *target)
{
    bool is_private =
        has_flag(lender, XREF_PRIVATE | XREF_LOCAL) || has_flag(target, XREF_PRIVATE | XREF_LOCAL);
    return lender->definition.summary.length > 0 && has_flag(lender, XREF_DECLARATION) &&
           lender->definition.space == target->definition.space &&
           same_realm(lender->file, target->file) &&
           (!is_private || lender->file == target->file) &&
           !signatures_differ(lender->definition.signature, target->definition.signature);
}

void borrow_summary(Snapshot *snapshot, Candidate *target)
{
    if (target->definition.summary.length > 0)
        return;
    const Candidates *candidates =
        snapshot_symbol(snapshot, definition_name(&snapshot->scratch, &target->definition));
    const Candidate *nearest = NULL;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *lender = &candidates->all.items[i];
        if (!can_lend_summary(lender, target))
            continue;
        uint64_t distance = folder_distance(target->file->path, lender->file->path);
        if (distance < least) {
            nearest = lender;
            least = distance;
        }
    }
    if (nearest) {
        target->definition.summary = nearest->definition.summary;
        target->definition.comment = nearest->definition.comment;
    }
}
