/* Functions, their parameters, and calls. */
#include "lang/code/javascript/walk.h"

/* ---- Parameters and bodies ------------------------------------------------------------------- */

void js_bind_receiver(Reader *reader, Receiver receiver)
{
    Binding *this = bind_name(reader, reader->scope, SLICE("this"), JS_VALUES);
    this->is_value = !receiver.is_static;
    this->members = receiver.owner.length > 0 ? use_scope(reader, receiver.owner) : NULL;
    if (receiver.parent) {
        Binding *super = bind_name(reader, reader->scope, SLICE("super"), JS_VALUES);
        super->is_value = !receiver.is_static;
        super->members = receiver.parent;
    }
    script_of(reader)->receiver = receiver;
}

static bool declares_property(const Node *parameter)
{
    return node_find(parameter, "accessibility_modifier") ||
           node_has_keyword(parameter, "readonly") || node_find(parameter, "override_modifier");
}

/* Returns its type. */
static Use *read_parameter(Reader *reader, const Node *parameter, Use *expected)
{
    const Node *pattern = node_field(parameter, "pattern");
    if (!pattern) {
        js_bind_pattern(reader, reader->scope, parameter, expected);
        return NULL;
    }
    const Node *written = node_field(parameter, "type");
    Use *type = written ? read_node(reader, written) : expected;
    Use *initial = read_node(reader, node_field(parameter, "value"));
    type = type || written ? type : type_of_value(reader, initial);
    read_children_except(reader, parameter, "pattern type value");
    Binding *binding = node_is(pattern, "this")
                           ? bind_name(reader, reader->scope, pattern->text, JS_VALUES)
                           : js_bind_pattern(reader, reader->scope, pattern, type);
    if (binding) {
        binding->is_value = true;
        binding->members = type;
    }
    if (declares_property(parameter)) {
        Name owner = script_of(reader)->receiver.owner;
        Symbol *property = js_define_member(reader, owner, pattern, "property", parameter);
        if (property)
            property->type = type;
        symbol_set_prototype(reader, property, parameter, node_field(parameter, "value"));
        js_document(reader, property, parameter);
    }
    return written ? type : NULL;
}

/* Scripts wrap their whole body in `(function () { ... })()`. What that declares is indexed as
 * symbols that are private to the file, and not dropped as locals. */
static void open_wrapper(Reader *reader)
{
    Script *script = script_of(reader);
    Name name = symbol_name(script->module);
    if (script->wrapper_count++ > 0 || reader->module.length > 0)
        name = name_join(reader->arena, name,
                         arena_format(reader->arena, "(%u)", script->wrapper_count));
    scope_open_named(reader, SCOPE_MODULE, name)->symbol_flags = XREF_PRIVATE;
}

static bool is_wrapped(const Script *script, const Node *function)
{
    const Node *outer = function->parent;
    while (node_is(outer, "parenthesized_expression") || node_is(outer, "arguments") ||
           node_is(outer, "member_expression"))
        outer = outer->parent;
    return outer && outer == script->wrapper;
}

enum { MOST_TYPED_PARAMETERS = 4 };

/* Sets the written types of the first few. */
static void read_parameters(Reader *reader, const Node *function, Use **types)
{
    Use *expected = js_expected(reader, function);
    js_bind_pattern(reader, reader->scope, node_field(function, "parameter"),
                    type_taken(reader, expected, 0));
    unsigned index = 0;
    FOR_EACH_CHILD (parameter, node_field(function, "parameters")) {
        bool is_typed =
            index < MOST_TYPED_PARAMETERS && !node_is(node_field(parameter, "pattern"), "this");
        Use *type = read_parameter(reader, parameter,
                                   is_typed ? type_taken(reader, expected, index) : NULL);
        if (is_typed)
            types[index++] = type;
    }
}

