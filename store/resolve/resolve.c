#include "resolve/resolve.h"

#include <assert.h>

#include "base/hash.h"
#include "resolve/chain.h"
#include "resolve/exports.h"
#include "resolve/summary.h"

enum {
    DEEPEST_INHERITANCE = 64,
    /* Within cycles nothing is cached, so their cost needs a bound of its own. */
    MOST_STEPS_IN_CYCLES = 10000,
};

/* The state of resolving one reference. */
typedef struct {
    Snapshot *snapshot;
    uint64_t in_progress[DEEPEST_ROUTE];
    unsigned depth;
    unsigned deepest;
    unsigned steps_in_cycles;
    bool met_cycle;
    bool gave_up;
    bool ignores_cache;
    bool wants_runner_up;
} Resolver;

/* Where a route leads, and what it took to get there. */
typedef struct {
    Outcome outcome;
    unsigned depth; /* of the routes that it followed */
    StepArray steps;
} CachedRoute;

/* The search for one interpretation, through the scopes that it may be inherited from. */
typedef struct {
    Resolver *resolver;
    Viewer viewer;
    NumberArray tried; /* hashes of names, with the spaces that were searched */
    unsigned depth;
} Search;

/* `narrowed_to` is 0, or the bit of the one space in which a target is wanted. */
static Outcome follow_route(Resolver *resolver, const IndexedFile *file, const Reference *route,
                            unsigned narrowed_to);
static Choice look_up(Search *search, Name name, const Candidate *within);

/* Looks for a member of the scope that `parent` encloses, but whose name lies beside it. */
static Choice look_beside(Search *search, Name parent, Name member)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Viewer viewer = search->viewer;
    viewer.enclosing = parent;
    Name name = name_join(&snapshot->scratch, name_parent(parent), member);
    return choose(snapshot, &viewer, name, MATCH_WHOLE_NAME);
}

static Choice look_elsewhere(Search *search, const Reference *route, const Rules *rules,
                             Name member)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Viewer viewer = search->viewer;
    viewer.spaces = rules->member_spaces ? rules->member_spaces : viewer.spaces;
    Name name = name_join(&snapshot->scratch, route->identifier, member);
    return choose(snapshot, &viewer, name, MATCH_ONLY_MEMBER);
}

/* A link that only passes through the parent shows nothing of it. */
static Candidate follow_to_parent(Resolver *resolver, const IndexedFile *file,
                                  const Reference *route)
{
    size_t first_step = resolver->snapshot->steps.count;
    Candidate parent = follow_route(resolver, file, route, 0).target;
    snapshot_pass_through(resolver->snapshot, first_step);
    return parent;
}

static Choice look_along_route(Search *search, const IndexedFile *file, const Reference *route,
                               Name member)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Rules rules = reference_rules(&file->findings, route);
    unsigned spaces = search->viewer.spaces;
    if (rules.taken_by && !(rules.taken_by & spaces))
        return (Choice){0};
    if (rules.order == XREF_BY_NAME)
        return look_elsewhere(search, route, &rules, member);
    if (rules.flags & XREF_AROUND)
        return look_up(search, name_join(&snapshot->scratch, rules.qualifier, member), NULL);
    Candidate parent = follow_to_parent(search->resolver, file, route);
    Name rest = member;
    Slice first;
    if (!parent.file || !name_next(&rest, &first) ||
        !route_brings(snapshot, &rules, &parent, first))
        return (Choice){0};
    Name name = definition_name(&snapshot->scratch, &parent.definition);
    search->viewer.spaces = rules.member_spaces ? rules.member_spaces : spaces;
    Choice choice = rules.flags & XREF_BESIDE
                        ? look_beside(search, name, member)
                        : look_up(search, name_join(&snapshot->scratch, name, member), &parent);
    search->viewer.spaces = spaces;
    return choice;
}

