/* Finds the references in tokens that declare nothing, and how each is used. */
#include "lang/code/c/parser/parser.h"

/* `first` starts the name, and `next` follows it. */
static XrefType type_of_use(const Token *first, const Token *next)
{
    if (next->kind == TOKEN_OPEN_PAREN)
        return XREF_CALL;
    while (next->kind == TOKEN_OPEN_BRACKET)
        next = token_after(next);
    if (next->kind == TOKEN_DOT || next->kind == TOKEN_ARROW)
        return XREF_USE;
    if (next->kind == TOKEN_EQUALS || next->kind == TOKEN_UPDATE)
        return first[-1].kind == TOKEN_STAR ? XREF_USE : XREF_ASSIGN;
    return next->kind == TOKEN_STEP || first[-1].kind == TOKEN_STEP ? XREF_ASSIGN : XREF_USE;
}

/* In `++a.b->c` it is `c` that changes. */
static XrefType type_of_member_use(const Token *member, const Token *next)
{
    const Token *first = member;
    bool is_last = next->kind != TOKEN_DOT && next->kind != TOKEN_ARROW;
    while (is_last && (first[-1].kind == TOKEN_DOT || first[-1].kind == TOKEN_ARROW) &&
           token_is_word(first - 2))
        first -= 2;
    return type_of_use(first, next);
}

static bool is_macro_parameter(const Parser *parser, const Token *name)
{
    const Local *local =
        parser->in_directive ? locals_find(&parser->locals, name, LOCAL_ANY) : NULL;
    return local && local->kind == LOCAL_ANY;
}

/* Reads what follows `.` or `->`. */
static const Token *scan_member_access(Parser *parser, const Token *access)
{
    const Token *member = access + 1 + (access[1].kind == TOKEN_TEMPLATE);
    if (member->kind != TOKEN_NAME || member[1].kind == TOKEN_COLONS)
        return member;
    if (is_macro_parameter(parser, member))
        return member + 1;
    const Token *next = member + 1;
    if (parser->unit.is_cpp && next->kind == TOKEN_LESS) {
        const Token *after = skip_angles(next);
        next = after && after->kind == TOKEN_OPEN_PAREN ? after : next;
    }
    XrefType type = type_of_member_use(member, next);
    if (access[-1].kind == TOKEN_THIS && parser->context.place.scope.length > 0)
        refer(parser, member, type, SEES_MEMBERS);
    else
        refer_to_member(parser, member, type);
    return member + 1;
}

/* A function-like macro can be passed to another by name. */
static unsigned spaces_for(const Parser *parser, const Token *identifier, XrefType type)
{
    return visible_spaces(parser, type == XREF_CALL || is_capitals(identifier));
}

static bool is_specifier_word(const Token *name)
{
    TokenKind next = name[1].kind;
    if (next != TOKEN_OPEN_BRACE && next != TOKEN_SEMICOLON && next != TOKEN_EQUALS &&
        next != TOKEN_COLON && next != TOKEN_NAME)
        return false;
    return token_is(name, "override") || token_is(name, "final") || token_is(name, "requires");
}

static const Token *scan_name(Parser *parser, const Token *token, const Token *to)
{
    TokenKind next = token[1].kind;
    bool is_simple = token->kind == TOKEN_NAME &&
                     (!parser->unit.is_cpp || (next != TOKEN_COLONS && next != TOKEN_LESS));
    const Local *local =
        token->kind == TOKEN_NAME ? locals_find(&parser->locals, token, LOCAL_ORDINARY) : NULL;
    if (local && local->stands_for.length == 0 && next != TOKEN_COLONS)
        return token + 1;
    if (is_simple && !local) {
        /* After `int`, as in `function<void(int size)>`, a name is being declared. */
        if ((token[-1].kind == TOKEN_TYPE && !looks_like_macro(token) &&
             (next == TOKEN_COMMA || next == TOKEN_CLOSE_PAREN)) ||
            (parser->unit.is_cpp && is_specifier_word(token)))
            return token + 1;
        if (token[-1].kind == TOKEN_AMPERSAND && token[-2].kind != TOKEN_NAME &&
            next != TOKEN_OPEN_PAREN)
            note_address_taken(parser, token);
        XrefType type = type_of_use(token, token + 1);
        refer(parser, token, type, spaces_for(parser, token, type));
        return token + 1;
    }

    WrittenName name = read_name(token, true);
    XrefType type = type_of_use(token, name.end);
    /* The last `<` may be a comparison, and is read either way as what follows. */
    name.end = name.last_end;
    if (name.end > to)
        return token + 1;
    if (type == XREF_ASSIGN && name.end->kind == TOKEN_LESS)
        type = XREF_USE;
    refer_to_written(parser, &name, type, spaces_for(parser, name.last, type));
    return name.end;
}

