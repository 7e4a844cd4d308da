/* Classes, and the members of classes and interfaces. */
#include "lang/code/javascript/walk.h"

static XrefVisibility visibility_of(const Node *member, const Node *key)
{
    const Node *modifier = node_find(member, "accessibility_modifier");
    if (node_says(modifier, "private") || node_is(key, "private_property_identifier"))
        return XREF_VISIBLE_PRIVATE;
    return node_says(modifier, "protected") ? XREF_VISIBLE_PROTECTED : XREF_VISIBLE_UNKNOWN;
}

Symbol *js_define_member(Reader *reader, Name owner, const Node *key, const char *kind,
                         const Node *node)
{
    if (owner.length == 0 || js_key(key).length == 0)
        return NULL;
    Symbol *symbol =
        define(reader, owner, js_key(key),
               (Sort){kind, node_has_keyword(node, "static") ? JS_VALUE : JS_MEMBER, 0}, node);
    symbol->entity.definition.enclosing = owner;
    symbol->entity.definition.visibility = visibility_of(node, key);
    return symbol;
}

static void read_method(Reader *reader, const Node *node, Receiver receiver)
{
    const Node *name = node_field(node, "name");
    const char *kind = node_has_keyword(node, "get") || node_has_keyword(node, "set") ? "property"
                       : node_says(name, "constructor") ? "constructor"
                                                        : "method";
    Symbol *symbol = js_define_member(reader, receiver.owner, name, kind, node);
    symbol_set_prototype(reader, symbol, node, node_field(node, "body"));
    if (symbol && node_is(node, "method_signature") && node_is(node->parent, "class_body"))
        symbol->entity.definition.flags |= XREF_DECLARATION; /* an overload */
    read_children(reader, name);
    js_read_function(reader, node, symbol, receiver);
    js_document(reader, symbol, node);
}

static void read_field(Reader *reader, const Node *node, Receiver receiver)
{
    const Node *name = node_field(node, node_is(node, "field_definition") ? "property" : "name");
    const Node *value = node_field(node, "value");
    Symbol *symbol = js_define_member(reader, receiver.owner, name, "property", node);
    Name enclosing = reader_enter(reader, symbol);
    read_children(reader, name);
    read_children_except(reader, node, "name property type value");
    Use *type = read_node(reader, node_field(node, "type"));
    js_expect(reader, value, type);
    js_read_value(reader, symbol, node, value, receiver);
    if (symbol && node_field(node, "type"))
        symbol->type = type;
    reader->enclosing = enclosing;
    js_document(reader, symbol, node);
}

void js_read_members(Reader *reader, const Node *body, Receiver instance)
{
    FOR_EACH_CHILD (member, body) {
        bool is_static = node_has_keyword(member, "static");
        if (is_static) {
            scope_open(reader, SCOPE_BLOCK);
            js_bind_receiver(reader,
                             (Receiver){instance.owner, instance.parent, .is_static = true});
        }
        Receiver receiver = is_static ? script_of(reader)->receiver : instance;
        if (node_is(member, "method_definition") || node_is(member, "method_signature") ||
            node_is(member, "abstract_method_signature"))
            read_method(reader, member, receiver);
        else if (node_is(member, "field_definition") ||
                 node_is(member, "public_field_definition") ||
                 node_is(member, "property_signature"))
            read_field(reader, member, receiver);
        else
            read_node(reader, member);
        if (is_static) {
            scope_close(reader);
            script_of(reader)->receiver = instance;
        }
    }
}

/* Returns the class that it extends, if that has a name. */
static Use *read_heritage(Reader *reader, const Node *heritage, Symbol *symbol)
{
    Use *parent = NULL;
    FOR_EACH_CHILD (clause, heritage) {
        bool is_extended = !node_is(clause, "implements_clause");
        bool is_list = !is_extended || node_is(clause, "extends_clause");
        for (const Node *base = is_list ? clause->child : clause; base;
             base = is_list ? base->next : NULL) {
            Use *use = use_as(read_node(reader, base), XREF_BASE);
            symbol_add_route(reader, symbol, use);
            parent = is_extended && use ? use : parent;
        }
    }
    return parent;
}

void js_read_class(Reader *reader, const Node *node, Symbol *symbol)
{
    Script *script = script_of(reader);
    Receiver outer_receiver = script->receiver;
    Name enclosing = reader_enter(reader, symbol);
    Scope *scope = scope_open(reader, SCOPE_FUNCTION);
    const Node *name = node_field(node, "name");
    if (node_is(node, "class") && name) {
        Binding *itself = bind_name(reader, scope, name->text, JS_NAMES);
        if (symbol)
            binding_set_symbol(itself, symbol);
    }
    Receiver receiver = {symbol_name(symbol), .defines_members = symbol != NULL};
    FOR_EACH_CHILD (child, node) {
        if (node_is(child, "class_heritage"))
            receiver.parent = read_heritage(reader, child, symbol);
        else if (child != name && !node_fills(child, "body"))
            read_node(reader, child);
    }
    js_bind_receiver(reader, receiver);
    js_read_members(reader, node_field(node, "body"), receiver);
    scope_close(reader);
    script->function = scope;
    script->function_start = node->text.data;
    script->receiver = outer_receiver;
    reader->enclosing = enclosing;
}

void js_read_class_declaration(Reader *reader, const Node *node)
{
    Sort sort = {"class", JS_BOTH, XREF_SCOPE};
    Symbol *symbol =
        js_declare(reader, reader->scope, node_field(node, "name"), sort, node)->symbol;
    symbol_set_prototype(reader, symbol, node, node_field(node, "body"));
    js_read_class(reader, node, symbol);
    js_document(reader, symbol, node);
}

void js_read_class_expression(Reader *reader, const Node *node)
{
    js_read_class(reader, node, NULL);
}
