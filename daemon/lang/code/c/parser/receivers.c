/* The type of the expression before a `.` or a `->`, as a chain for the store. The parser builds no
 * tree of an expression, so this reads it backwards from its last token: `a.b[i]->c()` ends in a
 * call of `c`, whose receiver ends in a subscript, and so on. */
#include "lang/code/c/parser/parser.h"

/* Both keep the time linear. What lies beyond them is of an unknown type. */
enum { DEEPEST_RECEIVER = 12, LONGEST_GROUP = 128 };

static XrefChain type_ending_at(Parser *parser, const Token *last);

XrefChain chain_within(Parser *parser, XrefChainKind kind, XrefChain whole, unsigned index)
{
    XrefChainStep step = {kind, .of = whole, .index = index};
    return whole.length > 0 ? xref_make_chain(parser->builder, &step) : EMPTY_SLICE;
}

/* The bracket that `close` ends, or NULL if that is far away. */
static const Token *find_opener(const Token *close)
{
    for (const Token *token = close - 1; token->kind != TOKEN_END && close - token < LONGEST_GROUP;
         token--) {
        if (token_opens_group(token) && token_partner(token) == close)
            return token;
    }
    return NULL;
}

/* The `<` whose arguments end with `greater`, or NULL. */
static const Token *find_less(const Token *greater)
{
    for (const Token *token = greater - 1;
         token->kind > TOKEN_SEMICOLON && greater - token < LONGEST_GROUP; token--) {
        if (token->kind == TOKEN_LESS && skip_angles(token) == greater + 1)
            return token;
    }
    return NULL;
}

/* ---- Members --------------------------------------------------------------------------------- */

/* What a member gives if it is one of a standard container, iterator or smart pointer. An iterator
 * counts as its container, since `*` and `->` give an element of either. */
static XrefChain standard_result(Parser *parser, Slice member)
{
    bool gives_same = word_is_among(member, "begin cbegin rbegin find lock");
    bool gives_last = word_is_among(member, "at back front second top operator[]");
    if (!gives_same && !gives_last &&
        !word_is_among(member, "data first get release value operator* operator->"))
        return EMPTY_SLICE;
    XrefChain receiver =
        xref_make_chain(parser->builder, &(XrefChainStep){.kind = XREF_CHAIN_RECEIVER});
    /* A plain pointer has no operators, and stands for its pointee already. */
    XrefChainKind kind =
        slice_starts_with(member, SLICE("operator")) ? XREF_CHAIN_CONTENT : XREF_CHAIN_ELEMENT;
    return gives_same ? receiver
                      : chain_within(parser, kind, receiver, gives_last ? XREF_LAST_ARGUMENT : 0);
}

static XrefChain type_of_member(Parser *parser, XrefChain receiver, Slice member)
{
    XrefReference reference = member_reference(parser, member, XREF_USE, receiver);
    XrefChainStep step = {XREF_CHAIN_NAMED, .reference = &reference};
    if (parser->unit.is_cpp && receiver.length > 0)
        step.otherwise = standard_result(parser, member);
    return xref_make_chain(parser->builder, &step);
}

/* C++ lets a class define `*`, `->` and `[]`. One that is not known to is not guessed at. */
static XrefChain after_operator(Parser *parser, XrefChain operand, const char *name)
{
    if (!parser->unit.is_cpp || operand.length == 0)
        return operand;
    XrefReference reference = member_reference(parser, slice_of(name), XREF_USE, operand);
    reference.flags |= XREF_CONTESTED;
    return xref_make_chain(parser->builder,
                           &(XrefChainStep){XREF_CHAIN_NAMED, &reference,
                                            .otherwise = standard_result(parser, reference.name)});
}

/* Whether what starts at `token` is a designator, as `.size` and `[2]` are in an initialiser. */
static bool starts_designator(const Token *token)
{
    return token[-1].kind == TOKEN_OPEN_BRACE || token[-1].kind == TOKEN_COMMA;
}