/* `offsetof(struct a, b)`, and the many macros shaped like it, name a member of the struct. */
static const Token *scan_named_member(Parser *parser, const TagHead *head)
{
    const Token *member = head->end + 1;
    if (!parser->context.is_local || head->end != head->keyword + 2 ||
        head->end->kind != TOKEN_COMMA || member->kind != TOKEN_NAME || is_capitals(member) ||
        (member[1].kind != TOKEN_CLOSE_PAREN && member[1].kind != TOKEN_DOT) ||
        is_macro_parameter(parser, member) || (member->flags & TOKEN_PASTED) ||
        locals_find(&parser->locals, head->name.last, LOCAL_TAG))
        return head->end;
    parser->name.length = 0;
    name_append(&parser->name, token_text(head->name.last));
    name_append(&parser->name, token_text(member));
    XrefReference reference =
        reference_here(parser, buffer_slice(&parser->name), XREF_USE, SEES_MEMBERS);
    reference.span = token_span(member);
    xref_add_reference(parser->builder, &reference);
    return member + 1;
}

static const Token *scan_tag(Parser *parser, const Token *keyword, const Token *to)
{
    TagHead head = read_tag_head(keyword, parser->unit.is_cpp);
    if (head.end > to)
        return keyword + 1;
    if (head.body) {
        scan_tag_definition(parser, (Opening){keyword, keyword}, &head, NULL);
        return head.end;
    }
    refer_to_tag(parser, &head);
    return head.name.first && head.end < to ? scan_named_member(parser, &head) : head.end;
}

/* In `__attribute__((aligned(SIZE)))` and `[[deprecated(WHY)]]`, only the arguments are code. */
static void scan_attribute_list(Parser *parser, const Token *open)
{
    for (const Token *token = open + 1; !token_ends_group(token); token = token_after(token))
        if (token->kind == TOKEN_OPEN_PAREN && token[1].kind != TOKEN_END &&
            !(token[2].kind == TOKEN_COMMA && !is_capitals(token + 1)))
            scan_uses(parser, token + 1, token_partner(token));
}

static const Token *scan_attribute(Parser *parser, const Token *keyword)
{
    if (keyword[1].kind != TOKEN_OPEN_PAREN || keyword[2].kind != TOKEN_OPEN_PAREN)
        return keyword + 1;
    scan_attribute_list(parser, keyword + 2);
    return token_after(keyword + 1);
}

/* The body of the lambda that starts here, or NULL. */
static const Token *find_lambda_body(const Token *open)
{
    TokenKind previous = open[-1].kind;
    if (previous == TOKEN_NAME || previous == TOKEN_CLOSE_BRACKET || previous == TOKEN_TYPE ||
        previous == TOKEN_GREATER || previous == TOKEN_STAR)
        return NULL;
    const Token *token = token_after(open);
    if (token->kind != TOKEN_OPEN_PAREN && token->kind != TOKEN_OPEN_BRACE &&
        token->kind != TOKEN_LESS && token->kind != TOKEN_QUALIFIER && token->kind != TOKEN_ARROW)
        return NULL;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT; steps++) {
        if (token->kind == TOKEN_OPEN_BRACE)
            return token;
        if (token_ends_group(token) || token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_COMMA)
            break;
        token = step_over_angles(token);
    }
    return NULL;
}