static Choice look_along_routes_of(Search *search, const Candidate *scope, Name member)
{
    Slice routes = scope->definition.routes;
    Reference route;
    Choice choice = {0};
    while (!choice_is_made(choice) && findings_next_route(&scope->file->findings, &routes, &route))
        choice = look_along_route(search, scope->file, &route, member);
    return choice;
}

static Viewer scope_viewer(const Viewer *viewer)
{
    return (Viewer){
        .file = viewer->file,
        .type = viewer->type,
        .reach = viewer->reach,
        .spaces = XREF_ALL_SPACES,
        .wants_scope = true,
    };
}

/* The routes of a reopened scope: first those that the viewer's own file adds, then the others. */
static Choice look_along_openings(Search *search, StoredSymbol *scope, Name member)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Viewer viewer = scope_viewer(&search->viewer);
    Viewpoint viewpoint = {viewer.file->id,
                           look_flags(viewer.type, EMPTY_SLICE, MATCH_WHOLE_NAME) | LOOK_AT_ALL};
    snapshot_note_step(snapshot, (Step){scope->key, ASPECT_SCOPE, viewpoint});
    CandidateList others = routed_candidates(snapshot, scope).distinct;
    if (others.count == 0)
        return (Choice){0};
    CandidateList own = candidates_in_file(snapshot, scope, viewer.file->id);
    Choice choice = {0};
    for (size_t i = 0; i < own.count + others.count && !choice_is_made(choice); i++) {
        const Candidate *opening = i < own.count ? own.items[i] : others.items[i - own.count];
        if ((i < own.count || opening->file != viewer.file) &&
            is_visible(snapshot, &viewer, opening))
            choice = look_along_routes_of(search, opening, member);
    }
    return choice;
}

/* The flags of all the scopes and aliases of one name that the viewer can see, or 0 if none. */
typedef struct {
    unsigned flags;
    bool has_routes;
} ScopeSight;

static ScopeSight see_scope(Search *search, StoredSymbol *scope)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Viewer viewer = scope_viewer(&search->viewer);
    CandidateList candidates = look_at(snapshot, &viewer, scope);
    ScopeSight sight = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        if (is_visible(snapshot, &viewer, candidates.items[i])) {
            sight.flags |= candidates.items[i]->definition.flags;
            sight.has_routes |= candidates.items[i]->definition.routes.length > 0;
        }
    }
    return sight;
}

/* Looks for a name that is not defined as it stands. Only the innermost of its scopes that exists
 * can supply what is missing: for `ns::Circle::area` that is `ns::Circle`, or failing that `ns`. */
static Choice look_for_inherited(Search *search, Name name, const Candidate *within)
{
    Snapshot *snapshot = search->resolver->snapshot;
    size_t known = within ? definition_name(&snapshot->scratch, &within->definition).length : 0;
    for (Name scope = name_parent(name); scope.length > 0; scope = name_parent(scope)) {
        StoredSymbol *symbol = snapshot_symbol(snapshot, scope);
        Name member = slice_from(name, scope.length + 1);
        ScopeSight sight = see_scope(search, symbol);
        const Candidate *meant = scope.length == known ? within : NULL;
        if ((sight.flags & XREF_REOPENED) || (meant && has_flag(meant, XREF_REOPENED)))
            return look_along_openings(search, symbol, member);
        if (!meant && sight.has_routes) {
            Viewer viewer = scope_viewer(&search->viewer);
            meant = choose(snapshot, &viewer, scope, MATCH_WHOLE_NAME).best;
        }
        if (meant || sight.flags)
            return meant ? look_along_routes_of(search, meant, member) : (Choice){0};
    }
    return (Choice){0};
}

static bool is_first_try(Search *search, Name name)
{
    uint64_t hash = hash_with(search->viewer.spaces, name);
    for (size_t i = 0; i < search->tried.count; i++) {
        if (search->tried.items[i] == hash)
            return false;
    }
    ARRAY_PUSH(&search->resolver->snapshot->scratch, &search->tried, hash);
    return true;
}