XrefChain type_of_receiver(Parser *parser, const Token *access)
{
    if (starts_designator(access))
        return parser->context.initialised;
    XrefChain type = type_ending_at(parser, access - 1);
    bool may_be_smart = access->kind == TOKEN_ARROW && access[-1].kind != TOKEN_THIS;
    return may_be_smart ? after_operator(parser, type, "operator->") : type;
}

/* ---- Operands -------------------------------------------------------------------------------- */

static XrefChain type_of_name(Parser *parser, const Token *last)
{
    if (last[-1].kind == TOKEN_DOT || last[-1].kind == TOKEN_ARROW)
        return type_of_member(parser, type_of_receiver(parser, last - 1), token_text(last));
    const Token *first = last;
    while (first[-1].kind == TOKEN_COLONS && first[-2].kind == TOKEN_NAME &&
           last - first < LONGEST_GROUP)
        first -= 2;
    if (first[-1].kind == TOKEN_COLONS && first[-2].kind == TOKEN_GREATER)
        return EMPTY_SLICE;
    const Local *local = first == last ? locals_find(&parser->locals, last, LOCAL_ORDINARY) : NULL;
    if (local && local->stands_for.length == 0)
        return local->type;
    /* A macro's body may name the locals of whoever uses it. */
    if (parser->in_directive && last[1].kind != TOKEN_OPEN_PAREN)
        return EMPTY_SLICE;
    WrittenName name = {first, last, last + 1, last + 1};
    XrefReference reference =
        route_to(parser, &name, XREF_USE, visible_spaces(parser, last[1].kind == TOKEN_OPEN_PAREN));
    return chain_named(parser, &reference);
}

/* Only a macro can be passed `struct name`, and then it gives one, as `container_of` does. */
static const Token *find_type_argument(const Token *open)
{
    for (const Token *token = open + 1; !token_ends_group(token); token = token_after(token)) {
        if (token[-1].kind == TOKEN_COMMA && token_is_tag_keyword(token))
            return token;
    }
    return NULL;
}

/* `static_cast<Pump *>(p)`, `make_unique<Pump>()`, or a call of any other template. */
static XrefChain type_of_template_call(Parser *parser, const Token *greater)
{
    const Token *less = find_less(greater);
    if (!less)
        return EMPTY_SLICE;
    Slice name = token_text(less - 1);
    if (slice_ends_with(name, SLICE("_cast")))
        return type_at(parser, less + 1);
    if (!word_is_among(name, "make_unique make_shared"))
        return less[-1].kind == TOKEN_NAME ? type_ending_at(parser, less - 1) : EMPTY_SLICE;
    XrefChain pointee = type_at(parser, less + 1);
    return xref_make_chain(
        parser->builder,
        &(XrefChainStep){XREF_CHAIN_OUTSIDE, .arguments = &pointee, .argument_count = 1});
}

static XrefChain type_of_parentheses(Parser *parser, const Token *open)
{
    const Token *before = open - 1;
    if (before->kind == TOKEN_GREATER && parser->unit.is_cpp && find_less(before))
        return type_of_template_call(parser, before);
    if (before->kind != TOKEN_NAME && before->kind != TOKEN_CLOSE_BRACKET)
        return type_of_expression(parser, open + 1);
    const Token *type = find_type_argument(open);
    if (type)
        return type_at(parser, type);
    bool is_moved =
        word_is_among(token_text(before), "move forward") && before[-1].kind == TOKEN_COLONS;
    return is_moved ? type_of_expression(parser, open + 1) : type_ending_at(parser, before);
}

static XrefChain type_of_operand(Parser *parser, const Token *last)
{
    if (last->kind == TOKEN_NAME)
        return last->flags & TOKEN_PASTED ? EMPTY_SLICE : type_of_name(parser, last);
    if (last->kind == TOKEN_THIS) {
        XrefReference class = absolute_route(parser->context.place.scope, 0, SEES_TAGS);
        return chain_named(parser, &class);
    }
    if (last->kind == TOKEN_STEP)
        return type_ending_at(parser, last - 1);
    const Token *open = last->kind == TOKEN_CLOSE_PAREN || last->kind == TOKEN_CLOSE_BRACKET
                            ? find_opener(last)
                            : NULL;
    if (!open)
        return EMPTY_SLICE;
    if (open->kind == TOKEN_OPEN_PAREN)
        return type_of_parentheses(parser, open);
    return starts_designator(open)
               ? parser->context.initialised
               : after_operator(parser, type_ending_at(parser, open - 1), "operator[]");
}

