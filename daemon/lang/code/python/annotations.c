/* Types, in annotations and in strings. */
#include "lang/code/python/walk.h"
#include "lang/shared/text.h"

Slice python_string(const Node *node)
{
    const Node *start = node_is(node, "string") ? node->child : NULL;
    const Node *content = start ? start->next : NULL;
    return content && node_is(content, "string_content") && node_is(content->next, "string_end")
               ? content->text
               : EMPTY_SLICE;
}

/* NULL for the types that say nothing of a value's members. */
static Use *as_class(Reader *reader, Use *type)
{
    const Symbol *class = python_of(reader)->class.symbol;
    if (type && slice_is(type->identifier, "Self"))
        return type_receiver(reader, class ? use_scope(reader, symbol_name(class)) : NULL);
    return type && word_is_among(type->identifier, "Any Callable object Union type Type") ? NULL
                                                                                          : type;
}

Use *python_read_annotation(Reader *reader, const Node *node)
{
    Python *python = python_of(reader);
    bool was_in_annotation = python->in_annotation;
    python->in_annotation = true;
    Use *type = read_node(reader, node_is(node, "type") ? node->child : node);
    python->in_annotation = was_in_annotation;
    /* `a.B` is read with `a` as a type of its own, which is a module and no class. */
    return node && node_is(node->parent, "member_type") ? type : as_class(reader, type);
}

typedef ARRAY(Use *) UseArray;

/* `arguments` are without `None` and `...`. */
static Use *generic_type(Reader *reader, Use *generic, UseArray arguments)
{
    Slice name = generic ? generic->identifier : EMPTY_SLICE;
    if (arguments.count == 0)
        return generic;
    if (word_is_among(name, "Optional Annotated Final ClassVar Type type"))
        return arguments.items[0];
    if (slice_is(name, "Union"))
        return arguments.count == 1 ? arguments.items[0] : NULL;
    if (slice_is(name, "Callable"))
        return arguments.count == 2 ? type_of_value(reader, arguments.items[1]) : NULL;
    return type_generic(reader, generic, arguments.items, arguments.count);
}

/* Reads `List[int]` as well as `table[key]`. */
Use *python_read_subscript(Reader *reader, const Node *node)
{
    Python *python = python_of(reader);
    Use *generic = read_node(reader, node->child);
    Slice name = generic ? generic->identifier : EMPTY_SLICE;
    bool is_type = python->in_annotation ||
                   word_is_among(name, "Optional Union List Dict Set Tuple Type Callable Iterable "
                                       "Iterator Sequence Mapping");
    const Node *first = node->child ? node->child->next : NULL;
    if (node_is(first, "type_parameter"))
        first = node_child(first);

    bool was_in_annotation = python->in_annotation;
    UseArray arguments = {0};
    for (const Node *argument = first; argument; argument = argument->next) {
        bool is_data =
            slice_is(name, "Literal") || (slice_is(name, "Annotated") && argument != first);
        python->in_annotation = is_type && !is_data;
        Use *use = read_node(reader, node_is(argument, "type") ? argument->child : argument);
        if (!node_says(argument, "None") && !node_says(argument, "..."))
            ARRAY_PUSH(reader->arena, &arguments, as_class(reader, use));
    }
    python->in_annotation = was_in_annotation;
    /* `class Stack(Base[T])` derives from Base. */
    if (node->parent && node_fills(node->parent, "superclasses"))
        return generic;
    if (is_type)
        return generic_type(reader, generic, arguments);
    return node_is(first, "slice")
               ? type_of_value(reader, generic)
               : type_element(reader, generic, node_says(first, "0") ? 0 : XREF_LAST_ARGUMENT);
}

/* `Pump | None` is as good as `Pump`. */
Use *python_read_union(Reader *reader, const Node *node)
{
    const Node *left = node->child;
    const Node *right = left ? left->next : NULL;
    Use *first = read_node(reader, left);
    Use *second = read_node(reader, right);
    if (!python_of(reader)->in_annotation)
        return NULL;
    return node_says(right, "None") ? first : node_says(left, "None") ? second : NULL;
}

/* Returns the end of the dotted name at `cursor`. */
static const char *read_quoted_name(Reader *reader, const char *cursor, Use **use)
{
    Slice word = word_from(cursor);
    *use = slice_is(word, "None") ? NULL : use_name(reader, word, PYTHON_ANYTHING);
    cursor += word.length;
    while (*cursor == '.' && starts_identifier(cursor[1])) {
        word = word_from(cursor + 1);
        *use = use_member(reader, *use, word, PYTHON_ANYTHING);
        cursor += 1 + word.length;
    }
    return cursor;
}

/* An annotation may be any string. One with two words in a row, such as "the new size", is not a
 * type. */
static bool is_prose(Slice text)
{
    for (size_t i = 2; i < text.length; i++) {
        if (is_word_byte(text.data[i - 2]) && text.data[i - 1] == ' ' && is_word_byte(text.data[i]))
            return true;
    }
    return false;
}

/* A type needs no parser: each dotted name in it is a use. A quote follows the text. */
static Use *read_quoted_type(Reader *reader, Slice text)
{
    const char *end = text.data + text.length;
    Use *only = NULL;
    size_t count = 0;
    for (const char *cursor = text.data; cursor < end;) {
        Use *use = NULL;
        if (starts_identifier(*cursor))
            cursor = read_quoted_name(reader, cursor, &use);
        else
            cursor = is_digit(*cursor) ? skip_name(cursor) : cursor + 1;
        if (use && slice_is(use->identifier, "Literal"))
            cursor += strcspn(cursor, "]\n");
        if (use && !slice_is(use->identifier, "Optional")) {
            only = use;
            count++;
        }
    }
    return count == 1 ? only : NULL;
}

Use *python_read_string(Reader *reader, const Node *node)
{
    Slice text = python_string(node);
    if (python_of(reader)->in_annotation && text.length > 0 && !is_prose(text))
        return read_quoted_type(reader, text);
    read_children(reader, node);
    return python_of(reader)->in_annotation ? NULL : type_outside(reader, NULL, 0);
}