/* `within`, unless NULL, is the definition of the scope that `name` starts with. */
static Choice look_up(Search *search, Name name, const Candidate *within)
{
    Choice choice = choose(search->resolver->snapshot, &search->viewer, name, MATCH_WHOLE_NAME);
    if (choice_is_made(choice) || !name_is_qualified(name) || !is_first_try(search, name))
        return choice;
    search->resolver->gave_up |= search->depth == DEEPEST_INHERITANCE;
    if (search->resolver->gave_up)
        return choice;
    search->depth++;
    choice = look_for_inherited(search, name, within);
    search->depth--;
    return choice;
}

/* Between what two modules offer, a public symbol comes before a private one. */
static Choice better_offer(Choice held, Choice offered)
{
    if (!choice_is_made(held) || !choice_is_made(offered))
        return choice_is_made(held) ? held : offered;
    if (held.best == offered.best)
        return held;
    bool held_is_private = held.best && (held.best->definition.flags & XREF_PRIVATE);
    bool offered_is_private = offered.best && (offered.best->definition.flags & XREF_PRIVATE);
    if (held_is_private == offered_is_private)
        return (Choice){.is_ambiguous = true};
    return held_is_private ? offered : held;
}

static Choice look_in_modules(Search *search, Name name)
{
    Snapshot *snapshot = search->resolver->snapshot;
    Name member = name;
    Slice first = EMPTY_SLICE;
    name_next(&member, &first);
    Viewer viewer = member.length > 0 ? scope_viewer(&search->viewer) : search->viewer;
    viewer.required_flags = XREF_IN_MODULE;
    if (member.length == 0)
        return choose(snapshot, &viewer, name, MATCH_IN_MODULE);

    CandidateList scopes = look_at(snapshot, &viewer, snapshot_namesakes(snapshot, first));
    Choice choice = {0};
    for (size_t i = 0; i < scopes.count; i++) {
        const Candidate *scope = scopes.items[i];
        if (!is_visible(snapshot, &viewer, scope))
            continue;
        Name full = definition_name(&snapshot->scratch, &scope->definition);
        choice = better_offer(choice,
                              look_up(search, name_join(&snapshot->scratch, full, member), scope));
    }
    return choice;
}

static Viewer viewer_of(const IndexedFile *file, const Rules *rules, Reach reach)
{
    return (Viewer){
        .file = file,
        .type = rules->type,
        .reach = reach,
        .spaces = rules->spaces,
        .signature = rules->signature,
        .arity = rules->arity,
    };
}

static bool follows_routes(const Rules *rules)
{
    return rules->order != XREF_BY_NAME && rules->order != XREF_NEAREST;
}

bool may_be_inherited(const Rules *rules, const Interpretation *interpretation)
{
    return follows_routes(rules) && name_is_qualified(interpretation->name);
}

Choice choose_without_routes(Snapshot *snapshot, const IndexedFile *file, const Rules *rules,
                             const Interpretation *interpretation)
{
    Viewer viewer = viewer_of(file, rules, interpretation->reach);
    if (interpretation->match == MATCH_IN_MODULE && name_is_qualified(interpretation->name))
        return (Choice){0};
    viewer.required_flags = interpretation->match == MATCH_IN_MODULE ? XREF_IN_MODULE : 0;
    return choose(snapshot, &viewer, interpretation->name, interpretation->match);
}

static Choice try_interpretation(Resolver *resolver, const IndexedFile *file, const Rules *rules,
                                 const Interpretation *interpretation, unsigned narrowed_to,
                                 const Candidate *within)
{
    Search search = {.resolver = resolver, .viewer = viewer_of(file, rules, interpretation->reach)};
    search.viewer.narrowed_to = narrowed_to;
    search.viewer.wants_runner_up = resolver->wants_runner_up;
    Choice choice;
    if (!follows_routes(rules))
        choice =
            choose(resolver->snapshot, &search.viewer, interpretation->name, interpretation->match);
    else if (interpretation->match == MATCH_IN_MODULE)
        choice = look_in_modules(&search, interpretation->name);
    else
        choice = look_up(&search, interpretation->name, within);
    return choice.best && is_contested(rules) ? (Choice){.is_ambiguous = true} : choice;
}

