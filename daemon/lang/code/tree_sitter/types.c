#include "lang/code/tree_sitter/types.h"

#include "lang/code/tree_sitter/reader.h"

static Use *use_step(Reader *reader, TypeStep written)
{
    size_t count = written.argument_count;
    Use **arguments = count ? ARENA_NEW_ARRAY(reader->arena, Use *, count) : NULL;
    TypeStep *step = ARENA_NEW(reader->arena, TypeStep);
    Use *use = ARENA_NEW(reader->arena, Use);
    if (!use || !step || (count && !arguments))
        return NULL;
    for (size_t i = 0; i < count; i++)
        arguments[i] = written.arguments[i];
    *step = written;
    step->arguments = arguments;
    use->step = step;
    return use;
}

Use *type_of_value(Reader *reader, Use *use)
{
    return type_generic(reader, use, NULL, 0);
}

Use *type_generic(Reader *reader, Use *name, Use *const *arguments, size_t count)
{
    return name ? use_step(reader, (TypeStep){XREF_CHAIN_NAMED, name, 0, arguments, count}) : NULL;
}

Use *type_outside(Reader *reader, Use *const *arguments, size_t count)
{
    return use_step(reader, (TypeStep){XREF_CHAIN_OUTSIDE, NULL, 0, arguments, count});
}

Use *type_read_arguments(Reader *reader, Use *name, const Node *list)
{
    ARRAY(Use *) arguments = {0};
    FOR_EACH_CHILD (child, list) {
        Use *argument = read_node(reader, child);
        if (!node_is(child, "lifetime"))
            ARRAY_PUSH(reader->arena, &arguments, argument);
    }
    if (!name)
        return type_outside(reader, arguments.items, arguments.count);
    return arguments.count ? type_generic(reader, name, arguments.items, arguments.count) : name;
}

Use *type_element(Reader *reader, Use *container, unsigned index)
{
    return container ? use_step(reader, (TypeStep){XREF_CHAIN_ELEMENT, container, .index = index})
                     : NULL;
}

Use *type_content(Reader *reader, Use *wrapper, unsigned index)
{
    return wrapper ? use_step(reader, (TypeStep){XREF_CHAIN_CONTENT, wrapper, .index = index})
                   : NULL;
}

Use *type_function(Reader *reader, Use *result, Use *const *parameters, size_t count)
{
    while (count > 0 && !parameters[count - 1])
        count--;
    return count ? use_step(reader, (TypeStep){XREF_CHAIN_FUNCTION, result, 0, parameters, count})
                 : type_of_value(reader, result);
}

Use *type_taken(Reader *reader, Use *function, unsigned index)
{
    return function ? use_step(reader, (TypeStep){XREF_CHAIN_TAKEN, function, .index = index})
                    : NULL;
}

Use *type_receiver(Reader *reader, Use *bound)
{
    return use_step(reader, (TypeStep){XREF_CHAIN_RECEIVER, .of = bound});
}

Use *type_parameter(Reader *reader, unsigned index, Use *bound)
{
    return use_step(reader, (TypeStep){XREF_CHAIN_PARAMETER, bound, .index = index});
}

Use *type_name(Use *use)
{
    bool is_generic =
        use && use->step && use->step->kind == XREF_CHAIN_NAMED && use->step->argument_count > 0;
    return is_generic ? use->step->of : use;
}
