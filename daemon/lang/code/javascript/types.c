/* What TypeScript adds: types, interfaces, enums and namespaces. */
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/walk.h"

/* ---- Types ----------------------------------------------------------------------------------- */

Use *js_read_type_name(Reader *reader, const Node *node)
{
    return use_name(reader, node->text, JS_TYPES);
}

Use *js_read_qualified_type(Reader *reader, const Node *node)
{
    Use *space = read_node(reader, node_field(node, "module"));
    return use_member(reader, space, node_text(node_field(node, "name")), JS_TYPES | JS_MEMBERS);
}

Use *js_read_generic_type(Reader *reader, const Node *node)
{
    const Node *name = node_field(node, "name");
    const Node *arguments = node_field(node, "type_arguments");
    Use *generic = read_node(reader, name);
    if (!word_is_among(node_text(name), "NonNullable Omit Partial Pick Readonly Required"))
        return type_read_arguments(reader, generic, arguments);
    /* These have the members of their first argument. */
    Use *first = NULL;
    FOR_EACH_CHILD (argument, arguments) {
        Use *type = read_node(reader, argument);
        first = argument->previous ? first : type;
    }
    return first;
}

/* `Shape | null` is as good as `Shape`. */
Use *js_read_union_type(Reader *reader, const Node *node)
{
    Use *only = NULL;
    size_t count = 0;
    FOR_EACH_CHILD (choice, node) {
        if (!node_says(choice, "null") && !node_says(choice, "undefined")) {
            only = read_node(reader, choice);
            count++;
        }
    }
    return count == 1 ? only : NULL;
}

/* Also the `K` of `[K in Keys]` and the `R` of `infer R`. */
void js_read_type_parameter(Reader *reader, const Node *node)
{
    const Node *name = node_find(node, "type_identifier");
    Scope *scope = reader->scope;
    /* An `infer` within a function type or an object type binds in the conditional around that. */
    for (const Node *outer = node_is(node, "infer_type") ? node->parent : NULL;
         outer && !node_is(outer, "conditional_type") && scope->parent; outer = outer->parent) {
        if (node_field(outer, "parameters") || node_is(outer, "index_signature"))
            scope = scope->parent;
    }
    Binding *binding = bind_name(reader, scope, node_text(name), JS_SEES(JS_TYPE));
    Use *bound = NULL;
    FOR_EACH_CHILD (child, node) {
        Use *type = child != name ? read_node(reader, child) : NULL;
        bound = node_is(child, "constraint") ? type : bound;
    }
    unsigned index = 0;
    for (const Node *earlier = node->previous; earlier && index < XREF_LAST_ARGUMENT - 1;
         earlier = earlier->previous)
        index++;
    /* A function's arguments are mostly inferred, so only its bounds are known. */
    bool is_of_type = node_is(node, "type_parameter") && node->parent &&
                      !node_field(node->parent->parent, "parameters");
    binding->members =
        is_of_type ? type_parameter(reader, index, bound) : type_of_value(reader, bound);
}

void js_read_index_signature(Reader *reader, const Node *node)
{
    scope_open(reader, SCOPE_BLOCK);
    read_children_except(reader, node, "name");
    scope_close(reader);
}

/* What the condition infers is seen only where it holds. */
void js_read_conditional_type(Reader *reader, const Node *node)
{
    read_node(reader, node_field(node, "left"));
    scope_open(reader, SCOPE_BLOCK);
    read_children_except(reader, node, "left alternative");
    scope_close(reader);
    read_node(reader, node_field(node, "alternative"));
}

void js_read_tuple_member(Reader *reader, const Node *node)
{
    read_node(reader, node_field(node, "type"));
}

void js_read_object_type(Reader *reader, const Node *node)
{
    js_read_members(reader, node, (Receiver){0});
}

/* ---- Declarations ---------------------------------------------------------------------------- */

/* Opens a scope for the declaration's type parameters. */
static Symbol *open_declaration(Reader *reader, const Node *node, Sort sort, const Node *body)
{
    Symbol *symbol =
        js_declare(reader, reader->scope, node_field(node, "name"), sort, node)->symbol;
    symbol_set_prototype(reader, symbol, node, body);
    reader_enter(reader, symbol);
    scope_open(reader, SCOPE_BLOCK);
    read_node(reader, node_field(node, "type_parameters"));
    return symbol;
}

static void close_declaration(Reader *reader, const Node *node, Symbol *symbol, Name enclosing)
{
    js_document(reader, symbol, node);
    scope_close(reader);
    reader->enclosing = enclosing;
}

