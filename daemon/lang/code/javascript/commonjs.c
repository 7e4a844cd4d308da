/* `require` and `module.exports`. What `require` returns is taken as the default export. */
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/walk.h"
#include "lang/shared/text.h"

/* ---- Requiring ------------------------------------------------------------------------------- */

const Node *js_required(const Node *node)
{
    if (node_is(node, "await_expression"))
        node = node->child;
    if (!node_is(node, "call_expression") ||
        !(node_says(node->child, "require") || node_is(node->child, "import")))
        return NULL;
    const Node *argument = node_child(node_field(node, "arguments"));
    return node_is(argument, "string") ? argument : NULL;
}

static void bind_required_members(Reader *reader, Scope *scope, const Node *pattern,
                                  const Imported *module)
{
    FOR_EACH_CHILD (property, pattern) {
        bool is_pair = node_is(property, "pair_pattern");
        Slice key = js_key(is_pair ? node_field(property, "key") : property);
        const Node *target = is_pair ? node_field(property, "value") : property;
        if (key.length > 0 && js_key(target).length > 0)
            js_bind_import(reader, scope, target->text, js_use_export(reader, module, key), NULL);
        else
            js_bind_pattern(reader, scope, target,
                            key.length > 0 ? js_use_export(reader, module, key) : NULL);
    }
}

bool js_read_require(Reader *reader, Scope *scope, const Node *declarator)
{
    const Node *name = node_field(declarator, "name");
    const Node *value = js_unwrap(node_field(declarator, "value"));
    if (node_is(name, "identifier") && node_is(value, "member_expression") &&
        js_required(js_unwrap(value->child))) {
        js_bind_import(reader, scope, name->text, use_as(read_node(reader, value), XREF_IMPORT),
                       NULL);
        return true;
    }
    const Node *specifier = js_required(value);
    if (!specifier || !(node_is(name, "identifier") || node_is(name, "object_pattern")))
        return false;
    Imported module = js_import(reader, specifier);
    if (node_is(name, "object_pattern"))
        bind_required_members(reader, scope, name, &module);
    else
        js_bind_import(reader, scope, name->text, js_use_export(reader, &module, SLICE("default")),
                       module.members);
    return true;
}

/* ---- Exporting ------------------------------------------------------------------------------- */

static bool says_exports(const Node *node)
{
    return node_says(node, "module.exports") || node_says(node, "exports");
}

bool js_is_exports(const Reader *reader, const Node *node)
{
    if (!says_exports(node))
        return false;
    /* A wrapper hands on the real `exports`, but any other function has its own. */
    for (const Scope *scope = reader->scope; scope && !scope->holds_symbols;
         scope = scope->parent) {
        if (binding_in(reader, scope, word_at(node->text), JS_VALUES))
            return false;
    }
    return true;
}

static bool is_requirement(const Node *value)
{
    while (!js_required(value) &&
           (node_is(value, "member_expression") || node_is(value, "call_expression")))
        value = value->child;
    return js_required(value) && !node_is(value->child, "import");
}

bool js_is_commonjs(const Node *statement)
{
    FOR_EACH_CHILD (part, statement) {
        const Node *target = node_is(part, "assignment_expression") ? part->child : NULL;
        if (node_is(statement, "expression_statement")
                ? says_exports(target) || says_exports(node_child(target)) || is_requirement(part)
                : node_is(part, "variable_declarator") && is_requirement(node_field(part, "value")))
            return true;
    }
    return false;
}

/* Whether it is a name that stands for a symbol or an import, rather than for a mere value. */
static bool names_symbol(const Reader *reader, const Node *value)
{
    while (node_is(value, "member_expression") && !js_required(value->child))
        value = value->child;
    if (node_is(value, "member_expression"))
        return true;
    for (const Scope *scope = reader->scope; value && scope; scope = scope->parent) {
        const Binding *binding = binding_in(reader, scope, value->text, JS_VALUES);
        if (binding)
            return binding->origin ||
                   (binding->symbol &&
                    !(binding->is_value && node_is(value->parent, "member_expression")));
    }
    return false;
}

