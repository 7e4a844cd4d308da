#include "lang/code/tree_sitter/settle.h"

#include "lang/code/tree_sitter/reader.h"
#include "lang/code/tree_sitter/types.h"

/* These limits keep the time linear on generated code with very long chains of members or
 * imports. */
enum { LONGEST_CHAIN = 64, MOST_SCOPES = 32 };

static const Meaning unknown = {.kind = MEANS_UNKNOWN};

/* ---- From an identifier to its binding ------------------------------------------------------- */

/* In `use log::log` the first `log` is not the one that the statement binds. */
static bool is_made_from(const Binding *binding, const Use *use)
{
    const Use *root = binding->origin;
    while (root && root->object)
        root = root->object;
    return root == use;
}

/* `position` is NULL for a use that runs after the whole scope has. */
static Binding *binding_at(Reader *reader, const Scope *scope, const Use *use, const char *position)
{
    Binding *binding = binding_in(reader, scope, use->identifier, use->spaces);
    Binding *earliest = NULL;
    for (unsigned tried = 0; binding && tried < MOST_REBINDINGS; tried++) {
        if ((binding->spaces & use->spaces) && !is_made_from(binding, use)) {
            if (!position || !binding->bound_at || binding->bound_at <= position)
                return binding;
            earliest = binding;
        }
        binding = binding->earlier;
    }
    if (binding)
        xref_add_notice(reader->builder,
                        SLICE("only the last 256 bindings of a name in one scope are searched, so "
                              "earlier uses may have no target; use more names"));
    return scope->is_ordered && !binding ? NULL : earliest;
}

static Binding *find_binding(Reader *reader, const Use *use)
{
    bool is_in_code = use->type != XREF_TEXT && reader_holds(reader, use->identifier);
    const char *position = is_in_code ? use->identifier.data : NULL;
    for (const Scope *scope = use->scope; scope; scope = scope->parent) {
        if (scope->kind == SCOPE_CLASS && scope != use->scope)
            continue;
        Binding *binding = binding_at(reader, scope, use, position);
        if (binding)
            return binding;
        if (scope->kind == SCOPE_FUNCTION)
            position = NULL;
    }
    return NULL;
}

/* ---- Meanings -------------------------------------------------------------------------------- */

/* Adds the scopes that `meaning` names in full. */
static void add_scopes(Reader *reader, SliceArray *scopes, const Meaning *meaning)
{
    for (size_t i = 0; i < meaning->scope_count && scopes->count < MOST_SCOPES; i++) {
        Name scope = meaning->scopes[i];
        if (meaning->name.length > 0)
            scope = name_join(reader->arena, scope, meaning->name);
        ARRAY_PUSH(reader->arena, scopes, scope);
    }
}

/* The same meaning, with its name moved into its scopes. */
static Meaning flattened(Reader *reader, Meaning meaning)
{
    if (meaning.name.length == 0)
        return meaning;
    SliceArray scopes = {0};
    add_scopes(reader, &scopes, &meaning);
    meaning.name = EMPTY_SLICE;
    meaning.scopes = scopes.items;
    meaning.scope_count = scopes.count;
    return meaning;
}

static bool is_too_long(Reader *reader, size_t step_count)
{
    if (step_count < LONGEST_CHAIN)
        return false;
    xref_add_notice(reader->builder,
                    SLICE("only 64 steps of a chain of members or assignments are followed, so "
                          "the rest has no sure target; split it"));
    return true;
}

static bool enter(Reader *reader)
{
    if (is_too_long(reader, reader->settling_depth))
        return false;
    reader->settling_depth++;
    return true;
}

static Meaning qualifier_of(Reader *reader, Use *object);

/* A generic type has the members of its bare name. Only the store can follow any other step. */
static Meaning qualifier_of_step(Reader *reader, const TypeStep *step)
{
    if (step->kind != XREF_CHAIN_NAMED || step->argument_count == 0 || !enter(reader))
        return unknown;
    Meaning meaning = qualifier_of(reader, step->of);
    reader->settling_depth--;
    return meaning;
}

