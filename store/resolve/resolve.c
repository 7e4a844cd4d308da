#include "resolve/resolve.h"

#include "base/hash.h"
#include "resolve/exports.h"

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
} Resolver;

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
    Candidate parent = follow_route(search->resolver, file, route, 0).target;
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
        .required_flags = SCOPE_OR_ALIAS,
    };
}

/* The routes of a reopened scope: either those that the viewer's own file adds, or the others. */
static Choice look_along_openings(Search *search, const Candidates *openings, bool own, Name member)
{
    Viewer viewer = scope_viewer(&search->viewer);
    Choice choice = {0};
    const CandidateList *list = own ? &openings->routed : &openings->distinct;
    for (size_t i = 0; i < list->count && !choice_is_made(choice); i++) {
        const Candidate *opening = list->items[i];
        if ((opening->file == viewer.file) == own &&
            is_visible(search->resolver->snapshot, &viewer, opening))
            choice = look_along_routes_of(search, opening, member);
    }
    return choice;
}

/* Looks for a member that the scope called `name` does not define itself. `scope` says which of
 * that name's definitions is meant, if that is known. */
static Choice look_beyond(Search *search, Name name, const Candidate *scope, Name member)
{
    Snapshot *snapshot = search->resolver->snapshot;
    const Candidates *candidates = snapshot_symbol(snapshot, name);
    Viewer viewer = scope_viewer(&search->viewer);
    Choice choice = {0};
    if (candidates->routed.count == 0)
        return choice;
    if (!candidates->is_reopened) {
        scope = scope ? scope : choose(snapshot, &viewer, name, MATCH_WHOLE_NAME).best;
        return scope ? look_along_routes_of(search, scope, member) : choice;
    }
    choice = look_along_openings(search, candidates, true, member);
    return choice_is_made(choice) ? choice : look_along_openings(search, candidates, false, member);
}

static bool names_scope_or_alias(Search *search, Name name)
{
    const Candidates *candidates = snapshot_symbol(search->resolver->snapshot, name);
    for (size_t i = 0; i < candidates->all.count; i++) {
        const Candidate *candidate = &candidates->all.items[i];
        if (is_scope_or_alias(&candidate->definition) &&
            is_within_reach(&search->viewer, candidate))
            return true;
    }
    return false;
}