/* `whole` is `exports.name = value`, or a property of the object that is exported. */
static void export_one(Reader *reader, const Node *whole, Slice name, const Node *value)
{
    Script *script = script_of(reader);
    Name module = symbol_name(script->module);
    const Node *specifier = js_required(value);
    if (name.length == 0 || node_says(value, "void 0")) {
        read_node(reader, value == whole ? NULL : value);
    } else if (specifier) {
        Imported imported = js_import(reader, specifier);
        js_define_export(reader, name, js_use_export(reader, &imported, SLICE("default")));
    } else if (slice_is(name, "default")) {
        script->has_default_export = true;
        js_export_default(reader, whole, value);
    } else if (slice_equal(node_text(value), name) && reader->module.length > 0 &&
               scope_beyond_blocks(reader->scope) == script->top) {
        use_name(reader, value->text, JS_VALUES);
        ARRAY_PUSH(reader->arena, &script->exported, name);
    } else if (names_symbol(reader, value)) {
        js_define_export(reader, name, read_node(reader, value));
    } else {
        Symbol *symbol =
            define(reader, module, name, (Sort){"variable", JS_VALUE, XREF_IN_MODULE}, whole);
        if (node_is(whole, "method_definition")) {
            symbol->entity.definition.kind = SLICE("function");
            symbol_set_prototype(reader, symbol, whole, node_field(whole, "body"));
            js_read_function(reader, whole, symbol, (Receiver){.owner = module, .is_static = true});
        } else {
            js_read_value(reader, symbol, whole, value,
                          (Receiver){.owner = module, .is_static = true});
        }
        js_document(reader, symbol, whole);
    }
}

static void export_properties(Reader *reader, const Node *object)
{
    FOR_EACH_CHILD (property, object) {
        if (node_is(property, "pair"))
            export_one(reader, property, js_key(node_field(property, "key")),
                       node_field(property, "value"));
        else if (node_is(property, "method_definition"))
            export_one(reader, property, js_key(node_field(property, "name")), property);
        else if (node_is(property, "shorthand_property_identifier"))
            export_one(reader, property, property->text, property);
        else if (js_required(property->child)) /* ...require("./more") */
            js_export_members_of(reader, js_required(property->child));
        else
            read_node(reader, property);
    }
}

void js_export_whole(Reader *reader, const Node *statement, const Node *value)
{
    Script *script = script_of(reader);
    const Node *specifier = js_required(value);
    if (node_is(value, "object")) {
        export_properties(reader, value);
        return;
    }
    script->has_default_export = true;
    Name module = symbol_name(script->module);
    Slice name = default_export_of(reader->arena, module);
    if (specifier) {
        Imported imported = js_import(reader, specifier);
        js_define_export(reader, SLICE("default"),
                         js_use_export(reader, &imported, SLICE("default")));
        symbol_add_route(reader, script->module, imported.itself);
        return;
    }
    js_export_default(reader, statement, value);
    /* Its members are the module's too. */
    symbol_add_route(reader, script->module,
                     use_member(reader, use_scope(reader, module), name, JS_NAMES));
}

bool js_read_commonjs_export(Reader *reader, const Node *assignment)
{
    const Node *target = node_field(assignment, "left");
    const Node *value = node_field(assignment, "right");
    if (!value || !js_is_top_level(reader))
        return false;
    if (js_is_exports(reader, target)) {
        /* exports = module.exports = value */
        if (node_is(value, "assignment_expression") && js_is_exports(reader, value->child))
            value = node_field(value, "right");
        js_export_whole(reader, assignment, value);
    } else if (node_is(target, "member_expression") && js_is_exports(reader, target->child)) {
        export_one(reader, assignment, node_text(node_field(target, "property")), value);
    } else {
        return false;
    }
    script_of(reader)->has_commonjs_exports = true;
    return true;
}

void js_finish_commonjs(Reader *reader)
{
    Script *script = script_of(reader);
    if (script->has_commonjs_exports && !script->has_default_export)
        js_define_export(reader, SLICE("default"),
                         use_member(reader, use_scope(reader, EMPTY_SLICE),
                                    symbol_name(script->module), JS_MODULES));
}
