#include "lang/code/tree_sitter/names.h"

#include "base/hash.h"
#include "lang/code/tree_sitter/reader.h"
#include "lang/code/tree_sitter/types.h"

/* ---- Uses ------------------------------------------------------------------------------------ */

static Use *new_use(Reader *reader, Slice identifier, unsigned spaces)
{
    Use *use = ARENA_NEW(reader->arena, Use);
    if (!use)
        return &reader->spare.use;
    use->identifier = identifier;
    use->type = XREF_USE;
    use->spaces = spaces;
    use->enclosing = reader->enclosing;
    use_written_as(reader, use, identifier);
    return use;
}

void use_written_as(Reader *reader, Use *use, Slice written)
{
    if (reader_holds(reader, written)) {
        use->written = written;
        ARRAY_PUSH(reader->arena, &reader->uses, use);
    }
}

Use *use_ending_at(const Reader *reader, size_t first, const char *end)
{
    for (size_t i = first; i < reader->uses.count; i++) {
        Use *use = reader->uses.items[i];
        if (use->written.data + use->written.length == end)
            return use;
    }
    return NULL;
}

Use *use_name(Reader *reader, Slice identifier, unsigned spaces)
{
    Use *use = new_use(reader, identifier, spaces);
    use->scope = reader->scope;
    return use;
}

Use *use_member(Reader *reader, Use *object, Slice identifier, unsigned spaces)
{
    Use *use = new_use(reader, identifier, spaces);
    use->object = use == object ? NULL : object;
    return use;
}

Use *use_scopes(Reader *reader, const Name *scopes, size_t count)
{
    Use *use = new_use(reader, EMPTY_SLICE, 0);
    Name *copy = count > 0 ? ARENA_NEW_ARRAY(reader->arena, Name, count) : NULL;
    if (copy)
        memcpy(copy, scopes, count * sizeof *copy);
    use->meaning = (Meaning){MEANS_NAMED, .scopes = copy, .scope_count = copy ? count : 0};
    return use;
}

Use *use_scope(Reader *reader, Name scope)
{
    return use_scopes(reader, &scope, 1);
}

Use *use_either(Reader *reader, Use *first, Use *second)
{
    if (!first || !second)
        return first ? first : second;
    Use *use = use_member(reader, first, EMPTY_SLICE, 0);
    use->alternative = second;
    return use;
}

Use *use_as(Use *use, XrefType type)
{
    if (use)
        type_name(use)->type = type;
    return use;
}

Use *use_unlinked(Use *use)
{
    if (use)
        use->written = EMPTY_SLICE;
    return use;
}

/* ---- Scopes ---------------------------------------------------------------------------------- */

Scope *scope_open(Reader *reader, ScopeKind kind)
{
    Scope *scope = ARENA_NEW(reader->arena, Scope);
    if (!scope)
        return reader->scope;
    scope->parent = reader->scope;
    scope->kind = kind;
    reader->scope = scope;
    return scope;
}

Scope *scope_open_named(Reader *reader, ScopeKind kind, Name name)
{
    Scope *scope = scope_open(reader, kind);
    scope->name = name;
    scope->holds_symbols = true;
    return scope;
}

void scope_close(Reader *reader)
{
    if (reader->scope->parent)
        reader->scope = reader->scope->parent;
}

void scope_add_fallback(Reader *reader, Scope *scope, Use *object, unsigned spaces)
{
    if (object)
        ARRAY_PUSH(reader->arena, &scope->fallbacks, (Fallback){object, spaces});
}

Scope *scope_beyond_blocks(Scope *scope)
{
    while (scope->kind == SCOPE_BLOCK && scope->parent)
        scope = scope->parent;
    return scope;
}

/* ---- Symbols --------------------------------------------------------------------------------- */