/* What the names of an object's members start with. Imports are seen through. */
static Meaning qualifier_of(Reader *reader, Use *object)
{
    if (object && object->step)
        return qualifier_of_step(reader, object->step);
    Meaning meaning = object ? settle(reader, object) : unknown;
    const Binding *binding = object ? object->binding : NULL;
    if (binding && (binding->members || binding->origin) && enter(reader)) {
        meaning = qualifier_of(reader, binding->members ? binding->members : binding->origin);
        reader->settling_depth--;
        if (binding->is_value)
            meaning = flattened(reader, meaning);
        meaning.is_instance |= binding->is_value;
        meaning.is_unbound = false;
        return meaning;
    }
    bool is_opaque = meaning.is_instance || (binding && binding->is_value);
    return meaning.kind != MEANS_NAMED || is_opaque ? unknown : meaning;
}

Meaning settle_members(Reader *reader, Use *object)
{
    return flattened(reader, qualifier_of(reader, object));
}

static Meaning settle_unbound(Reader *reader, const Use *use)
{
    SliceArray scopes = {0};
    for (const Scope *scope = use->scope; scope; scope = scope->parent) {
        if (scope->fallbacks.count > MOST_SCOPES)
            xref_add_notice(reader->builder,
                            arena_format(reader->arena,
                                         "its code sees only the first %d `*` imports of a scope; "
                                         "import the rest by name",
                                         MOST_SCOPES));
        for (size_t i = 0; i < scope->fallbacks.count && i < MOST_SCOPES; i++) {
            const Fallback *fallback = &scope->fallbacks.items[i];
            if (fallback->spaces & use->spaces) {
                Meaning members = qualifier_of(reader, fallback->object);
                add_scopes(reader, &scopes, &members);
            }
        }
    }
    return (Meaning){MEANS_NAMED, use->identifier, scopes.items, scopes.count, .is_unbound = true};
}

static Meaning settle_identifier(Reader *reader, Use *use)
{
    const Binding *binding = use->binding = find_binding(reader, use);
    if (!binding)
        return settle_unbound(reader, use);
    /* Code goes by way of the alias, so that its users can be listed. A doc link goes straight to
     * the origin, so that it counts as broken if that is gone. */
    if (binding->origin && (!binding->symbol || use->type == XREF_TEXT)) {
        Meaning meaning = settle(reader, binding->origin);
        meaning.is_unbound = false;
        return meaning;
    }
    if (!binding->symbol)
        return (Meaning){.kind = MEANS_LOCAL};
    return (Meaning){MEANS_NAMED, name_last(symbol_name(binding->symbol)), &binding->home,
                     .scope_count = 1};
}

static Meaning settle_member(Reader *reader, const Use *use)
{
    Meaning meaning = qualifier_of(reader, use->object);
    if (meaning.kind != MEANS_NAMED || is_too_long(reader, name_count(meaning.name)))
        return unknown;
    meaning.name = meaning.name.length > 0 ? name_join(reader->arena, meaning.name, use->identifier)
                                           : use->identifier;
    return meaning;
}

static Meaning settle_either(Reader *reader, const Use *use)
{
    Meaning first = qualifier_of(reader, use->object);
    if (use->alternative == use->object)
        return first;
    Meaning second = qualifier_of(reader, use->alternative);
    SliceArray scopes = {0};
    add_scopes(reader, &scopes, &first);
    add_scopes(reader, &scopes, &second);
    return scopes.count > 0
               ? (Meaning){MEANS_NAMED, .scopes = scopes.items, .scope_count = scopes.count}
               : unknown;
}

Meaning settle(Reader *reader, Use *use)
{
    if (use->meaning.kind != MEANS_UNSETTLED)
        return use->meaning;
    use->meaning = unknown; /* so that a cycle of imports ends here */
    if (use->step)
        use->meaning = qualifier_of_step(reader, use->step);
    else if (enter(reader)) {
        use->meaning = use->scope         ? settle_identifier(reader, use)
                       : use->alternative ? settle_either(reader, use)
                                          : settle_member(reader, use);
        reader->settling_depth--;
    }
    return use->meaning;
}
