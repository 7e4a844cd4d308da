/* Declarations of variables, and the patterns that they bind. */
#include "lang/code/javascript/walk.h"
#include "lang/code/tree_sitter/settle.h"

static bool is_exported(const Node *node)
{
    const Node *outer = node ? node->parent : NULL;
    if (node_is(node, "variable_declarator") || node_is(outer, "ambient_declaration"))
        return is_exported(outer);
    return node_is(outer, "export_statement") && !node_has_keyword(outer, "default");
}

Binding *js_declare(Reader *reader, Scope *scope, const Node *name, Sort sort, const Node *node)
{
    Binding *binding = declare(reader, scope, js_key(name), sort, node);
    if (binding->symbol && is_exported(node))
        binding->symbol->entity.definition.flags &= ~(unsigned)XREF_PRIVATE;
    return binding;
}

static Binding *bind_variable(Reader *reader, Scope *scope, const Node *name, Use *value)
{
    /* A second `var` of one name is the same variable. */
    Binding *binding = binding_in(reader, scope, name->text, JS_SEES(JS_VALUE));
    if (binding) {
        use_as(use_name(reader, name->text, JS_VALUES), XREF_ASSIGN);
        binding->members = NULL;
        return NULL;
    }
    const Node *declarator = scope->holds_symbols ? name : NULL;
    while (declarator && !node_is(declarator, "variable_declarator"))
        declarator = declarator->parent;
    bool is_constant = declarator && node_has_keyword(declarator->parent, "const");
    binding = js_declare(reader, scope, name,
                         (Sort){is_constant ? "constant" : "variable", JS_VALUE, 0}, declarator);
    binding->is_value = true;
    *(binding->symbol ? &binding->symbol->type : &binding->members) = type_of_value(reader, value);
    return binding;
}

/* The key of `{key: name}` is a use of that member. */
static void bind_property(Reader *reader, Scope *scope, const Node *property, Use *value)
{
    const Node *key = node_is(property, "object_assignment_pattern") ? property->child : property;
    bool is_pair = node_is(property, "pair_pattern");
    key = is_pair ? node_field(property, "key") : key;
    read_children(reader, is_pair ? key : NULL);
    /* A shorthand is a definition too, and a guess by name is not worth a link in the same place.
     */
    Use *member = (value || key != property) && !node_is(property, "rest_pattern")
                      ? use_member(reader, value, js_key(key), JS_PROPERTIES)
                      : NULL;
    if (member && !is_pair)
        member->flags |= XREF_CONTESTED;
    js_bind_pattern(reader, scope, is_pair ? node_field(property, "value") : property, member);
}

Binding *js_bind_pattern(Reader *reader, Scope *scope, const Node *pattern, Use *value)
{
    if (node_is(pattern, "identifier") || node_is(pattern, "shorthand_property_identifier_pattern"))
        return bind_variable(reader, scope, pattern, value);
    unsigned index = 0;
    FOR_EACH_CHILD (part, pattern) {
        if (node_fills(part, "right"))
            read_node(reader, part);
        else if (node_is(pattern, "object_pattern"))
            bind_property(reader, scope, part, value);
        else if (node_is(pattern, "array_pattern"))
            js_bind_pattern(reader, scope, part, type_element(reader, value, index++));
        else
            js_bind_pattern(reader, scope, part, node_is(pattern, "rest_pattern") ? NULL : value);
    }
    return NULL;
}

static void read_declarator(Reader *reader, Scope *scope, const Node *node)
{
    const Node *name = node_field(node, "name");
    const Node *value = node_field(node, "value");
    if (js_read_require(reader, scope, node))
        return;
    Use *type = read_node(reader, node_field(node, "type"));
    if (!node_is(name, "identifier")) {
        Use *whole = read_node(reader, value);
        js_bind_pattern(reader, scope, name, type ? type_of_value(reader, type) : whole);
        return;
    }
    Binding *binding = bind_variable(reader, scope, name, NULL);
    js_expect(reader, value, type);
    Symbol *symbol = binding ? binding->symbol : NULL;
    size_t first_use = reader->uses.count;
    const Node *whole = node == node->parent->child ? node->parent : node;
    Use *stood_for = js_read_value(reader, symbol, whole, value, (Receiver){0});
    if (symbol && !value)
        symbol_set_prototype(reader, symbol, whole, NULL);
    if (!binding)
        return;

    bool is_constant = node_has_keyword(node->parent, "const");
    const Node *constructor =
        node_is(value, "new_expression") ? node_field(value, "constructor") : NULL;
    if (symbol && (symbol->entity.definition.flags & XREF_SCOPE))
        binding->is_value = false;
    else if (node_field(node, "type"))
        binding->members = type;
    else if (node_is(value, "this")) /* var self = this */
        binding->members = stood_for;
    else if (constructor && is_constant && !node_field(value, "type_arguments"))
        binding->members = use_ending_at(reader, first_use, node_end(constructor));
    else if (!symbol && (is_constant || script_of(reader)->is_typescript))
        binding->members = type_of_value(reader, stood_for);
    if (symbol && node_field(node, "type"))
        symbol->type = type;
    if (symbol)
        js_document(reader, symbol, whole);
    else
        js_type_local(reader, binding, whole);
}

static Scope *scope_for(Reader *reader, const Node *declaration)
{
    return node_has_keyword(declaration, "var") ? scope_beyond_blocks(reader->scope)
                                                : reader->scope;
}

void js_read_variables(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (declarator, node) {
        if (node_is(declarator, "variable_declarator"))
            read_declarator(reader, scope_for(reader, node), declarator);
        else
            read_node(reader, declarator);
    }
}

void js_read_loop(Reader *reader, const Node *node)
{
    scope_open(reader, SCOPE_BLOCK);
    const Node *target = node_field(node, "left");
    Use *whole = read_node(reader, node_field(node, "right"));
    Use *element = node_has_keyword(node, "of") ? type_element(reader, whole, 0) : NULL;
    if (node_has_keyword(node, "var") || node_has_keyword(node, "let") ||
        node_has_keyword(node, "const"))
        js_bind_pattern(reader, scope_for(reader, node), target, element);
    else
        js_assign(reader, target);
    read_children_except(reader, node, "left right");
    scope_close(reader);
}

void js_read_catch(Reader *reader, const Node *node)
{
    js_bind_pattern(reader, scope_open(reader, SCOPE_BLOCK), node_field(node, "parameter"), NULL);
    read_children_except(reader, node, "parameter");
    scope_close(reader);
}
