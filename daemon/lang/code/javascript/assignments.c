/* What assignments and object literals define: members, prototypes and inheritance. */
#include "lang/code/javascript/walk.h"
#include "lang/code/tree_sitter/settle.h"
#include "lang/shared/text.h"

static bool is_prototype(const Node *node)
{
    return node_is(node, "member_expression") &&
           node_says(node_field(node, "property"), "prototype");
}

/* ---- Values ---------------------------------------------------------------------------------- */

/* Every key of an object literal passes through here. `owner` is empty if the object has no name.
 */
static void read_properties(Reader *reader, const Node *object, Name owner)
{
    Receiver receiver = {.owner = owner};
    Use *type = type_of_value(reader, js_expected(reader, object));
    FOR_EACH_CHILD (property, object) {
        bool is_method = node_is(property, "method_definition");
        const Node *key = node_field(property, is_method ? "name" : "key");
        if (node_is(property, "shorthand_property_identifier"))
            key = property;
        Symbol *symbol =
            js_define_member(reader, owner, key, is_method ? "function" : "property", property);
        read_children(reader, key);
        /* The keys of a typed literal are uses of that type's members. */
        Use *member =
            type && key && key != property
                ? use_as(use_member(reader, type, js_key(key), JS_PROPERTIES), XREF_ASSIGN)
                : NULL;
        if (member)
            member->flags |= XREF_CONTESTED; /* a key is too weak a clue to guess by */
        js_expect(reader, node_field(property, "value"), member);
        if (is_method) {
            symbol_set_prototype(reader, symbol, property, node_field(property, "body"));
            js_read_function(reader, property, symbol, receiver);
        } else if (node_is(property, "pair")) {
            js_read_value(reader, symbol, property, node_field(property, "value"), receiver);
        } else {
            read_node(reader, property);
        }
        if (symbol)
            js_document(reader, symbol, property);
    }
}

void js_read_object(Reader *reader, const Node *node)
{
    read_properties(reader, node, EMPTY_SLICE);
}

/* Reads the types in `value as Type`, and returns what the wrappers hold. */
static const Node *read_wrappers(Reader *reader, const Node *value, Use **cast)
{
    for (const Node *inner = js_unwrap(value); value && value != inner; value = value->child) {
        Use *type = read_node(reader, value->child ? value->child->next : NULL);
        js_expect(reader, inner, type);
        *cast = *cast || !node_is(value, "as_expression") ? *cast : type;
    }
    return value;
}

/* The literal in `{...}` or `Object.freeze({...})`, or NULL. */
static const Node *literal_in(const Node *value)
{
    if (node_is(value, "call_expression") && node_says(value->child, "Object.freeze"))
        value = js_unwrap(node_child(node_field(value, "arguments")));
    return node_is(value, "object") ? value : NULL;
}

Use *js_read_value(Reader *reader, Symbol *symbol, const Node *whole, const Node *value,
                   Receiver receiver)
{
    if (!symbol)
        return read_node(reader, value);
    XrefDefinition *definition = &symbol->entity.definition;
    symbol_set_prototype(reader, symbol, whole, value);
    Use *cast = NULL;
    value = read_wrappers(reader, value, &cast);
    if (js_is_function(value) || node_is(value, "class")) {
        definition->kind = js_is_function(value) ? SLICE("function") : SLICE("class");
        definition->flags |= XREF_SCOPE;
        symbol_set_prototype(reader, symbol, whole, node_field(value, "body"));
    }
    Name enclosing = reader_enter(reader, symbol);
    Use *use = NULL;
    if (js_is_function(value)) {
        if (has_capital(name_last(definition->name)))
            receiver = (Receiver){definition->name, .defines_members = true};
        js_read_function(reader, value, symbol, receiver);
    } else if (node_is(value, "class")) {
        js_read_class(reader, value, symbol);
    } else if (literal_in(value) && !symbol->assignment) {
        definition->flags |= XREF_SCOPE;
        read_properties(reader, literal_in(value), definition->name);
    } else {
        reader->enclosing = symbol->assignment ? enclosing : reader->enclosing;
        use = read_node(reader, value);
        symbol->type = cast ? cast : use;
    }
    reader->enclosing = enclosing;
    return use;
}

/* ---- Inheritance ----------------------------------------------------------------------------- */

/* The symbol of this file that a use names, or NULL. */
static Symbol *symbol_of(Reader *reader, Use *use)
{
    if (use && use->alternative)
        use = use->object;
    if (!use)
        return NULL;
    settle(reader, use);
    if (use->binding)
        return use->binding->origin ? NULL : use->binding->symbol;
    /* An assignment such as `space.Child = function ...` is seldom far above, so only the latest
     * symbols are searched. */
    enum { REACH = 64 };
    Meaning meaning = settle_members(reader, use);
    size_t count = reader->symbols.count;
    for (size_t i = 1; meaning.scope_count > 0 && i <= count && i <= REACH; i++) {
        if (slice_equal(symbol_name(reader->symbols.items[count - i]), meaning.scopes[0]))
            return reader->symbols.items[count - i];
    }
    return NULL;
}

static void derive(Reader *reader, Use *child, Use *parent)
{
    Symbol *symbol = symbol_of(reader, child);
    if (parent && parent->alternative)
        parent = parent->object;
    if (symbol && parent) {
        symbol->entity.definition.flags |= XREF_SCOPE;
        symbol_add_route(reader, symbol, use_as(parent, XREF_BASE));
    }
}