/* One TypeScript import can bring both a type and a value. If the alias leads to the one and the
 * other is wanted, its route is tried again for one wanted space at a time. */
static Outcome follow_alias(Resolver *resolver, const IndexedFile *file, const Reference *route,
                            unsigned wanted)
{
    Outcome outcome = follow_route(resolver, file, route, 0);
    if (!outcome.target.file || (wanted & XREF_SPACE_BIT(outcome.target.definition.space)))
        return outcome;
    Rules rules = reference_rules(&file->findings, route);
    if (!(rules.flags & XREF_NARROWED))
        return outcome;
    outcome = (Outcome){0};
    for (unsigned space = 0; space < XREF_SPACE_COUNT && !outcome.target.file; space++) {
        if (wanted & rules.spaces & XREF_SPACE_BIT(space))
            outcome = follow_route(resolver, file, route, XREF_SPACE_BIT(space));
    }
    return outcome;
}

/* `wanted` has the spaces in which the target is looked for. */
static Outcome outcome_of(Resolver *resolver, Choice choice, unsigned wanted)
{
    const Candidate *best = choice.best;
    if (!best)
        return (Outcome){.is_ambiguous = choice.is_ambiguous};
    if (!(best->definition.flags & XREF_ALIAS))
        return (Outcome){.target = *best};

    Slice routes = best->definition.routes;
    Reference route;
    Outcome outcome = {0};
    if (findings_next_route(&best->file->findings, &routes, &route))
        outcome = follow_alias(resolver, best->file, &route, wanted);
    outcome.alias = best;
    return outcome;
}

static uint64_t route_key(const IndexedFile *file, const Reference *reference, unsigned narrowed_to)
{
    return hash_with_number(reference_hash(reference),
                            (uint64_t)file->id << XREF_SPACE_COUNT | narrowed_to);
}

static Outcome evaluate(Resolver *resolver, const IndexedFile *file, const Reference *reference,
                        unsigned narrowed_to)
{
    assert(resolver->depth < DEEPEST_ROUTE);
    resolver->in_progress[resolver->depth++] = route_key(file, reference, narrowed_to);
    if (resolver->depth > resolver->deepest)
        resolver->deepest = resolver->depth;

    Rules rules = reference_rules(&file->findings, reference);
    InterpretationArray list = interpretations_of(
        &resolver->snapshot->scratch, file->findings.realm, reference->identifier, &rules);
    Choice choice = {0};
    size_t tried = 0;
    while (tried < list.count && !choice_is_made(choice))
        choice =
            try_interpretation(resolver, file, &rules, &list.items[tried++], narrowed_to, NULL);
    Outcome outcome = outcome_of(resolver, choice, narrowed_to ? narrowed_to : rules.spaces);
    outcome.score = choice_is_made(choice) ? (uint32_t)(list.count - tried + 1) : 0;
    outcome.is_guessed = rules.order == XREF_BY_NAME && choice_is_made(choice);
    resolver->depth--;
    return outcome;
}

/* Charges a cached route as if it had been followed again, so that the cache changes nothing. */
static Outcome reuse(Resolver *resolver, const CachedRoute *cached)
{
    if (resolver->depth + cached->depth > resolver->deepest)
        resolver->deepest = resolver->depth + cached->depth;
    resolver->gave_up |= resolver->deepest > DEEPEST_ROUTE;
    snapshot_note_steps(resolver->snapshot, cached->steps);
    return cached->outcome;
}

