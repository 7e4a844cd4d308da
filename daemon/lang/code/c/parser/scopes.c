/* What a file, a namespace or a class holds: tells one kind of declaration from another. */
#include "lang/code/c/parser/parser.h"

static bool follows_blank_line(const Token *token)
{
    return token->line > token[-1].line + 1;
}

/* Whether `NAME(arguments)` is a macro that heads a block, or the lines below it. */
static bool opens_something(const WrittenName *name)
{
    const Token *next = token_after(name->end);
    return is_capitals(name->last) && !find_old_style_body(name->end) &&
           (next->kind == TOKEN_OPEN_BRACE || (token_starts_line(next) && token_is_word(next)));
}

/* Whether a declaration that starts here needs nothing that precedes it as its type. */
static bool stands_by_itself(const Parser *parser, const Token *token, bool after_arguments)
{
    bool is_cpp = parser->unit.is_cpp;
    if (token->kind == TOKEN_QUALIFIER)
        return token[1].kind != TOKEN_STAR;
    if (token->kind == TOKEN_EXCEPTIONS || token->kind == TOKEN_TRY)
        return false;
    if (!starts_name(token) || token->kind == TOKEN_OPERATOR)
        return token_ends_group(token) || token->kind == TOKEN_TILDE ||
               (token_is_word(token) && token->kind != TOKEN_OPERATOR);

    WrittenName name = read_name(token, is_cpp);
    if (name.end->kind != TOKEN_OPEN_PAREN)
        return token_is_word(name.end) || name.end->kind == TOKEN_STAR ||
               name.end->kind == TOKEN_AMPERSAND || token_ends_group(name.end);
    if (is_cpp && needs_no_type(&name, parser->context.class_identifier))
        return name.last->kind != TOKEN_OPERATOR;
    if (token_after(name.end)->kind == TOKEN_OPEN_PAREN || follows_blank_line(token))
        return true;
    /* A row of macro invocations, as opposed to a function under its return type. */
    Contents contents = guess_contents(name.end, is_cpp);
    return contents == HOLDS_VALUES || (contents == HOLDS_NAMES && opens_something(&name)) ||
           (after_arguments && (contents == HOLDS_NAMES || is_capitals(name.last) ||
                                slice_equal(token_text(token), token_text(token - 1))));
}

/* The token after a macro that stands by itself with no semicolon, or NULL if this is none. */
static const Token *skip_lone_macro(const Parser *parser, const Token *name)
{
    if (name->kind != TOKEN_NAME)
        return NULL;
    const Token *next = token_skip_parentheses(name + 1);
    bool has_arguments = next != name + 1;
    if (next->kind >= TOKEN_NAMESPACE && next->kind != TOKEN_TRY)
        return next;
    if (!token_starts_line(next) && !token_ends_group(next))
        return NULL;
    if (has_arguments ? slice_equal(token_text(name), parser->context.class_identifier) ||
                            find_old_style_body(name + 1)
                      : !looks_like_macro(name))
        return NULL;
    if (has_arguments && next->kind == TOKEN_NAME &&
        slice_equal(token_text(name), token_text(next)))
        return next;
    return stands_by_itself(parser, next, has_arguments) ? next : NULL;
}

static const Token *scan_template(Parser *parser, Opening opening, const Token *token)
{
    size_t mark = locals_mark(&parser->locals);
    while (token->kind == TOKEN_TEMPLATE && token[1].kind == TOKEN_LESS)
        token = scan_template_parameters(parser, token + 1);

    if (token_is(token, "requires")) {
        const Token *clause = token;
        do {
            token += 1 + token_is(token + 1, "!");
            if (starts_name(token))
                token = read_name(token, true).end;
            else if (!token_ends_group(token))
                token = token_after(token);
        } while (token_is(token, "&&") || token_is(token, "||"));
        scan_uses(parser, clause + 1, token);
    }
    token = token->kind == TOKEN_USING ? scan_using(parser, opening, token)
                                       : scan_declaration(parser, opening, token);
    locals_release(&parser->locals, mark);
    return token;
}

/* Reads what declares nothing, up to its semicolon. */
static const Token *scan_non_declaration(Parser *parser, const Token *from)
{
    const Token *end = find_semicolon(from);
    scan_uses(parser, from, end);
    return end;
}

static const Token *scan_braces(Parser *parser, const Token *open)
{
    scan_members(parser, open + 1);
    return token_after(open);
}

