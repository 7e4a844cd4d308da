/* The types of expressions, as far as they are written down, and the standard containers. */
#include "lang/code/python/walk.h"

static Use *list_of(Reader *reader, Use *element)
{
    return type_outside(reader, &element, 1);
}

static Use *pairs_of(Reader *reader, Use *first, Use *second)
{
    return list_of(reader, type_outside(reader, (Use *[]){first, second}, 2));
}

/* What a method gives if it is one of a list, a set or a dictionary. */
static Use *standard_result(Reader *reader, Slice method)
{
    if (!word_is_among(method, "copy get items keys pop popleft setdefault values"))
        return NULL;
    Use *receiver = type_receiver(reader, NULL);
    Use *value = type_element(reader, receiver, XREF_LAST_ARGUMENT);
    if (word_is_among(method, "copy keys"))
        return receiver;
    if (slice_is(method, "items"))
        return pairs_of(reader, type_element(reader, receiver, 0), value);
    return slice_is(method, "values") ? list_of(reader, value) : value;
}

/* `first` is the first argument, or the bound of a type variable. */
static Use *result_of(Reader *reader, Use *callee, Use *first)
{
    Slice called = callee ? callee->identifier : EMPTY_SLICE;
    if (word_is_among(called, "cast TypeVar") || (first && word_is_among(called, "copy deepcopy")))
        return type_of_value(reader, first);
    if (callee && callee->object)
        callee->otherwise = standard_result(reader, called);
    else if (word_is_among(called, "frozenset iter list reversed set sorted tuple"))
        return list_of(reader, type_element(reader, first, 0));
    else if (slice_is(called, "enumerate"))
        return pairs_of(reader, NULL, type_element(reader, first, 0));
    else if (word_is_among(called, "max min next"))
        return type_element(reader, first, 0);
    else if (word_is_among(called, "eval getattr super type"))
        return NULL;
    return type_of_value(reader, callee);
}

static bool adds_to_all(const Node *function)
{
    return node_says(function, "__all__.append") || node_says(function, "__all__.extend");
}

Use *python_read_call(Reader *reader, const Node *node)
{
    Python *python = python_of(reader);
    bool was_in_annotation = python->in_annotation;
    python->in_annotation = false;
    const Node *function = node_field(node, "function");
    const Node *arguments = node_field(node, "arguments");
    Use *callee = use_as(read_node(reader, function), XREF_CALL);
    Slice called = callee ? callee->identifier : EMPTY_SLICE;
    if (!node_is(arguments, "argument_list")) {
        read_node(reader, arguments);
        arguments = NULL;
    }
    Use *first = NULL;
    FOR_EACH_CHILD (argument, arguments) {
        Use *value = NULL;
        if (adds_to_all(function))
            python_read_all(reader, argument);
        else if (slice_is(called, "cast") && !argument->previous)
            value = python_read_annotation(reader, argument);
        else if (slice_is(called, "TypeVar") && node_says(node_field(argument, "name"), "bound"))
            first = python_read_annotation(reader, node_field(argument, "value"));
        else
            value = read_node(reader, argument);
        first = argument->previous || slice_is(called, "TypeVar") ? first : value;
    }
    python->in_annotation = was_in_annotation;
    return result_of(reader, callee, first);
}

/* `await a`, `a or b` and `a if b else c` have the type of `a`. */
Use *python_read_first(Reader *reader, const Node *node)
{
    Use *first = read_node(reader, node->child);
    for (const Node *other = node->child ? node->child->next : NULL; other; other = other->next)
        read_node(reader, other);
    return node_has_keyword(node, "and") ? NULL : type_of_value(reader, first);
}

/* What a list or a dictionary will come to hold is not known. */
Use *python_read_collection(Reader *reader, const Node *node)
{
    read_children(reader, node);
    return list_of(reader, NULL);
}
