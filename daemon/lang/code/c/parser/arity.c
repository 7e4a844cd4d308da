/* Counts parameters and arguments. Without knowing types, that is the only way to tell which
 * overload a call means. */
#include "lang/code/c/parser/syntax.h"

typedef struct {
    bool has_default;
    bool is_open; /* it stands for any number of items */
    const Token *end;
} Item;

static Item read_item(const Token *token)
{
    Item item = {.end = find_separator(token, true)};
    while (token < item.end) {
        item.has_default |= token->kind == TOKEN_EQUALS;
        item.is_open |= token->kind == TOKEN_ELLIPSIS || token_is(token, "__VA_ARGS__");
        token = step_over_angles(token);
    }
    return item;
}

static XrefArity count_items(const Token *open, bool are_parameters)
{
    XrefArity arity = {.is_known = true};
    if (open->reach == 1 || (open->reach == 2 && token_is(open + 1, "void")))
        return arity;
    bool is_open = false;
    for (const Token *token = open; !token_ends_group(token);) {
        Item item = read_item(token + 1);
        if (++arity.most == XREF_ANY_NUMBER)
            return (XrefArity){0};
        arity.fewest += !item.is_open && !(are_parameters && item.has_default);
        is_open |= item.is_open;
        token = item.end;
    }
    arity.most = is_open ? XREF_ANY_NUMBER : arity.most;
    return arity;
}

XrefArity count_parameters(const Token *open)
{
    return count_items(open, true);
}

XrefArity count_arguments(const Token *after_name)
{
    const Token *open = after_name->kind == TOKEN_LESS ? skip_angles(after_name) : after_name;
    return open && open->kind == TOKEN_OPEN_PAREN ? count_items(open, false) : (XrefArity){0};
}