Symbol *define(Reader *reader, Name scope, Slice identifier, Sort sort, const Node *extent)
{
    Symbol *symbol = ARENA_NEW(reader->arena, Symbol);
    if (!symbol)
        return &reader->spare.symbol;
    XrefDefinition *definition = &symbol->entity.definition;
    definition->name = name_join(reader->arena, scope, identifier);
    definition->separator = reader->syntax->separator;
    definition->space = sort.space;
    definition->flags = sort.flags;
    definition->kind = slice_of(sort.kind);
    definition->enclosing = reader->enclosing;
    if (reader_holds(reader, identifier))
        definition->span = reader_span(reader, identifier);
    else
        definition->span =
            reader_span(reader, (Slice){(extent ? extent->text : reader->source->text).data, 0});
    symbol->entity.first_line = definition->span.line;
    if (extent) {
        symbol->entity.first_line = reader_line(reader, extent->text.data);
        definition->last_line = reader_line(reader, node_end(extent) - 1);
    }
    ARRAY_PUSH(reader->arena, &reader->symbols, symbol);
    return symbol;
}

Symbol *define_alias(Reader *reader, Name scope, Slice identifier, Sort sort, Use *origin)
{
    sort.flags |= XREF_ALIAS;
    Symbol *alias = define(reader, scope, identifier, sort, NULL);
    symbol_add_route(reader, alias, origin);
    return alias;
}

void symbol_add_route(Reader *reader, Symbol *symbol, Use *route)
{
    route = type_name(route);
    if (symbol && route && !route->step)
        ARRAY_PUSH(reader->arena, &symbol->routes, route);
}

Name symbol_name(const Symbol *symbol)
{
    return symbol ? symbol->entity.definition.name : EMPTY_SLICE;
}

/* ---- Bindings -------------------------------------------------------------------------------- */

static uint64_t binding_key(const Scope *scope, Slice identifier)
{
    return hash_with((uintptr_t)scope, identifier);
}

Binding *bind_name(Reader *reader, Scope *scope, Slice identifier, unsigned spaces)
{
    uint64_t key = binding_key(scope, identifier);
    MapEntry *entry = map_add(&reader->bindings, MAP_KEY(key));
    Binding *binding = ARENA_NEW(reader->arena, Binding);
    if (!entry || !binding)
        return &reader->spare.binding;
    *binding = (Binding){.identifier = identifier, .spaces = spaces, .earlier = entry->pointer};
    entry->pointer = binding;
    scope->has_bindings = true;
    return binding;
}

void binding_set_symbol(Binding *binding, Symbol *symbol)
{
    binding->symbol = symbol;
    binding->home = name_parent(symbol_name(symbol));
}

Binding *declare(Reader *reader, Scope *scope, Slice identifier, Sort sort, const Node *extent)
{
    Binding *binding = bind_name(reader, scope, identifier, XREF_SPACE_BIT(sort.space));
    if (!scope->holds_symbols || identifier.length == 0)
        return binding;
    sort.flags |= scope->symbol_flags;
    if (scope->kind == SCOPE_MODULE && scope->name.length > 0 && !(sort.flags & XREF_ALIAS))
        sort.flags |= XREF_IN_MODULE;
    binding_set_symbol(binding, define(reader, scope->name, identifier, sort, extent));
    return binding;
}

Binding *declare_import(Reader *reader, Scope *scope, Slice identifier, Sort sort, Use *origin)
{
    sort.flags |= XREF_ALIAS;
    Binding *binding = declare(reader, scope, identifier, sort, NULL);
    binding->origin = origin;
    symbol_add_route(reader, binding->symbol, origin);
    return binding;
}

Binding *binding_in(const Reader *reader, const Scope *scope, Slice identifier, unsigned spaces)
{
    if (!scope->has_bindings)
        return NULL;
    uint64_t key = binding_key(scope, identifier);
    const MapEntry *entry = map_find(&reader->bindings, MAP_KEY(key));
    Binding *binding = entry ? entry->pointer : NULL;
    for (unsigned tried = 0; binding && tried < MOST_REBINDINGS; tried++) {
        if (binding->spaces & spaces)
            return binding;
        binding = binding->earlier;
    }
    return NULL;
}
