/* Imports, and what a module offers to `import *`. */
#include "lang/code/python/walk.h"
#include "lang/comments/docstring/python_builtins.h"

Use *python_search_path(Reader *reader, Slice first)
{
    const ModulePlace *module_place = &python_of(reader)->module_place;
    if (python_is_standard_module(first))
        return use_scope(reader, EMPTY_SLICE);
    /* `import redis` in `backends/redis.py` does not mean that file. */
    SliceArray path = module_place->search_path;
    size_t skipped = path.count > 1 && slice_equal(path.items[0], module_place->package) &&
                     slice_equal(first, name_last(module_place->module)) &&
                     !slice_equal(module_place->module, module_place->package);
    return use_scopes(reader, path.items + skipped, path.count - skipped);
}

/* Each part of `a.b.c` links to its module. Returns the last, and the first through `first`. */
static Use *read_module_path(Reader *reader, Use *start, const Node *path, Use **first)
{
    Use *use = start;
    FOR_EACH_CHILD (part, path) {
        bool is_first = part == path->child;
        Use *object = use ? use : python_search_path(reader, part->text);
        use = use_as(use_member(reader, object, part->text, PYTHON_MODULES), XREF_IMPORT);
        if (is_first && first)
            *first = use;
        /* Module names leave out a `src` that is no package, but some projects import through it.
         */
        if (is_first && !start && node_says(part, "src"))
            use = use_either(reader, use, object);
    }
    return use;
}

static void bind_import(Reader *reader, Slice identifier, Use *origin, bool is_own_module)
{
    Scope *scope = reader->scope;
    /* Of alternatives, as in `try` and `except ImportError`, the first counts. */
    if (!origin || binding_in(reader, scope, identifier, PYTHON_ANYTHING))
        return;
    unsigned space = scope->kind == SCOPE_CLASS ? PYTHON_MEMBER : PYTHON_NAME;
    if (is_own_module) /* an alias would have its origin's name, and so lead to itself */
        bind_name(reader, scope, identifier, XREF_SPACE_BIT(space))->origin = origin;
    else
        declare_import(reader, scope, identifier, (Sort){"import", space, 0}, origin);
}

void python_read_import(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (item, node) {
        const Node *alias = node_field(item, "alias");
        const Node *path = alias ? node_field(item, "name") : item;
        Use *first = NULL;
        Use *last = read_module_path(reader, NULL, path, &first);
        bind_import(reader, node_text(alias ? alias : node_child(path)), alias ? last : first,
                    false);
    }
}

/* The module of `from MODULE import`. Its name is set only if it is written as dots alone, or in
 * full. */
static Use *read_source(Reader *reader, const Node *source, Name *name)
{
    if (!node_is(source, "relative_import")) {
        *name = name_parse(reader->arena, node_text(source));
        return read_module_path(reader, NULL, source, NULL);
    }
    Name package = python_of(reader)->module_place.package;
    for (size_t dots = node_text(source->child).length; dots > 1; dots--)
        package = package.length > 0 ? name_parent(package) : SLICE("(above the root)");
    const Node *path = node_find(source, "dotted_name");
    *name = name_join(reader->arena, package, name_parse(reader->arena, node_text(path)));
    return read_module_path(reader, use_scope(reader, package), path, NULL);
}

static void read_star(Reader *reader, Use *source, Name name)
{
    if (source->identifier.length == 0) /* `from . import *` */
        source = use_member(reader, use_scope(reader, name_parent(name)),
                            arena_copy(reader->arena, name_last(name)), PYTHON_MODULES);
    source->flags |= XREF_EXPORTED;
    if (python_of(reader)->module)
        symbol_add_route(reader, python_of(reader)->module, source);
    else
        scope_add_fallback(reader, python_of(reader)->module_scope, source, PYTHON_ANYTHING);
}

void python_read_import_from(Reader *reader, const Node *node)
{
    Name name;
    Use *source = read_source(reader, node_field(node, "module_name"), &name);
    if (!source)
        return;
    if (node_find(node, "wildcard_import"))
        read_star(reader, source, name);
    FOR_EACH_CHILD (item, node) {
        if (!node_fills(item, "name"))
            continue;
        const Node *alias = node_field(item, "alias");
        Slice imported = node_text(alias ? node_field(item, "name") : item);
        Slice bound = alias ? alias->text : imported;
        Use *origin = use_as(use_member(reader, source, imported, PYTHON_ANYTHING), XREF_IMPORT);
        bind_import(reader, bound, origin,
                    slice_equal(name, reader->module) && slice_equal(bound, imported));
    }
}

void python_read_all(Reader *reader, const Node *value)
{
    Python *python = python_of(reader);
    python->has_all = true;
    Slice listed = python_string(value);
    if (listed.length > 0) {
        name_append(&python->all, listed);
        use_member(reader, use_scope(reader, reader->module), listed, PYTHON_ANYTHING);
    } else if (node_is(value, "list") || node_is(value, "tuple") ||
               node_is(value, "expression_list") || node_is(value, "binary_operator") ||
               node_is(value, "parenthesized_expression")) {
        FOR_EACH_CHILD (item, value)
            python_read_all(reader, item);
    } else {
        python->all_is_computed = true;
        read_node(reader, value);
    }
}

void python_finish_module(Reader *reader)
{
    Python *python = python_of(reader);
    Symbol *module = python->module;
    if (!module)
        return;
    if (!python->has_all || python->all_is_computed)
        name_append(&python->all, SLICE("!_*\0*"));
    module->entity.definition.exports = buffer_slice(&python->all);

    /* A later `import *` overrides an earlier one. */
    Use **routes = module->routes.items;
    for (size_t low = 0, high = module->routes.count; low + 1 < high; low++, high--) {
        Use *route = routes[low];
        routes[low] = routes[high - 1];
        routes[high - 1] = route;
    }
}
