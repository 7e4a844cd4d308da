/* The types of expressions, as far as they are written down, and the language's own types. */
#include "lang/code/javascript/walk.h"

/* ---- Types ----------------------------------------------------------------------------------- */

Use *js_read_builtin_type(Reader *reader, const Node *node)
{
    return word_is_among(node->text, "any unknown object") ? NULL : type_outside(reader, NULL, 0);
}

Use *js_read_array_type(Reader *reader, const Node *node)
{
    Use *element = read_node(reader, node->child);
    return type_outside(reader, &element, 1);
}

Use *js_read_tuple_type(Reader *reader, const Node *node)
{
    return type_read_arguments(reader, NULL, node);
}

Use *js_read_this_type(Reader *reader, const Node *node)
{
    (void)node;
    Name owner = script_of(reader)->receiver.owner;
    return type_receiver(reader, owner.length > 0 ? use_scope(reader, owner) : NULL);
}

/* ---- Expressions ----------------------------------------------------------------------------- */

/* A string, a regular expression or an array. An array is taken to hold the likes of its first. */
Use *js_read_literal(Reader *reader, const Node *node)
{
    Use *first = NULL;
    FOR_EACH_CHILD (child, node) {
        Use *item = read_node(reader, child);
        first = child == node->child ? type_of_value(reader, item) : first;
    }
    return type_outside(reader, &first, node_is(node, "array"));
}

Use *js_read_new(Reader *reader, const Node *node)
{
    Use *class = use_as(read_node(reader, node_field(node, "constructor")), XREF_CALL);
    Use *type = type_read_arguments(reader, class, node_field(node, "type_arguments"));
    Use *constructor =
        class ? use_member(reader, type_of_value(reader, type), SLICE("constructor"), JS_MEMBERS)
              : NULL;
    if (constructor)
        constructor->flags |= XREF_CONTESTED;
    js_read_arguments(reader, constructor, node_field(node, "arguments"));
    return class ? type_of_value(reader, type) : NULL;
}

/* `value as Type` and `value satisfies Type`. `as const` has no type. */
Use *js_read_cast(Reader *reader, const Node *node)
{
    const Node *written = node->child ? node->child->next : NULL;
    Use *type = read_node(reader, written);
    js_expect(reader, node->child, type);
    Use *value = read_node(reader, node->child);
    return type_of_value(reader, written && node_is(node, "as_expression") ? type : value);
}

Use *js_read_await(Reader *reader, const Node *node)
{
    return type_content(reader, read_node(reader, node->child), 0);
}

Use *js_read_subscript(Reader *reader, const Node *node)
{
    Use *container = read_node(reader, node_field(node, "object"));
    read_children_except(reader, node, "object");
    uint64_t index;
    bool may_be_tuple = slice_to_number(node_text(node_field(node, "index")), &index) && index == 0;
    return type_element(reader, container, may_be_tuple ? 0 : XREF_LAST_ARGUMENT);
}

/* `a ? b : c`, `b ?? c` and `b || c` have the type of `b`, or failing that of `c`. */
Use *js_read_choice(Reader *reader, const Node *node)
{
    Use *chosen = NULL;
    const Node *left = node_field(node, "left");
    const Node *right = node_field(node, "right");
    Slice operator= left && right ? slice_trim(slice_between(node_end(left), right->text.data))
                                  : EMPTY_SLICE;
    FOR_EACH_CHILD (child, node) {
        Use *value = read_node(reader, child);
        chosen = chosen || node_fills(child, "condition") ? chosen : value;
    }
    return !left || word_is_among(operator, "?? ||") ? type_of_value(reader, chosen) : NULL;
}

/* ---- What the code around expects ------------------------------------------------------------ */

void js_expect(Reader *reader, const Node *node, Use *type)
{
    Script *script = script_of(reader);
    node = js_unwrap(node);
    if (type && (node_is(node, "object") || js_is_function(node))) {
        script->expected_at = node;
        script->expected = type;
    }
}

Use *js_expected(const Reader *reader, const Node *node)
{
    const Script *script = script_of(reader);
    return script->expected_at == node ? script->expected : NULL;
}

/* The type that a method has if it is one of an array, a map or a promise. */
static Use *builtin_method(Reader *reader, Slice method)
{
    bool gives_element = word_is_among(method, "at find findLast get pop shift");
    bool gives_same = word_is_among(method, "concat filter reverse slice sort splice toSorted");
    bool passes_element = word_is_among(
        method, "every filter find findIndex findLast flatMap forEach map some sort then");
    if (!gives_element && !gives_same && !passes_element)
        return NULL;
    Use *receiver = type_receiver(reader, NULL);
    Use *element = type_element(reader, receiver, XREF_LAST_ARGUMENT);
    Use *callback = passes_element ? type_function(reader, NULL, &element, 1) : NULL;
    return type_function(reader,
                         gives_element ? element
                         : gives_same  ? receiver
                                       : NULL,
                         &callback, 1);
}

void js_read_arguments(Reader *reader, Use *callee, const Node *arguments)
{
    if (callee && callee->object)
        callee->otherwise = builtin_method(reader, callee->identifier);
    if (!node_is(arguments, "arguments")) {
        read_node(reader, arguments); /* a tagged template */
        return;
    }
    unsigned index = 0;
    FOR_EACH_CHILD (argument, arguments) {
        /* Plain JavaScript seldom says what a function takes, and has many literals. */
        bool is_worth_it = js_is_function(argument) ||
                           (node_is(argument, "object") && script_of(reader)->is_typescript);
        if (is_worth_it && index < XREF_LAST_ARGUMENT)
            js_expect(reader, argument, type_taken(reader, callee, index));
        read_node(reader, argument);
        index++;
    }
}
