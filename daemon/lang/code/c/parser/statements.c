/* Function bodies: tells declarations from expressions, and gives locals their scopes. */
#include "lang/code/c/parser/parser.h"

static bool ends_declarator(const Token *token, bool is_cpp)
{
    switch (token->kind) {
    case TOKEN_SEMICOLON:
    case TOKEN_EQUALS:
    case TOKEN_COMMA:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_COLON:
    case TOKEN_ATTRIBUTE:
    case TOKEN_NAME:
        return true;
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_BRACE:
        return is_cpp;
    default:
        return false;
    }
}

/* Whether what follows a name or a macro makes that a type. */
static bool follows_type(const Token *token, bool is_cpp)
{
    if (token->kind == TOKEN_OPEN_PAREN) {
        TokenKind after = token_after(token)->kind;
        return token[1].kind == TOKEN_STAR && token->reach == 3 &&
               (after == TOKEN_OPEN_PAREN || after == TOKEN_OPEN_BRACKET);
    }
    if (token->kind == TOKEN_NAME || token_is_specifier(token))
        return true;
    const Token *name = token;
    while (name->kind == TOKEN_STAR || name->kind == TOKEN_QUALIFIER ||
           (name->kind == TOKEN_AMPERSAND && is_cpp))
        name++;
    return name > token && name->kind == TOKEN_NAME && ends_declarator(name + 1, is_cpp);
}

static bool starts_declaration(const Parser *parser, const Token *token)
{
    bool is_cpp = parser->unit.is_cpp;
    token = skip_attributes(token);
    if (token_is_specifier(token))
        return !token_is(token, "__extension__") || token[1].kind != TOKEN_OPEN_PAREN;
    if (!starts_name(token))
        return false;

    const Token *next = read_name(token, is_cpp).end;
    if (next->kind == TOKEN_NAME && token_starts_line(next) && is_capitals(token))
        return false; /* a macro that needs no semicolon */
    bool is_type = follows_type(next, is_cpp);
    if (!is_type && next->kind == TOKEN_OPEN_PAREN) {
        /* A macro that makes a type: LIST(int) numbers; */
        const Token *after = token_after(next);
        const Token *name = after + (after->kind == TOKEN_STAR);
        is_type = !token_starts_line(after) && name->kind == TOKEN_NAME &&
                  (name[1].kind == TOKEN_SEMICOLON || name[1].kind == TOKEN_EQUALS);
    }
    if (!is_type || token->kind != TOKEN_NAME)
        return is_type;
    const Local *local = locals_find(&parser->locals, token, LOCAL_ORDINARY);
    if (local && local->kind == LOCAL_ANY && parser->in_directive && next->kind == TOKEN_AMPERSAND)
        return false;
    return !local || local->kind != LOCAL_VALUE;
}

/* Where a statement that declares nothing ends. Macros may leave out the semicolon, or head a
 * statement as `for` does. */
static const Token *find_expression_end(const Token *token)
{
    if (token->kind == TOKEN_NAME) {
        const Token *next = token_skip_parentheses(token + 1);
        if (token_is_word(next) || next->kind == TOKEN_OPEN_BRACE) {
            bool is_value = next->kind == TOKEN_OPEN_BRACE && !(next->flags & TOKEN_SPACED) &&
                            next == token + 1;
            if (!is_value)
                return next;
        }
    }
    do
        token = token_after(token);
    while (!token_ends_group(token) && token->kind != TOKEN_SEMICOLON &&
           !token_starts_statement(token));
    return token;
}

/* Structured bindings: auto &[key, value] */
static const Token *declare_bindings(Parser *parser, const Token *token)
{
    const Token *open = token + (token->kind == TOKEN_QUALIFIER);
    if (!token_is(open, "auto"))
        return NULL;
    open += 1 + (open[1].kind == TOKEN_QUALIFIER);
    open += open->kind == TOKEN_AMPERSAND;
    if (open->kind != TOKEN_OPEN_BRACKET || open[1].kind != TOKEN_NAME)
        return NULL;
    for (const Token *name = open + 1; !token_ends_group(name); name = token_after(name))
        locals_declare(&parser->locals, name, LOCAL_VALUE);
    return token_after(open);
}

/* A macro's body is often a fragment, such as a row of attributes, that only looks like one. */
static bool is_fragment(const Parser *parser, const Token *token)
{
    if (!parser->in_directive || token_is_specifier(token))
        return false;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT; steps++, token = token_after(token))
        if (token->kind <= TOKEN_CLOSE_BRACE || token->kind == TOKEN_SEMICOLON ||
            token->kind == TOKEN_EQUALS || token->kind == TOKEN_OPEN_BRACE)
            break;
    return token->kind == TOKEN_END;
}