bool js_read_inheritance(Reader *reader, const Use *callee, const Node *arguments)
{
    const Node *child = node_child(arguments);
    const Node *parent = child ? child->next : NULL;
    if (!callee || !parent || parent->next || !js_is_top_level(reader) ||
        !word_is_among(callee->identifier, "inherits inherit extend setPrototypeOf"))
        return false;
    bool names_classes = has_capital(slice_after_last(child->text, '.')) &&
                         has_capital(slice_after_last(parent->text, '.'));
    if (!names_classes && !(is_prototype(child) && is_prototype(parent)))
        return false;
    Use *derived = read_node(reader, child);
    derive(reader, derived, read_node(reader, parent));
    return true;
}

/* ---- Assignments ----------------------------------------------------------------------------- */

/* The scope that gains the members which are assigned to `object`. False if there is none. */
static bool find_owner(Reader *reader, Use *object, Name *owner)
{
    Symbol *symbol = symbol_of(reader, object);
    if (symbol) {
        Binding *binding = (object->alternative ? object->object : object)->binding;
        if (binding && binding->members)
            return false;
        if (binding)
            binding->is_value = false;
        symbol->entity.definition.flags |= XREF_SCOPE;
        *owner = symbol_name(symbol);
        return true;
    }
    Meaning meaning = settle_members(reader, object);
    if (meaning.scope_count == 0 || meaning.is_foreign || meaning.is_instance)
        return false;
    *owner = meaning.scopes[meaning.is_unbound ? meaning.scope_count - 1 : 0];
    return true;
}

static void assign_prototype(Reader *reader, Use *class, const Node *value)
{
    Name owner;
    const Node *argument = node_child(node_field(value, "arguments"));
    if (node_is(value, "object") && find_owner(reader, class, &owner)) {
        read_properties(reader, value, owner);
    } else if (node_is(value, "new_expression")) {
        derive(reader, class, read_node(reader, node_field(value, "constructor")));
        read_children_except(reader, value, "constructor");
    } else if (node_says(node_child(value), "Object.create") && argument) {
        derive(reader, class, read_node(reader, argument));
        read_node(reader, argument->next);
    } else {
        read_node(reader, value);
    }
}

/* `document.title = text` changes what another has defined, unlike `Shape.count = 0`. */
static bool extends_object(Reader *reader, const Node *object, Use *use, const Node *value)
{
    const Node *root = object;
    while (node_is(root, "member_expression"))
        root = root->child;
    bool is_global_object = word_is_among(node_text(object), "window globalThis global");
    return is_prototype(object) || js_is_function(value) || node_is(value, "class") ||
           node_is(value, "object") || is_global_object || symbol_of(reader, use) ||
           (root == object && has_capital(node_text(root)));
}

static void assign_member(Reader *reader, const Node *node, Use *member, Name owner,
                          bool is_receiver)
{
    const Node *value = node_field(node, "right");
    Name enclosing = reader->enclosing;
    reader->enclosing = owner;
    Sort sort = {"property", owner.length > 0 ? JS_MEMBER : JS_VALUE, 0};
    if (!is_receiver)
        sort.kind = "variable";
    bool defines_more = !is_receiver && (js_is_function(value) || node_is(value, "class") ||
                                         node_is(value, "object"));
    Symbol *symbol = define(reader, owner, member->identifier, sort, node);
    reader->enclosing = enclosing;
    if (defines_more)
        use_unlinked(member);
    else
        symbol->assignment = member;

    Use *use = js_read_value(reader, symbol, node, value, (Receiver){.owner = owner});
    /* `window.Shape = Shape` publishes a private symbol. */
    if (owner.length == 0 && use && symbol_of(reader, use)) {
        symbol->entity.definition.flags |= XREF_ALIAS;
        symbol_add_route(reader, symbol, use);
    }
    js_document(reader, symbol, node);
}

void js_assign(Reader *reader, const Node *target)
{
    if (node_is(target, "shorthand_property_identifier_pattern")) {
        use_as(use_name(reader, target->text, JS_VALUES), XREF_ASSIGN);
    } else if (target && slice_ends_with(slice_of(target->type), SLICE("_pattern"))) {
        FOR_EACH_CHILD (part, target) {
            if (node_fills(part, "right") || node_fills(part, "key"))
                read_node(reader, part);
            else
                js_assign(reader, part);
        }
    } else {
        use_as(read_node(reader, target), XREF_ASSIGN);
    }
}

void js_read_assignment(Reader *reader, const Node *node)
{
    Script *script = script_of(reader);
    const Node *target = node_field(node, "left");
    const Node *value = node_field(node, "right");
    if (js_read_commonjs_export(reader, node))
        return;
    if (!node_is(target, "member_expression")) {
        js_assign(reader, target);
        read_node(reader, value);
        return;
    }
    const Node *object = node_field(target, "object");
    Use *member = use_as(read_node(reader, target), XREF_ASSIGN);
    bool may_define = member && member->object && js_is_top_level(reader);
    bool is_plain =
        member && member->identifier.length > 0 && !slice_is(member->identifier, "constructor");
    Name owner;
    if (may_define && is_prototype(target))
        assign_prototype(reader, member, value);
    else if (is_plain && node_is(object, "this") && script->receiver.defines_members &&
             !script->is_typescript)
        assign_member(reader, node, member, script->receiver.owner, true);
    else if (is_plain && may_define && extends_object(reader, object, member->object, value) &&
             find_owner(reader, member->object, &owner))
        assign_member(reader, node, member, owner, false);
    else
        read_node(reader, value);
}

void js_read_update(Reader *reader, const Node *node)
{
    js_assign(reader, node->child);
    read_node(reader, node_field(node, "right"));
}