/* The route took the snapshot's steps from `first_step` on. */
static void cache_route(Snapshot *snapshot, uint64_t key, CachedRoute route, size_t first_step)
{
    CachedRoute *kept = ARENA_NEW(&snapshot->arena, CachedRoute);
    MapEntry *entry = map_add(&snapshot->outcomes, MAP_KEY(key));
    if (!kept || !entry)
        return;
    route.steps = snapshot_keep_steps(snapshot, first_step);
    *kept = route;
    entry->pointer = kept;
}

static Outcome evaluate_and_cache(Resolver *resolver, const IndexedFile *file,
                                  const Reference *route, unsigned narrowed_to)
{
    size_t first_step = resolver->snapshot->steps.count;
    unsigned deepest_outside = resolver->deepest;
    resolver->deepest = resolver->depth;
    CachedRoute found = {.outcome = evaluate(resolver, file, route, narrowed_to)};
    found.depth = resolver->deepest - resolver->depth;
    if (deepest_outside > resolver->deepest)
        resolver->deepest = deepest_outside;
    /* Where a cycle was cut depends on where it was entered. */
    if (!resolver->met_cycle && !resolver->gave_up)
        cache_route(resolver->snapshot, route_key(file, route, narrowed_to), found, first_step);
    return found.outcome;
}

static Outcome follow_route(Resolver *resolver, const IndexedFile *file, const Reference *route,
                            unsigned narrowed_to)
{
    uint64_t key = route_key(file, route, narrowed_to);
    for (unsigned i = 0; i < resolver->depth; i++) {
        if (resolver->in_progress[i] == key) {
            resolver->met_cycle = true;
            return (Outcome){0};
        }
    }
    const MapEntry *known = map_find(&resolver->snapshot->outcomes, MAP_KEY(key));
    if (known && known->pointer && !resolver->met_cycle && !resolver->ignores_cache)
        return reuse(resolver, known->pointer);

    resolver->steps_in_cycles += resolver->met_cycle;
    resolver->gave_up |=
        resolver->depth == DEEPEST_ROUTE || resolver->steps_in_cycles > MOST_STEPS_IN_CYCLES;
    return resolver->gave_up ? (Outcome){0}
                             : evaluate_and_cache(resolver, file, route, narrowed_to);
}

/* The declaration may go by the synonym that led to the target. */
static void borrow_through_synonym(Snapshot *snapshot, Outcome *outcome)
{
    Definition *target = &outcome->target.definition;
    if (target->summary.length > 0 || !outcome->alias ||
        !(outcome->alias->definition.flags & XREF_SYNONYM))
        return;
    Candidate synonym = *outcome->alias;
    borrow_summary(snapshot, &synonym);
    target->summary = synonym.definition.summary;
    target->comment = synonym.definition.comment;
}

static Outcome within_limits(const Resolver *resolver, Outcome outcome)
{
    return resolver->gave_up ? (Outcome){.is_too_deep = true, .score = outcome.score} : outcome;
}

static Outcome conclude(Snapshot *snapshot, const IndexedFile *file, Outcome outcome)
{
    if ((outcome.target.definition.flags & XREF_LOCAL) && outcome.target.file != file)
        outcome.target = (Candidate){0};
    if (outcome.target.file) {
        borrow_summary(snapshot, &outcome.target);
        borrow_through_synonym(snapshot, &outcome);
    }
    return outcome;
}

/* Where a resolver gives up depends on what was cached, and the stored steps must not. So this
 * drops the steps from `first_step` on, and says to try once more without the cache. */
static bool starts_again(Resolver *resolver, size_t first_step)
{
    Snapshot *snapshot = resolver->snapshot;
    if (!resolver->gave_up || resolver->ignores_cache || !snapshot->records_steps)
        return false;
    snapshot->steps.count = first_step;
    *resolver = (Resolver){.snapshot = snapshot, .ignores_cache = true};
    return true;
}

Outcome resolve_by_name(Snapshot *snapshot, const IndexedFile *file, const Reference *reference)
{
    size_t first_step = snapshot->steps.count;
    Resolver resolver = {.snapshot = snapshot};
    Outcome outcome;
    do
        outcome = evaluate(&resolver, file, reference, 0);
    while (starts_again(&resolver, first_step));
    return within_limits(&resolver, outcome);
}