Use *js_read_function(Reader *reader, const Node *node, Symbol *symbol, Receiver receiver)
{
    Script *script = script_of(reader);
    Use *outer_result = script->result_type;
    Receiver outer_receiver = script->receiver;
    Scope *outer = reader->scope;
    Name enclosing = reader_enter(reader, symbol);
    const Node *name = node_field(node, "name");
    const Node *body = node_field(node, "body");
    if (js_is_function(node) && name) {
        Binding *itself = bind_name(reader, scope_open(reader, SCOPE_BLOCK), name->text, JS_VALUES);
        if (symbol)
            binding_set_symbol(itself, symbol);
    }
    Scope *scope = scope_open(reader, SCOPE_FUNCTION);
    if (body && !node_is(node, "arrow_function")) {
        js_bind_receiver(reader, receiver);
        bind_name(reader, scope, SLICE("arguments"), JS_VALUES);
    }
    Use *parameters[MOST_TYPED_PARAMETERS] = {0};
    read_parameters(reader, node, parameters);
    read_children_except(reader, node, "name parameter parameters return_type body");
    script->result_type = read_node(reader, node_field(node, "return_type"));
    Use *type = type_function(reader, script->result_type, parameters, MOST_TYPED_PARAMETERS);
    if (symbol)
        symbol->type = type;

    if (is_wrapped(script, node))
        open_wrapper(reader);
    else
        scope_open(reader, SCOPE_FUNCTION);
    if (node_is(body, "statement_block"))
        js_read_statements(reader, body);
    else
        read_node(reader, body);

    script->function = scope;
    script->function_start = node->text.data;
    script->receiver = outer_receiver;
    script->result_type = outer_result;
    reader->scope = outer;
    reader->enclosing = enclosing;
    return type;
}

Use *js_read_function_expression(Reader *reader, const Node *node)
{
    return js_read_function(reader, node, NULL, (Receiver){0});
}

void js_read_return(Reader *reader, const Node *node)
{
    js_expect(reader, node->child, type_content(reader, script_of(reader)->result_type, 0));
    read_children(reader, node);
}

/* ---- Declarations ---------------------------------------------------------------------------- */

static bool is_function_declaration(const Node *node)
{
    return node_is(node, "function_declaration") || node_is(node, "generator_function_declaration");
}

static Binding *declare_function(Reader *reader, Scope *scope, const Node *node)
{
    const Node *body = node_field(node, "body");
    Sort sort = {"function", JS_VALUE, body ? XREF_SCOPE : XREF_DECLARATION};
    Binding *binding = js_declare(reader, scope, node_field(node, "name"), sort, node);
    symbol_set_prototype(reader, binding->symbol, node, body);
    return binding;
}

void js_read_function_declaration(Reader *reader, const Node *node)
{
    Slice name = node_text(node_field(node, "name"));
    Binding *binding = binding_in(reader, reader->scope, name, JS_VALUES);
    for (unsigned tried = 0; binding && binding->identifier.data != name.data; tried++)
        binding = tried < MOST_REBINDINGS ? binding->earlier : NULL;
    binding = binding ? binding : declare_function(reader, reader->scope, node);
    Symbol *symbol = binding->symbol;

    /* One that assigns to `this` is a constructor. */
    Receiver receiver = {symbol_name(symbol), .defines_members = symbol != NULL};
    Use *type = js_read_function(reader, node, symbol, receiver);
    if (!symbol)
        binding->members = type;
    js_document(reader, symbol, node);
}

/* Functions are declared first, because `Shape.prototype.area = ...` may stand above
 * `function Shape`, and must know what Shape is as soon as it is read. */
void js_read_statements(Reader *reader, const Node *node)
{
    FOR_EACH_CHILD (statement, reader->scope->holds_symbols ? node : NULL) {
        const Node *declaration = node_is(statement, "export_statement")
                                      ? node_field(statement, "declaration")
                                      : statement;
        if (is_function_declaration(declaration))
            declare_function(reader, reader->scope, declaration);
    }
    read_children(reader, node);
}

/* ---- Calls ----------------------------------------------------------------------------------- */

/* A function that is called where it is written, or AMD's `define`. */
static bool is_wrapper(const Node *callee)
{
    const Node *property = node_field(callee, "property");
    if (node_says(property, "call") || node_says(property, "apply"))
        callee = js_unwrap(callee->child);
    return js_is_function(callee) || node_says(callee, "define");
}

Use *js_read_call(Reader *reader, const Node *node)
{
    Script *script = script_of(reader);
    const Node *specifier = js_required(node);
    if (specifier) {
        js_import(reader, specifier);
        return NULL;
    }
    const Node *function = node_field(node, "function");
    const Node *outer_wrapper = script->wrapper;
    if (!script->is_es_module && js_is_top_level(reader) && is_wrapper(js_unwrap(function)))
        script->wrapper = node;
    Use *callee = use_as(read_node(reader, function), XREF_CALL);
    read_node(reader, node_field(node, "type_arguments"));
    if (!js_read_inheritance(reader, callee, node_field(node, "arguments")))
        js_read_arguments(reader, callee, node_field(node, "arguments"));
    script->wrapper = outer_wrapper;
    return type_of_value(reader, callee);
}
