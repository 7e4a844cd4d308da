/* The types that declarations and casts spell out, as chains for the store. A pointer or an array
 * has the members of what it holds, so it counts as that. */
#include "lang/code/c/parser/parser.h"

enum { MOST_TEMPLATE_ARGUMENTS = 4, DEEPEST_TEMPLATE = 4 };

XrefChain chain_named(Parser *parser, const XrefReference *reference)
{
    XrefChainStep step = {XREF_CHAIN_NAMED, .reference = reference};
    return reference->name.length > 0 ? xref_make_chain(parser->builder, &step) : EMPTY_SLICE;
}

static XrefChain type_from(Parser *parser, const Token *token, unsigned depth);

/* Returns how many it set. */
static size_t template_arguments(Parser *parser, const WrittenName *name, unsigned depth,
                                 XrefChain *arguments)
{
    size_t count = 0;
    const Token *token = name->last_end;
    while (depth < DEEPEST_TEMPLATE && count < MOST_TEMPLATE_ARGUMENTS && token + 1 < name->end) {
        arguments[count++] = type_from(parser, ++token, depth + 1);
        while (token + 1 < name->end && token->kind != TOKEN_COMMA)
            token = step_over_angles(token);
    }
    return count;
}

static XrefChain type_named(Parser *parser, const WrittenName *name, unsigned spaces,
                            unsigned depth)
{
    LocalKind kinds = spaces == SEES_TAGS ? LOCAL_TAG : LOCAL_TYPE;
    const Local *local = locals_find(&parser->locals, name->first, kinds);
    if (local && local->stands_for.length == 0)
        return name->first == name->last ? local->type : EMPTY_SLICE;
    XrefReference reference = route_to(parser, name, XREF_USE, spaces);
    XrefChain arguments[MOST_TEMPLATE_ARGUMENTS];
    XrefChainStep step = {XREF_CHAIN_NAMED, &reference, arguments,
                          .argument_count = template_arguments(parser, name, depth, arguments)};
    /* `std::vector<T>::iterator` leads to a T, which the arguments of its last name do not say. */
    if (name->first != name->last &&
        word_is_among(token_text(name->last), "iterator const_iterator") &&
        token_is(first_identifier(name), "std"))
        return EMPTY_SLICE;
    return reference.name.length > 0 ? xref_make_chain(parser->builder, &step) : EMPTY_SLICE;
}

/* A macro among these has no type, and so leaves the type unknown rather than outside the tree. */
static unsigned type_spaces(const Parser *parser)
{
    return visible_spaces(parser, false) & ~(unsigned)SEES_MEMBERS;
}

static XrefChain type_of_tag(Parser *parser, const TagHead *head, unsigned depth)
{
    if (head->keyword->kind == TOKEN_ENUM)
        return EMPTY_SLICE;
    /* The members of a struct that is defined in a function are no symbols. */
    if (head->body && parser->context.is_local)
        return chain_outside(parser);
    return head->name.first ? type_named(parser, &head->name, SEES_TAGS, depth) : EMPTY_SLICE;
}

static XrefChain type_from(Parser *parser, const Token *token, unsigned depth)
{
    while (token->kind == TOKEN_QUALIFIER || token_is(token, "typename"))
        token++;
    if (token_is_tag_keyword(token)) {
        TagHead head = read_tag_head(token, parser->unit.is_cpp);
        return type_of_tag(parser, &head, depth);
    }
    if (!starts_name(token))
        return EMPTY_SLICE;
    WrittenName name = read_name(token, parser->unit.is_cpp);
    return type_named(parser, &name, type_spaces(parser), depth);
}

XrefChain chain_outside(Parser *parser)
{
    return xref_make_chain(parser->builder, &(XrefChainStep){.kind = XREF_CHAIN_OUTSIDE});
}

XrefChain type_at(Parser *parser, const Token *token)
{
    return type_from(parser, token, 0);
}

/* For `auto x = value`, `for (auto x : values)` and `typeof(value) x`. */
static XrefChain deduced_type(Parser *parser, const Token *first, const Declarator *declarator)
{
    for (const Token *token = first; token < declarator->start; token = token_after(token)) {
        if (token->kind == TOKEN_TYPEOF && token[1].kind == TOKEN_OPEN_PAREN)
            return type_of_expression(parser, token + 2);
        if (!token_is(token, "auto") && !token_is(token, "__auto_type"))
            continue;
        if (declarator->end->kind == TOKEN_EQUALS)
            return type_of_expression(parser, declarator->end + 1);
        if (declarator->end->kind == TOKEN_COLON)
            return chain_within(parser, XREF_CHAIN_ELEMENT,
                                type_of_expression(parser, declarator->end + 1), 0);
    }
    return EMPTY_SLICE;
}

XrefChain declared_type(Parser *parser, const Token *first, const Declarator *declarator)
{
    if (declarator->tag.keyword)
        return type_of_tag(parser, &declarator->tag, 0);
    WrittenName name = declarator->type;
    if (!name.first)
        return deduced_type(parser, first, declarator);
    /* In `size_t __user *p`, the last name is an attribute. */
    if (name.first > first && name.first[-1].kind == TOKEN_NAME && name.first == name.last &&
        slice_starts_with(token_text(name.first), SLICE("__")))
        name = read_name(name.first - 1, false);
    return type_named(parser, &name, type_spaces(parser), 0);
}