static const Token *scan_simple_statement(Parser *parser, const Token *token)
{
    if (starts_declaration(parser, token) && !is_fragment(parser, token)) {
        const Token *end = parser->unit.is_cpp ? declare_bindings(parser, token) : NULL;
        end = end ? end : scan_declaration(parser, (Opening){token, token}, token);
        if (end > token)
            return end;
    }
    const Token *end = find_expression_end(token);
    scan_uses(parser, token, end);
    return end;
}

/* A condition declares a name only if it gives that a value: `a & b` is an expression. */
static bool condition_declares(const Token *token)
{
    for (; !token_ends_group(token); token = token_after(token))
        if (token->kind == TOKEN_EQUALS || token->kind == TOKEN_SEMICOLON ||
            token->kind == TOKEN_OPEN_BRACE)
            return true;
    return false;
}

/* Reads the parentheses after `if`, `for` and the like. Their locals are left in force. */
static const Token *scan_header(Parser *parser, const Token *keyword)
{
    const Token *open = keyword + 1 + (keyword[1].kind == TOKEN_QUALIFIER);
    if (open->kind != TOKEN_OPEN_PAREN)
        return open;
    const Token *token = open + 1;
    if (keyword->kind == TOKEN_CATCH) {
        scan_parameters(parser, open);
        return token_after(open);
    }
    bool may_declare =
        keyword->kind == TOKEN_FOR || (parser->unit.is_cpp && condition_declares(token));
    if (may_declare && starts_declaration(parser, token))
        token = scan_simple_statement(parser, token);
    scan_uses(parser, token, token_partner(open));
    return token_after(open);
}

static const Token *scan_case(Parser *parser, const Token *keyword)
{
    const Token *end = keyword + 1;
    while (!token_ends_group(end) && end->kind != TOKEN_COLON && end->kind != TOKEN_SEMICOLON)
        end = token_after(end);
    scan_uses(parser, keyword + 1, end);
    return end + (end->kind == TOKEN_COLON);
}

static const Token *skip_labels(const Token *token)
{
    while (token->kind == TOKEN_NAME || token->kind == TOKEN_COMMA)
        token++;
    return token;
}

static const Token *scan_block(Parser *parser, const Token *open)
{
    scan_statements(parser, open + 1);
    return token_after(open);
}

/* Reads a statement that has no other below it, unless in braces. */
static const Token *scan_plain_statement(Parser *parser, const Token *token)
{
    switch (token->kind) {
    case TOKEN_SEMICOLON:
    case TOKEN_SPARE_BRACE:
        return token + 1;
    case TOKEN_OPEN_BRACE:
        return scan_block(parser, token);
    case TOKEN_CASE:
        return scan_case(parser, token);
    case TOKEN_GOTO:
        return skip_labels(token + 1);
    case TOKEN_USING:
    case TOKEN_NAMESPACE:
    case TOKEN_TEMPLATE:
        return scan_member(parser, token);
    default:
        if (token_is_word(token) && token[1].kind == TOKEN_COLON)
            return token + 2;
        token = scan_simple_statement(parser, token);
        return token + (token->kind == TOKEN_SEMICOLON);
    }
}

/* Chains of `else if` can be long, so heads are read in a loop, not by recursion. */
const Token *scan_statement(Parser *parser, const Token *token)
{
    if (token->kind < TOKEN_CONDITION || token->kind > TOKEN_ELSE)
        return scan_plain_statement(parser, token);
    size_t mark = locals_mark(&parser->locals);
    do {
        while (token->kind >= TOKEN_CONDITION && token->kind <= TOKEN_ELSE)
            token = token->kind <= TOKEN_CATCH ? scan_header(parser, token) : token + 1;
        if (!token_ends_group(token))
            token = scan_plain_statement(parser, token);
    } while (token->kind == TOKEN_ELSE);
    locals_release(&parser->locals, mark);
    return token;
}

void scan_statements(Parser *parser, const Token *token)
{
    if (!parser_descend(parser, token))
        return;
    size_t mark = locals_mark(&parser->locals);
    Place place = parser->context.place;
    while (!token_ends_group(token))
        token = scan_statement(parser, token);
    parser->context.place = place;
    locals_release(&parser->locals, mark);
    parser_ascend(parser);
}