void js_read_interface(Reader *reader, const Node *node)
{
    Name enclosing = reader->enclosing;
    const Node *body = node_field(node, "body");
    Symbol *symbol = open_declaration(
        reader, node, (Sort){"interface", JS_TYPE, XREF_SCOPE | XREF_REOPENED}, body);
    FOR_EACH_CHILD (base, node_find(node, "extends_type_clause"))
        symbol_add_route(reader, symbol, use_as(read_node(reader, base), XREF_BASE));
    js_read_members(reader, body, (Receiver){.owner = symbol_name(symbol)});
    close_declaration(reader, node, symbol, enclosing);
}

/* `type A = B & { c: C }` has the members of both. */
static void read_aliased(Reader *reader, Symbol *symbol, const Node *type)
{
    if (node_is(type, "object_type")) {
        js_read_members(reader, type, (Receiver){.owner = symbol_name(symbol)});
    } else if (node_is(type, "intersection_type")) {
        FOR_EACH_CHILD (part, type)
            read_aliased(reader, symbol, part);
    } else {
        Use *aliased = read_node(reader, type);
        symbol_add_route(reader, symbol, aliased);
        if (symbol && node_fills(type, "value"))
            symbol->type = aliased;
    }
}

void js_read_type_alias(Reader *reader, const Node *node)
{
    Name enclosing = reader->enclosing;
    const Node *value = node_field(node, "value");
    Symbol *symbol = open_declaration(reader, node, (Sort){"type", JS_TYPE, XREF_SCOPE},
                                      node_is(value, "object_type") ? value : NULL);
    read_aliased(reader, symbol, value);
    close_declaration(reader, node, symbol, enclosing);
}

void js_read_enum(Reader *reader, const Node *node)
{
    Name enclosing = reader->enclosing;
    const Node *body = node_field(node, "body");
    Symbol *symbol = open_declaration(reader, node, (Sort){"enum", JS_BOTH, XREF_SCOPE}, body);
    FOR_EACH_CHILD (entry, body) {
        const Node *name = node_is(entry, "enum_assignment") ? node_field(entry, "name") : entry;
        Symbol *member = js_define_member(reader, symbol_name(symbol), name, "enumerator", entry);
        Binding *binding = bind_name(reader, reader->scope, js_key(name), JS_VALUES);
        if (member) {
            member->entity.definition.space = JS_VALUE;
            binding_set_symbol(binding, member);
        }
        symbol_set_prototype(reader, member, entry, NULL);
        read_node(reader, node_field(entry, "value"));
        js_document(reader, member, entry);
    }
    close_declaration(reader, node, symbol, enclosing);
}

/* ---- Namespaces ------------------------------------------------------------------------------ */

/* Its other openings, in any file, may declare what this one does not. */
static void open_namespace(Reader *reader, Symbol *symbol, const Node *node)
{
    if (!symbol) {
        scope_open(reader, SCOPE_FUNCTION);
        return;
    }
    Scope *scope = scope_open_named(reader, SCOPE_NAMESPACE, symbol_name(symbol));
    scope_add_fallback(reader, scope, use_scope(reader, scope->name), XREF_ALL_SPACES);
    symbol_set_prototype(reader, symbol, node, node_field(node, "body"));
    reader_enter(reader, symbol);
}

/* `namespace A.B` opens both. Returns the innermost. */
static Symbol *open_namespaces(Reader *reader, const Node *name, const Node *node)
{
    if (node_field(name, "property")) {
        open_namespaces(reader, node_field(name, "object"), node);
        name = node_field(name, "property");
    }
    Symbol *symbol =
        js_declare(reader, reader->scope, name, (Sort){"namespace", JS_BOTH, XREF_SCOPE}, node)
            ->symbol;
    open_namespace(reader, symbol, node);
    return symbol;
}

void js_read_namespace(Reader *reader, const Node *node)
{
    Scope *outer = reader->scope;
    Name enclosing = reader->enclosing;
    const Node *name = node_field(node, "name");
    Symbol *symbol;
    if (node_is(name, "string")) { /* `declare module "name"` */
        SliceArray modules = modules_of_specifier(reader->source, js_key(name));
        Slice module = modules.count > 0 ? modules.items[modules.count - 1] : EMPTY_SLICE;
        symbol = js_define_module(reader, module, XREF_DECLARATION, node);
        open_namespace(reader, symbol, node);
    } else {
        symbol = open_namespaces(reader, name, node);
    }
    js_read_statements(reader, node_field(node, "body"));
    js_document(reader, symbol, node);
    reader->scope = outer;
    reader->enclosing = enclosing;
}

void js_read_ambient(Reader *reader, const Node *node)
{
    if (!node_has_keyword(node, "global")) {
        read_children(reader, node);
        return;
    }
    scope_open_named(reader, SCOPE_NAMESPACE, EMPTY_SLICE);
    js_read_statements(reader, node_find(node, "statement_block"));
    scope_close(reader);
}
