/* The types of expressions, as far as they are written down, and the standard library's wrappers. A
 * reference or a smart pointer has the members of what it points to, so it counts as that. */
#include "lang/code/rust/walk.h"
#include "lang/shared/text.h"

static const char pointers[] = "Box Rc Arc Pin Ref RefMut MutexGuard";

/* What the methods of the standard containers, iterators, cells, Option and Result give. */
static const char gives_the_same[] =
    "as_deref as_deref_mut as_mut as_mut_slice as_ref as_slice by_ref chain clone cloned copied "
    "drain filter into_iter iter iter_mut map_err ok ok_or ok_or_else or or_else peekable rev skip "
    "skip_while take take_while to_owned to_vec";
static const char gives_the_content[] =
    "borrow borrow_mut expect into_inner unwrap unwrap_or unwrap_or_default unwrap_or_else";
static const char wraps_an_element[] =
    "find first first_mut get get_mut last last_mut lock next peek pop pop_back pop_front upgrade "
    "values values_mut";
static const char passes_an_element[] =
    "all and_then any filter filter_map find flat_map for_each is_some_and map map_or position "
    "retain skip_while sort_by_key take_while";

/* ---- Types ----------------------------------------------------------------------------------- */

/* `&T`, `*const T`, `dyn T` and `impl T`, and the `Item = T` of an iterator, whose `Item` is the
 * trait's and no type in scope. */
Use *rust_read_inner_type(Reader *reader, const Node *node)
{
    read_children_except(reader, node, "name type trait");
    const Node *type = node_field(node, "type");
    return read_node(reader, type ? type : node_field(node, "trait"));
}

Use *rust_read_generic_type(Reader *reader, const Node *node)
{
    const Node *arguments = node_field(node, "type_arguments");
    Use *name = read_node(reader, node->child);
    Use *type = type_read_arguments(reader, name, arguments);
    bool is_pointer = name && type != name && type && type->step->argument_count == 1 &&
                      word_is_among(name->identifier, pointers) &&
                      !node_is(node->parent, "impl_item");
    return is_pointer ? type->step->arguments[0] : name ? type : NULL;
}

Use *rust_read_builtin(Reader *reader, const Node *node)
{
    (void)node;
    return type_outside(reader, NULL, 0);
}

Use *rust_read_array_type(Reader *reader, const Node *node)
{
    Use *element = read_node(reader, node_field(node, "element"));
    read_children_except(reader, node, "element");
    return type_outside(reader, &element, 1);
}

Use *rust_read_tuple(Reader *reader, const Node *node)
{
    return type_read_arguments(reader, NULL, node);
}

/* ---- Expressions ----------------------------------------------------------------------------- */

/* `&x`, `*x`, `(x)`, `x.await` and `x as T` all have the type of their last part. */
Use *rust_read_last(Reader *reader, const Node *node)
{
    Use *last = NULL;
    FOR_EACH_CHILD (child, node)
        last = read_node(reader, child);
    return type_of_value(reader, last);
}

Use *rust_read_try(Reader *reader, const Node *node)
{
    return type_element(reader, read_node(reader, node->child), 0);
}

Use *rust_read_index(Reader *reader, const Node *node)
{
    const Node *index = node->child ? node->child->next : NULL;
    Use *whole = type_of_value(reader, read_node(reader, node->child));
    read_node(reader, index);
    return node_is(index, "range_expression") ? whole
                                              : type_element(reader, whole, XREF_LAST_ARGUMENT);
}

Use *rust_value_of(Reader *reader, Use *use)
{
    Slice name = use ? use->identifier : EMPTY_SLICE;
    bool is_variant = use && use->object && name.length > 1 && has_capital(slice_head(name, 1)) &&
                      name.data[name.length - 1] >= 'a';
    return type_of_value(reader, is_variant ? use->object : use);
}

Use *rust_read_field(Reader *reader, const Node *node)
{
    const Node *field = node_field(node, "field");
    Use *object = read_node(reader, node_field(node, "value"));
    /* In `LIMIT.max`, the member belongs to the constant's type. It is not `LIMIT::max`. */
    if (object && (object->object || has_capital(object->identifier)))
        object = rust_value_of(reader, object);
    uint64_t index;
    if (slice_to_number(node_text(field), &index) && index < XREF_LAST_ARGUMENT)
        return type_element(reader, object, (unsigned)index);
    return node_is(field, "field_identifier")
               ? use_member(reader, object, field->text,
                            node_fills(node, "function") ? RUST_METHODS : RUST_FIELDS)
               : NULL;
}

static Use *standard_result(Reader *reader, Slice method, bool has_arguments)
{
    bool reads_cell = slice_is(method, "get") && !has_arguments;
    if (reads_cell || word_is_among(method, gives_the_content))
        return type_content(reader, type_receiver(reader, NULL), 0);
    if (word_is_among(method, gives_the_same))
        return type_receiver(reader, NULL);
    bool counts = slice_is(method, "enumerate");
    if (!counts && !word_is_among(method, wraps_an_element))
        return NULL;
    Use *element = type_element(reader, type_receiver(reader, NULL), XREF_LAST_ARGUMENT);
    if (counts)
        element = type_outside(reader, (Use *[]){type_outside(reader, NULL, 0), element}, 2);
    return type_outside(reader, &element, 1);
}

Use *rust_result_of(Reader *reader, Use *callee, bool has_arguments)
{
    if (callee && callee->object && callee->spaces == RUST_METHODS)
        callee->otherwise = standard_result(reader, callee->identifier, has_arguments);
    return rust_value_of(reader, callee);
}

Use *rust_read_call(Reader *reader, const Node *node)
{
    Rust *rust = rust_of(reader);
    const Node *function = node_field(node, "function");
    const Node *arguments = node_field(node, "arguments");
    Use *callee = use_as(read_node(reader, function), XREF_CALL);
    bool is_method = callee && callee->object && node_is(function, "field_expression");
    Use *last = NULL;
    FOR_EACH_CHILD (argument, arguments) {
        if (is_method && node_is(argument, "closure_expression") &&
            word_is_among(callee->identifier, passes_an_element)) {
            rust->closure = argument;
            rust->closure_argument = type_element(reader, callee->object, 0);
        }
        last = read_node(reader, argument);
    }
    if (node_says(function, "Some") || node_says(function, "Ok"))
        return type_outside(reader, &last, 1);
    if (callee && callee->object && slice_is(callee->identifier, "new") &&
        word_is_among(callee->object->identifier, pointers))
        return type_of_value(reader, last);
    return rust_result_of(reader, callee, node_child(arguments) != NULL);
}
