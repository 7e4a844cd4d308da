/* `import` and `export`. */
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/walk.h"

/* ---- Modules that strings name --------------------------------------------------------------- */

static Use *use_module(Reader *reader, Slice module)
{
    return use_as(use_member(reader, use_scope(reader, EMPTY_SLICE), module, JS_MODULES),
                  XREF_IMPORT);
}

Symbol *js_define_module(Reader *reader, Slice name, unsigned flags, const Node *extent)
{
    Symbol *module =
        define(reader, EMPTY_SLICE, name, (Sort){"module", JS_MODULE, XREF_SCOPE | flags}, extent);
    module->entity.definition.exports = SLICE("!default:*\0!itself:*\0*");
    define_alias(reader, name, self_member_of(reader->arena, name),
                 (Sort){"module", JS_MODULE, XREF_SYNONYM}, use_module(reader, name));
    return module;
}

/* Links an import that may mean several modules to the first of them that exists. One link serves
 * all the modules with the same last name, which is the usual case. Returns the first link. */
static Use *link_to_first(Reader *reader, Use *members, SliceArray modules, Slice written)
{
    Use *first = NULL;
    Map linked = map_on(reader->arena);
    for (size_t i = 0; i < modules.count; i++) {
        MapEntry *name = map_add(&linked, self_member_of(reader->arena, modules.items[i]));
        if (!name || name->number++ > 0)
            continue;
        Use *link = use_as(use_member(reader, members, name->key, JS_MODULES), XREF_IMPORT);
        link->flags = XREF_TENTATIVE;
        use_written_as(reader, link, written);
        first = first ? first : link;
    }
    return first;
}

/* `routes_of`, unless NULL, gains the exports of each module that the string may mean. */
static Imported link_specifier(Reader *reader, const Node *specifier, Symbol *routes_of)
{
    SliceArray modules = modules_of_specifier(reader->source, js_key(specifier));
    Imported imported = {.members = use_scopes(reader, modules.items, modules.count)};
    for (size_t i = 0; i < modules.count; i++) {
        Use *module = use_module(reader, modules.items[i]);
        module->flags = routes_of ? XREF_EXPORTED : 0;
        symbol_add_route(reader, routes_of, module);
        if (i == 0) {
            imported.itself = module;
            imported.default_name = default_export_of(reader->arena, modules.items[i]);
        }
        imported.members->meaning.is_foreign = module_is_package(modules.items[i]);
    }
    if (modules.count > 1)
        imported.itself = link_to_first(reader, imported.members, modules, js_key(specifier));
    else if (imported.itself)
        use_written_as(reader, imported.itself, js_key(specifier));
    return imported;
}

Imported js_import(Reader *reader, const Node *specifier)
{
    return link_specifier(reader, specifier, NULL);
}

Use *js_use_export(Reader *reader, const Imported *module, Slice name)
{
    bool is_default = slice_is(name, "default");
    Use *use =
        use_member(reader, module->members, is_default ? module->default_name : name, JS_NAMES);
    if (is_default)
        use_written_as(reader, use, name);
    use->flags = XREF_NARROWED;
    return use_as(use, XREF_IMPORT);
}

Use *js_use_default_of(Reader *reader, Use *name, Slice written)
{
    const Binding *binding =
        binding_in(reader, script_of(reader)->top, name->identifier, JS_SEES(JS_IMPORT));
    if (!binding || !binding->members || binding->members->meaning.scope_count == 0)
        return NULL;
    Slice identifier = default_export_of(reader->arena, binding->members->meaning.scopes[0]);
    Use *use = use_member(reader, name, identifier, JS_VALUES);
    use_written_as(reader, use, written);
    return use;
}

/* ---- Imports --------------------------------------------------------------------------------- */

void js_bind_import(Reader *reader, Scope *scope, Slice identifier, Use *origin, Use *members)
{
    if (!origin)
        return;
    Binding *binding = declare_import(reader, scope, identifier,
                                      (Sort){"import", JS_IMPORT, XREF_PRIVATE}, origin);
    binding->members = members;
}

static void read_import_clause(Reader *reader, const Node *clause, const Imported *module)
{
    Scope *scope = reader->scope;
    FOR_EACH_CHILD (part, clause) {
        if (node_is(part, "identifier")) {
            Use *origin = js_use_export(reader, module, SLICE("default"));
            use_written_as(reader, origin, part->text);
            js_bind_import(reader, scope, part->text, origin, NULL);
        } else if (node_is(part, "namespace_import")) {
            js_bind_import(reader, scope, node_text(part->child), module->itself, module->members);
        } else if (node_is(part, "import_specifier")) {
            Slice name = js_key(node_field(part, "name"));
            const Node *alias = node_field(part, "alias");
            Use *origin = js_use_export(reader, module, name.length > 0 ? name : SLICE("default"));
            js_bind_import(reader, scope, alias ? alias->text : name, origin, NULL);
        } else {
            read_import_clause(reader, part, module);
        }
    }
}