static XrefChain type_ending_at(Parser *parser, const Token *last)
{
    if (parser->receiver_depth == DEEPEST_RECEIVER)
        return EMPTY_SLICE;
    parser->receiver_depth++;
    XrefChain type = type_of_operand(parser, last);
    parser->receiver_depth--;
    return type;
}

/* ---- Expressions ----------------------------------------------------------------------------- */

static bool is_cast(const Token *open)
{
    const Token *close = token_partner(open);
    return token_is_specifier(open + 1) || close[-1].kind == TOKEN_STAR ||
           close[-1].kind == TOKEN_AMPERSAND || token_is_word(close + 1);
}

/* The last token of the operand that starts here, with its members, calls and subscripts. */
static const Token *find_operand_end(const Parser *parser, const Token *first)
{
    const Token *token = token_after(first);
    while (token - first < LONGEST_GROUP) {
        const Token *after =
            token->kind == TOKEN_LESS && parser->unit.is_cpp ? skip_angles(token) : NULL;
        if (after && after->kind == TOKEN_OPEN_PAREN)
            token = after;
        else if (token->kind == TOKEN_OPEN_PAREN || token->kind == TOKEN_OPEN_BRACKET)
            token = token_after(token);
        else if ((token->kind == TOKEN_DOT || token->kind == TOKEN_ARROW ||
                  token->kind == TOKEN_COLONS) &&
                 token[1].kind == TOKEN_NAME)
            token += 2;
        else
            break;
    }
    return token - 1;
}

XrefChain type_of_expression(Parser *parser, const Token *first)
{
    const Token *token = first;
    while ((token->kind == TOKEN_STAR || token->kind == TOKEN_AMPERSAND ||
            token->kind == TOKEN_STEP) &&
           token - first < DEEPEST_RECEIVER)
        token++;
    if (token_ends_group(token))
        return EMPTY_SLICE;
    XrefChain type = EMPTY_SLICE;
    if (token_is(token, "new") || (token->kind == TOKEN_OPEN_PAREN && is_cast(token))) {
        type = type_at(parser, token + 1);
    } else {
        /* After an assignment, or arithmetic on a pointer, the type is still the first operand's.
         */
        const Token *last = find_operand_end(parser, token);
        const Token *next = last + 1;
        if (token_ends_group(next) || next->kind == TOKEN_SEMICOLON || next->kind == TOKEN_COMMA ||
            next->kind == TOKEN_EQUALS || next->kind == TOKEN_STEP || token_is(next, "+") ||
            token_is(next, "-"))
            type = type_ending_at(parser, last);
    }
    return first->kind == TOKEN_STAR ? after_operator(parser, type, "operator*") : type;
}

XrefChain type_of_braces(Parser *parser, const Token *open)
{
    const Token *before = open - 1;
    if (before->kind == TOKEN_CLOSE_PAREN) {
        const Token *cast = find_opener(before);
        return cast ? type_at(parser, cast + 1) : EMPTY_SLICE;
    }
    bool is_designated = before->kind == TOKEN_EQUALS && before[-1].kind == TOKEN_NAME &&
                         before[-2].kind == TOKEN_DOT;
    bool is_subscripted = before->kind == TOKEN_EQUALS && before[-1].kind == TOKEN_CLOSE_BRACKET &&
                          parser->context.in_braces;
    if (is_designated || is_subscripted)
        return type_ending_at(parser, before - 1);
    return before->kind == TOKEN_NAME && parser->unit.is_cpp ? type_ending_at(parser, before)
                                                             : parser->context.initialised;
}