static void scan_local_block(Parser *parser, const Token *open)
{
    Context outer = parser->context;
    parser->context.is_local = true;
    parser->context.in_class = false;
    scan_statements(parser, open + 1);
    parser->context = outer;
}

static const Token *scan_lambda(Parser *parser, const Token *open, const Token *body)
{
    size_t mark = locals_mark(&parser->locals);
    for (const Token *token = open + 1; !token_ends_group(token); token = token_after(token))
        if (token->kind == TOKEN_NAME && token[1].kind == TOKEN_EQUALS)
            locals_declare(&parser->locals, token, LOCAL_VALUE);
    scan_uses(parser, open + 1, token_partner(open));

    const Token *token = token_after(open);
    if (token->kind == TOKEN_LESS)
        token = scan_template_parameters(parser, token);
    if (token->kind == TOKEN_OPEN_PAREN && token < body) {
        scan_parameters(parser, token);
        token = token_after(token);
    }
    scan_uses(parser, token + (token->kind == TOKEN_ARROW), body);
    scan_local_block(parser, body);
    locals_release(&parser->locals, mark);
    return token_after(body);
}

static const Token *scan_bracket(Parser *parser, const Token *open, const Token *to)
{
    if (open[1].kind == TOKEN_OPEN_BRACKET && open[1].reach + 2 == open->reach) {
        scan_attribute_list(parser, open + 1);
        return token_after(open);
    }
    /* An operand of inline assembly: [name] "r"(value) */
    if (open->reach == 2 && open[3].kind == TOKEN_STRING)
        return token_after(open);
    const Token *body = parser->unit.is_cpp ? find_lambda_body(open) : NULL;
    return body && body < to ? scan_lambda(parser, open, body) : open + 1;
}

/* Statements in a macro's argument or in `({ ... })`, as opposed to a list of values. */
static bool holds_statements(const Token *open)
{
    const Token *last = token_partner(open) - 1;
    if (last->kind == TOKEN_SEMICOLON || token_starts_statement(open + 1))
        return true;
    return last->kind == TOKEN_CLOSE_BRACE && last > open &&
           find_separator(open + 1, false)->kind == TOKEN_SEMICOLON;
}

/* `->` after a function's parameters leads to a type, and after a call to a member. */
static bool leads_to_return_type(const Parser *parser, const Token *arrow, const Token *from)
{
    return parser->unit.is_cpp && (arrow == from || arrow[-1].kind == TOKEN_QUALIFIER ||
                                   arrow[-1].kind == TOKEN_EXCEPTIONS);
}

static const Token *scan_use(Parser *parser, const Token *token, const Token *from, const Token *to)
{
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_OPERATOR:
        return scan_name(parser, token, to);
    case TOKEN_COLONS:
        if (!starts_name(token) || !parser->unit.is_cpp)
            return token + 1;
        /* After `decltype(x)`, nobody knows whose member it is. */
        if (token[-1].kind == TOKEN_CLOSE_PAREN && !(token->flags & TOKEN_SPACED))
            return token + 2;
        return scan_name(parser, token, to);
    case TOKEN_ARROW:
    case TOKEN_DOT:
        if (token->kind == TOKEN_ARROW && leads_to_return_type(parser, token, from))
            return token + 1;
        return scan_member_access(parser, token);
    case TOKEN_STRUCT:
    case TOKEN_UNION:
    case TOKEN_CLASS:
    case TOKEN_ENUM:
        return scan_tag(parser, token, to);
    case TOKEN_ATTRIBUTE:
        return scan_attribute(parser, token);
    case TOKEN_GOTO:
        return token + 1 + (token[1].kind == TOKEN_NAME);
    case TOKEN_OPEN_BRACKET:
        return scan_bracket(parser, token, to);
    case TOKEN_OPEN_BRACE:
        if (!holds_statements(token))
            return token + 1;
        scan_local_block(parser, token);
        return token_after(token);
    default:
        return token + 1;
    }
}

void scan_uses(Parser *parser, const Token *from, const Token *to)
{
    if (from >= to || !parser_descend(parser, from))
        return;
    for (const Token *token = from; token < to;)
        token = scan_use(parser, token, from, to);
    parser_ascend(parser);
}