void js_read_import(Reader *reader, const Node *node)
{
    const Node *required = node_find(node, "import_require_clause");
    const Node *specifier = node_field(required ? required : node, "source");
    if (!specifier)
        return;
    Imported module = js_import(reader, specifier);
    if (required)
        js_bind_import(reader, reader->scope, node_text(required->child),
                       js_use_export(reader, &module, SLICE("default")), module.members);
    read_import_clause(reader, node_find(node, "import_clause"), &module);
}

/* `import Name = Space.Name` */
void js_read_import_alias(Reader *reader, const Node *node)
{
    if (!node->child)
        return;
    js_bind_import(reader, reader->scope, node->child->text, read_node(reader, node->child->next),
                   NULL);
    if (node_is(node->parent, "export_statement"))
        ARRAY_PUSH(reader->arena, &script_of(reader)->exported, node->child->text);
}

/* ---- Exports --------------------------------------------------------------------------------- */

/* The scope that an `export` adds to: the enclosing namespace or `declare module`, or else the
 * file's module. */
static Name exporter(const Reader *reader)
{
    return reader->scope->kind == SCOPE_NAMESPACE ? reader->scope->name
                                                  : symbol_name(script_of(reader)->module);
}

void js_define_export(Reader *reader, Slice name, Use *origin)
{
    if (!origin || name.length == 0)
        return;
    Name scope = exporter(reader);
    bool is_default = slice_is(name, "default");
    /* A doc link may name an export without its module only if the export renames it. Otherwise the
     * link finds the definition itself. */
    unsigned flags = is_default || slice_equal(name, origin->identifier) ? 0 : XREF_IN_MODULE;
    origin->flags |= XREF_NARROWED;
    Symbol *alias =
        define_alias(reader, scope, is_default ? default_export_of(reader->arena, scope) : name,
                     (Sort){"export", JS_IMPORT, flags}, origin);
    Slice written = reader_holds(reader, name) ? name : origin->written;
    if (is_default && written.length > 0)
        alias->entity.definition.span = reader_span(reader, written);
}

void js_export_default(Reader *reader, const Node *statement, const Node *value)
{
    const Node *inner = js_unwrap(value);
    if (node_is(inner, "identifier") || node_is(inner, "member_expression")) {
        Use *origin = read_node(reader, inner);
        if (origin)
            origin->spaces = JS_NAMES;
        js_define_export(reader, SLICE("default"), origin);
        return;
    }
    /* `module.exports = class Shape {}` is known by that name. */
    const Node *name =
        js_is_function(inner) || node_is(inner, "class") ? node_field(inner, "name") : NULL;
    Name scope = exporter(reader);
    Slice identifier = name ? name->text : default_export_of(reader->arena, scope);
    Sort sort = {"constant", node_is(inner, "class") ? JS_BOTH : JS_VALUE,
                 name ? XREF_IN_MODULE : 0};
    Symbol *symbol = define(reader, scope, identifier, sort, statement);
    if (name)
        js_define_export(
            reader, SLICE("default"),
            use_unlinked(use_member(reader, use_scope(reader, scope), name->text, JS_NAMES)));
    js_read_value(reader, symbol, statement, value, (Receiver){0});
    js_document(reader, symbol, statement);
}

void js_export_members_of(Reader *reader, const Node *specifier)
{
    link_specifier(reader, specifier, script_of(reader)->module);
}

static void read_export_clause(Reader *reader, const Node *clause, const Node *specifier)
{
    Imported module = specifier ? js_import(reader, specifier) : (Imported){0};
    FOR_EACH_CHILD (item, clause) {
        Slice name = js_key(node_field(item, "name"));
        Slice alias = node_field(item, "alias") ? js_key(node_field(item, "alias")) : name;
        Use *origin =
            specifier ? js_use_export(reader, &module, name) : use_name(reader, name, JS_NAMES);
        if (specifier || !slice_equal(name, alias))
            js_define_export(reader, alias, origin);
        else
            ARRAY_PUSH(reader->arena, &script_of(reader)->exported, name);
    }
}

void js_read_export(Reader *reader, const Node *node)
{
    const Node *specifier = node_field(node, "source");
    const Node *declaration = node_field(node, "declaration");
    const Node *space = node_find(node, "namespace_export");
    if (declaration) {
        read_children(reader, node);
        Slice name = node_text(node_field(declaration, "name"));
        if (node_has_keyword(node, "default") && name.length > 0)
            js_define_export(reader, SLICE("default"),
                             use_unlinked(use_name(reader, name, JS_NAMES)));
    } else if (node_find(node, "export_clause")) {
        read_export_clause(reader, node_find(node, "export_clause"), specifier);
    } else if (specifier && space) {
        js_define_export(reader, js_key(space->child), js_import(reader, specifier).itself);
    } else if (specifier) {
        js_export_members_of(reader, specifier);
    } else if (node_field(node, "value")) {
        read_children_except(reader, node, "value");
        js_export_default(reader, node, node_field(node, "value"));
    } else if (node->child && !node_has_keyword(node, "namespace")) { /* export = value */
        js_export_whole(reader, node, node->child);
    }
}