/* Only the innermost scope of the name that exists can supply what is missing. */
static Choice look_for_inherited(Search *search, Name name, const Candidate *within)
{
    Arena *scratch = &search->resolver->snapshot->scratch;
    size_t known = within ? definition_name(scratch, &within->definition).length : 0;
    Name scope = name_parent(name);
    while (scope.length > known && !names_scope_or_alias(search, scope))
        scope = name_parent(scope);
    if (scope.length == 0)
        return (Choice){0};
    return look_beyond(search, scope, scope.length == known ? within : NULL,
                       slice_from(name, scope.length + 1));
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

    const Candidates *scopes = snapshot_members(snapshot, first);
    Choice choice = {0};
    for (size_t i = 0; i < scopes->all.count; i++) {
        const Candidate *scope = &scopes->all.items[i];
        if (!is_scope_or_alias(&scope->definition) || !is_visible(snapshot, &viewer, scope))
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

static Choice try_interpretation(Resolver *resolver, const IndexedFile *file, const Rules *rules,
                                 const Interpretation *interpretation, unsigned narrowed_to)
{
    Search search = {.resolver = resolver, .viewer = viewer_of(file, rules, interpretation->reach)};
    search.viewer.narrowed_to = narrowed_to;
    Choice choice;
    if (rules->order == XREF_BY_NAME || rules->order == XREF_NEAREST)
        choice =
            choose(resolver->snapshot, &search.viewer, interpretation->name, interpretation->match);
    else if (interpretation->match == MATCH_IN_MODULE)
        choice = look_in_modules(&search, interpretation->name);
    else
        choice = look_up(&search, interpretation->name, NULL);
    return choice.best && (rules->flags & XREF_CONTESTED) ? (Choice){.is_ambiguous = true} : choice;
}

/* A route is narrowed to one space at a time, so that an update can compare all its outcomes. */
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
    unsigned deepest_outside = resolver->deepest;
    resolver->in_progress[resolver->depth++] = route_key(file, reference, narrowed_to);
    resolver->deepest = resolver->depth;

    Rules rules = reference_rules(&file->findings, reference);
    InterpretationArray list = interpretations_of(
        &resolver->snapshot->scratch, file->findings.realm, reference->identifier, &rules);
    Choice choice = {0};
    for (size_t i = 0; i < list.count && !choice_is_made(choice); i++)
        choice = try_interpretation(resolver, file, &rules, &list.items[i], narrowed_to);
    Outcome outcome = outcome_of(resolver, choice, narrowed_to ? narrowed_to : rules.spaces);

    resolver->depth--;
    outcome.depth = resolver->deepest - resolver->depth;
    if (deepest_outside > resolver->deepest)
        resolver->deepest = deepest_outside;
    return outcome;
}

/* Charges a cached outcome as if it had been worked out again, so the cache changes nothing. */
static Outcome reuse(Resolver *resolver, const Outcome *outcome)
{
    if (resolver->depth + outcome->depth > resolver->deepest)
        resolver->deepest = resolver->depth + outcome->depth;
    resolver->gave_up |= resolver->deepest > DEEPEST_ROUTE;
    return *outcome;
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
    Snapshot *snapshot = resolver->snapshot;
    const MapEntry *known = map_find(&snapshot->outcomes, MAP_KEY(key));
    if (known && known->pointer && !resolver->met_cycle)
        return reuse(resolver, known->pointer);

    resolver->steps_in_cycles += resolver->met_cycle;
    resolver->gave_up |=
        resolver->depth == DEEPEST_ROUTE || resolver->steps_in_cycles > MOST_STEPS_IN_CYCLES;
    if (resolver->gave_up)
        return (Outcome){0};

    Outcome outcome = evaluate(resolver, file, route, narrowed_to);
    if (!resolver->met_cycle && !resolver->gave_up) {
        Outcome *kept = ARENA_NEW(&snapshot->arena, Outcome);
        MapEntry *entry = map_add(&snapshot->outcomes, MAP_KEY(key));
        if (kept && entry) {
            *kept = outcome;
            entry->pointer = kept;
        }
    }
    return outcome;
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

static Outcome conclude(const Resolver *resolver, const IndexedFile *file, Outcome outcome)
{
    if (resolver->gave_up)
        return (Outcome){.is_too_deep = true, .met_cycle = true};
    outcome.met_cycle = resolver->met_cycle;
    if ((outcome.target.definition.flags & XREF_LOCAL) && outcome.target.file != file)
        outcome.target = (Candidate){0};
    if (outcome.target.file) {
        borrow_summary(resolver->snapshot, &outcome.target);
        borrow_through_synonym(resolver->snapshot, &outcome);
    }
    return outcome;
}

static Outcome resolve_within(Snapshot *snapshot, const IndexedFile *file,
                              const Reference *reference, unsigned narrowed_to)
{
    snapshot_reset_scratch(snapshot);
    Resolver resolver = {.snapshot = snapshot};
    Outcome outcome = evaluate(&resolver, file, reference, narrowed_to);
    return conclude(&resolver, file, outcome);
}

Outcome resolve(Snapshot *snapshot, const IndexedFile *file, const Reference *reference)
{
    return resolve_within(snapshot, file, reference, 0);
}

Outcome resolve_narrowed(Snapshot *snapshot, const IndexedFile *file, const Reference *route,
                         unsigned space)
{
    return resolve_within(snapshot, file, route, XREF_SPACE_BIT(space));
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
        Resolver resolver = {snapshot, {route_key(file, reference, 0)}, .depth = 1};
        Trial trial = {.interpretation = list.items[i]};
        trial.choice = try_interpretation(&resolver, file, &rules, &list.items[i], 0);
        Outcome outcome = outcome_of(&resolver, trial.choice, rules.spaces);
        trial.outcome = conclude(&resolver, file, outcome);
        ARRAY_PUSH(arena, &trials, trial);
    }
    return trials;
}

bool may_mean(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
              const Candidate *candidate)
{
    Rules rules = reference_rules(&file->findings, reference);
    Viewer viewer = viewer_of(file, &rules, REACH_OWN_LANGUAGE);
    Name qualifier = candidate->definition.qualifier;
    return rules.order == XREF_BY_NAME && qualifier.length > 0 &&
           slice_equal(reference->identifier, candidate->definition.identifier) &&
           qualifier_fits(qualifier, rules.qualifier) && is_visible(snapshot, &viewer, candidate);
}
