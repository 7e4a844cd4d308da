#include "resolve/interpretations.h"

#include "findings/singular.h"

static void add_scope(Arena *arena, SliceArray *scopes, Name scope)
{
    for (size_t i = 0; i < scopes->count; i++) {
        if (slice_equal(scopes->items[i], scope))
            return;
    }
    ARRAY_PUSH(arena, scopes, scope);
}

/* The global scope is not among the parents. */
static void add_with_parents(Arena *arena, SliceArray *scopes, Name scope)
{
    for (; scope.length > 0; scope = name_parent(scope))
        add_scope(arena, scopes, scope);
}

static SliceArray scopes_to_try(Arena *arena, const Rules *rules)
{
    SliceArray scopes = {0};
    bool tries_parents = rules->order == XREF_SCOPE_THEN_GLOBAL || rules->order == XREF_RELATIVE;
    if (rules->order != XREF_ABSOLUTE)
        add_scope(arena, &scopes, rules->scope);
    if (rules->order == XREF_SCOPE_THEN_GLOBAL)
        add_scope(arena, &scopes, EMPTY_SLICE);
    if (tries_parents)
        add_with_parents(arena, &scopes, rules->scope);
    if (rules->order != XREF_LISTED)
        add_scope(arena, &scopes, EMPTY_SLICE);

    Decoder using_scopes = rules->using_scopes;
    while (decoder_has_more(&using_scopes)) {
        Name scope = decode_text(&using_scopes);
        (tries_parents ? add_with_parents : add_scope)(arena, &scopes, scope);
    }
    return scopes;
}

/* The name as written, then without its parameters, then its singular forms. */
static SliceArray names_to_try(Arena *arena, Slice identifier, const Rules *rules)
{
    SliceArray names = {0};
    ARRAY_PUSH(arena, &names, name_join(arena, rules->qualifier, identifier));
    if (rules->flags & XREF_PLURAL) {
        Slice bare = rules->signature.length > 0 ? without_parameters(identifier) : EMPTY_SLICE;
        if (bare.length > 0)
            ARRAY_PUSH(arena, &names, name_join(arena, rules->qualifier, bare));
        SliceArray forms = singular_forms(arena, identifier);
        for (size_t i = 0; i < forms.count; i++)
            ARRAY_PUSH(arena, &names, name_join(arena, rules->qualifier, forms.items[i]));
    }
    return names;
}

static void add_each(Arena *arena, InterpretationArray *list, Name scope, const SliceArray *names,
                     Match match, Reach reach)
{
    for (size_t i = 0; i < names->count; i++)
        ARRAY_PUSH(arena, list,
                   (Interpretation){name_join(arena, scope, names->items[i]), match, reach});
}

static void add_within_reach(Arena *arena, InterpretationArray *list, const SliceArray *names,
                             const Rules *rules, Reach reach)
{
    if (rules->order == XREF_BY_NAME) {
        add_each(arena, list, EMPTY_SLICE, names, MATCH_ONLY_MEMBER, reach);
    } else if (rules->order == XREF_NEAREST) {
        add_each(arena, list, rules->scope, names, MATCH_WHOLE_NAME, reach);
        add_each(arena, list, EMPTY_SLICE, names, MATCH_NEAREST_SUFFIX, reach);
    } else {
        SliceArray scopes = scopes_to_try(arena, rules);
        for (size_t i = 0; i < scopes.count; i++)
            add_each(arena, list, scopes.items[i], names, MATCH_WHOLE_NAME, reach);
        if (rules->flags & XREF_ANY_MODULE)
            add_each(arena, list, EMPTY_SLICE, names, MATCH_IN_MODULE, reach);
    }
}

InterpretationArray interpretations_of(Arena *arena, Slice realm, Slice identifier,
                                       const Rules *rules)
{
    InterpretationArray list = {0};
    if (rules->order == XREF_BY_NAME && rules->receiver.length > 0)
        return list;
    SliceArray names = names_to_try(arena, identifier, rules);
    if (rules->type == XREF_TEXT && realm.length == 0) {
        add_within_reach(arena, &list, &names, rules, REACH_ALL_LANGUAGES);
        return list;
    }
    add_within_reach(arena, &list, &names, rules, REACH_OWN_LANGUAGE);
    if (rules->type == XREF_TEXT)
        add_within_reach(arena, &list, &names, rules, REACH_OTHER_LANGUAGES);
    return list;
}