static const Token *skip_line(const Token *token)
{
    do
        token = token_after(token);
    while (!token_ends_group(token) && !token_starts_line(token));
    return token;
}

/* `public slots:` and `signals:` are labels too. */
static const Token *scan_access_label(Parser *parser, const Token *token)
{
    if (token->kind == TOKEN_ACCESS) {
        parser->context.access = token_is(token, "private")     ? XREF_VISIBLE_PRIVATE
                                 : token_is(token, "protected") ? XREF_VISIBLE_PROTECTED
                                                                : XREF_VISIBLE_PUBLIC;
        token += 1 + (token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_COLON);
        return token + (token->kind == TOKEN_COLON);
    }
    bool is_label = parser->context.in_class && token->kind == TOKEN_NAME &&
                    token[1].kind == TOKEN_COLON && token_starts_line(token + 2);
    if (!is_label)
        return NULL;
    parser->context.access = XREF_VISIBLE_PUBLIC;
    return token + 2;
}

/* Steps over the words that C++ modules add. */
static const Token *skip_module_words(const Token *token)
{
    if (token_is(token, "export") &&
        (token_is_word(token + 1) || token[1].kind == TOKEN_OPEN_BRACE))
        token++;
    if (!token_starts_line(token) && !token_is(token - 1, "export"))
        return token;
    if (!token_is(token, "module") && !token_is(token, "import"))
        return token;
    const Token *end = token;
    while (end->line == token->line && end->kind > TOKEN_SEMICOLON && end->kind != TOKEN_STAR)
        end++;
    return end->kind == TOKEN_SEMICOLON ? end : token;
}

static const Token *scan_by_first_token(Parser *parser, Opening opening, const Token *token)
{
    const Token *after_label = scan_access_label(parser, token);
    if (after_label)
        return after_label;
    if (token_starts_statement(token)) {
        /* The function that holds it was opened by a macro. */
        bool was_local = parser->context.is_local;
        parser->context.is_local = true;
        token = scan_statement(parser, token);
        parser->context.is_local = was_local;
        return token;
    }
    switch (token->kind) {
    case TOKEN_NAMESPACE:
        return scan_namespace(parser, opening, token);
    case TOKEN_USING:
        return scan_using(parser, opening, token);
    case TOKEN_TEMPLATE:
        return token[1].kind == TOKEN_LESS ? scan_template(parser, opening, token)
                                           : scan_non_declaration(parser, token + 1);
    case TOKEN_WORD:
    case TOKEN_ASM:
        return scan_non_declaration(parser, token);
    case TOKEN_DOT:
        return skip_line(token); /* a header that the assembler reads too */
    case TOKEN_OPEN_BRACE:
        return scan_braces(parser, token);
    case TOKEN_QUALIFIER:
        if (token[1].kind == TOKEN_NAMESPACE)
            return scan_namespace(parser, opening, token + 1);
        break;
    case TOKEN_EXTERN:
        if (token[1].kind == TOKEN_TEMPLATE)
            return scan_non_declaration(parser, token + 2);
        if (token[1].kind == TOKEN_STRING && token[2].kind == TOKEN_OPEN_BRACE)
            return scan_braces(parser, token + 2);
        break;
    default:
        break;
    }
    return scan_declaration(parser, opening, token);
}

const Token *scan_member(Parser *parser, const Token *token)
{
    const Token *start = token;
    Opening opening = {token, token};
    for (const Token *next; (next = skip_lone_macro(parser, token)); token = next) {
        const Token *end = scan_braceless_function(parser, opening, token);
        if (end)
            return end;
        if (!scan_namespace_macro(parser, token))
            scan_uses(parser, token, next);
        opening.first = next;
        if (follows_blank_line(next))
            opening.lead = next;
    }
    if (parser->unit.is_cpp && token->kind == TOKEN_NAME && !parser->context.in_class)
        token = skip_module_words(token);
    if (!token_ends_group(token) && token->kind != TOKEN_SEMICOLON)
        token = scan_by_first_token(parser, opening, token);
    if (token > start)
        return token;
    scan_uses(parser, start, token_after(start));
    return token_after(start);
}

void scan_members(Parser *parser, const Token *token)
{
    if (!parser_descend(parser, token))
        return;
    while (!token_ends_group(token))
        token = token->kind == TOKEN_SEMICOLON ? token + 1 : scan_member(parser, token);
    parser_ascend(parser);
}