Trial try_within(Snapshot *snapshot, const IndexedFile *file, const Rules *rules,
                 const Interpretation *interpretation, const Candidate *scope)
{
    size_t first_step = snapshot->steps.count;
    Resolver resolver = {.snapshot = snapshot};
    Trial trial = {.interpretation = *interpretation};
    do {
        trial.choice = try_interpretation(&resolver, file, rules, interpretation, 0, scope);
        trial.outcome = outcome_of(&resolver, trial.choice, rules->spaces);
    } while (starts_again(&resolver, first_step));
    trial.outcome = within_limits(&resolver, trial.outcome);
    return trial;
}

Outcome resolve(Snapshot *snapshot, const IndexedFile *file, const Reference *reference)
{
    snapshot_reset_scratch(snapshot);
    Outcome outcome = resolve_by_name(snapshot, file, reference);
    if (outcome.score == 0 && !outcome.is_too_deep && has_receiver(reference)) {
        Rules rules = reference_rules(&file->findings, reference);
        outcome = try_receiver(snapshot, file, reference->identifier, &rules).outcome;
    }
    return conclude(snapshot, file, outcome);
}

Candidate origin_of(Snapshot *snapshot, const Candidate *candidate)
{
    Slice routes = candidate->definition.routes;
    Reference route;
    if (!(candidate->definition.flags & XREF_ALIAS) ||
        !findings_next_route(&candidate->file->findings, &routes, &route))
        return (Candidate){0};
    return resolve(snapshot, candidate->file, &route).target;
}

TrialArray resolve_each(Snapshot *snapshot, Arena *arena, const IndexedFile *file,
                        const Reference *reference)
{
    Rules rules = reference_rules(&file->findings, reference);
    InterpretationArray list =
        interpretations_of(arena, file->findings.realm, reference->identifier, &rules);
    TrialArray trials = {0};
    for (size_t i = 0; i < list.count; i++) {
        snapshot_reset_scratch(snapshot);
        Resolver resolver = {
            snapshot, {route_key(file, reference, 0)}, .depth = 1, .wants_runner_up = true};
        Trial trial = {.interpretation = list.items[i]};
        trial.choice = try_interpretation(&resolver, file, &rules, &list.items[i], 0, NULL);
        Outcome outcome = outcome_of(&resolver, trial.choice, rules.spaces);
        trial.outcome = conclude(snapshot, file, within_limits(&resolver, outcome));
        ARRAY_PUSH(arena, &trials, trial);
    }
    bool is_decided = false;
    for (size_t i = 0; i < trials.count; i++)
        is_decided |= choice_is_made(trials.items[i].choice);
    if (rules.receiver.length > 0 && !is_decided) {
        snapshot_reset_scratch(snapshot);
        Trial trial = try_receiver(snapshot, file, reference->identifier, &rules);
        trial.interpretation.name = arena_copy(arena, trial.interpretation.name);
        trial.outcome = conclude(snapshot, file, trial.outcome);
        ARRAY_PUSH(arena, &trials, trial);
    }
    return trials;
}

bool may_mean(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
              const Candidate *candidate)
{
    Rules rules = reference_rules(&file->findings, reference);
    bool is_typed = has_receiver(reference);
    rules.spaces = is_typed && rules.member_spaces ? rules.member_spaces : rules.spaces;
    Viewer viewer = viewer_of(file, &rules, REACH_OWN_LANGUAGE);
    Name qualifier = candidate->definition.qualifier;
    return (rules.order == XREF_BY_NAME || is_typed) && qualifier.length > 0 &&
           slice_equal(reference->identifier, candidate->definition.identifier) &&
           (is_typed || qualifier_fits(qualifier, rules.qualifier)) &&
           is_visible(snapshot, &viewer, candidate);
}
