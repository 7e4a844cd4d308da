#include "query/dispatch.h"

#include "findings/signature.h"
#include "query/hierarchy.h"

typedef CandidateArray Relatives(QueryRun *run, const Candidate *from);

static bool is_first_visit(Map *visited, const Candidate *candidate)
{
    uint32_t place[] = {candidate->file->id, candidate->definition.span.line,
                        candidate->definition.span.column};
    MapEntry *entry = map_add(visited, MAP_KEY(place));
    return entry && entry->number++ == 0;
}

static void append_unvisited(Map *visited, CandidateArray *all, const CandidateArray *more)
{
    for (size_t i = 0; i < more->count; i++) {
        if (is_first_visit(visited, &more->items[i]))
            ARRAY_PUSH(visited->arena, all, more->items[i]);
    }
}

/* The starts, followed by all that any number of steps lead to. */
static CandidateArray closure(QueryRun *run, const CandidateArray *starts, Relatives *relatives_of)
{
    CandidateArray all = {0};
    Map visited = map_on(&run->arena);
    append_unvisited(&visited, &all, starts);
    for (size_t i = 0; i < all.count; i++) {
        CandidateArray next = relatives_of(run, &all.items[i]);
        append_unvisited(&visited, &all, &next);
    }
    return all;
}

static CandidateArray classes_below(QueryRun *run, const CandidateArray *methods)
{
    CandidateArray classes = {0};
    for (size_t i = 0; i < methods->count; i++) {
        CandidateList owners =
            candidates_named(&run->snapshot, methods->items[i].definition.qualifier);
        for (size_t j = 0; j < owners.count; j++) {
            if (!(owners.items[j]->definition.flags & XREF_DECLARATION))
                ARRAY_PUSH(&run->arena, &classes, *owners.items[j]);
        }
    }
    return closure(run, &classes, children_of);
}

static void add_names(Map *names, const CandidateArray *classes)
{
    for (size_t i = 0; i < classes->count; i++)
        map_add(names, definition_name(names->arena, &classes->items[i].definition));
}

static void add_methods(Dispatch *dispatch, Map *identities, const CandidateArray *methods)
{
    for (size_t i = 0; i < methods->count; i++) {
        const Definition *method = &methods->items[i].definition;
        Slice identity;
        map_add(&dispatch->identifiers, method->identifier);
        for (Slice rest = signature_identities(method->signature);
             slice_next(&rest, '\0', &identity);)
            map_add(identities, identity);
    }
}

Dispatch dispatch_of(QueryRun *run, const CandidateArray *methods)
{
    Map none = map_on(&run->arena);
    Dispatch dispatch = {none, none, none, none, none};
    CandidateArray virtual = {0};
    for (size_t i = 0; i < methods->count; i++) {
        const Definition *method = &methods->items[i].definition;
        if ((method->flags & XREF_SCOPE) && signature_identities(method->signature).length > 0 &&
            word_is_among(method->kind, "method function destructor operator"))
            ARRAY_PUSH(&run->arena, &virtual, methods->items[i]);
    }
    CandidateArray below = closure(run, &virtual, children_of);
    CandidateArray above = closure(run, &virtual, parents_of);
    add_methods(&dispatch, &dispatch.overriding, &below);
    add_methods(&dispatch, &dispatch.overridden, &above);
    if (above.count > virtual.count) {
        CandidateArray receivers = classes_below(run, &above);
        CandidateArray instances = classes_below(run, &virtual);
        CandidateArray possible = closure(run, &instances, parents_of);
        add_names(&dispatch.receivers, &receivers);
        add_names(&dispatch.possible, &possible);
    }
    return dispatch;
}

static bool holds_any(const Map *set, Slice identities)
{
    Slice identity;
    while (slice_next(&identities, '\0', &identity)) {
        if (map_find(set, identity))
            return true;
    }
    return false;
}

bool dispatch_reaches(const Dispatch *dispatch, const Resolved *resolved)
{
    const Rules *rules = &resolved->rules;
    Slice identities = signature_identities(rules->signature);
    Name receiver = identities.length ? rules->scope : EMPTY_SLICE;
    if (identities.length == 0 && rules->type != XREF_TEXT)
        identities = signature_identities(resolved->outcome.target.definition.signature);
    if (holds_any(&dispatch->overriding, identities))
        return true;
    bool is_direct = slice_equal(name_last(receiver), resolved->reference.identifier) &&
                     slice_equal(name_parent(receiver), rules->qualifier);
    /* A receiver that has no such method, as a smart pointer has not, tells nothing. */
    return holds_any(&dispatch->overridden, identities) && !is_direct &&
           (!map_find(&dispatch->receivers, receiver) || map_find(&dispatch->possible, receiver));
}
