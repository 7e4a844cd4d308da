#include "lang/code/c/parser/syntax.h"

enum { MAX_QUALIFIERS = 32, MAX_TAG_WORDS = 8 };

/* ---- Names ----------------------------------------------------------------------------------- */

static bool is_logical_and(const Token *token)
{
    return token->kind == TOKEN_AMPERSAND && token->length == 2 && token[1].kind >= TOKEN_NUMBER &&
           token[1].kind <= TOKEN_NAME;
}

const Token *skip_angles(const Token *less)
{
    unsigned depth = 0;
    bool has_logic = false;
    bool has_traits = false;
    const Token *token = less;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT; steps++, token = token_after(token)) {
        if (token->kind == TOKEN_LESS) {
            depth += depth == 0 || token_is_word(token - 1);
        } else if (token->kind == TOKEN_GREATER) {
            /* `a < b && c > d` compares, where `a<b<c>::d && e>` does not. */
            if (--depth == 0)
                return has_logic && !has_traits && (less->flags & TOKEN_SPACED) ? NULL : token + 1;
            has_traits = true;
        } else if (token_ends_group(token) || token->kind == TOKEN_SEMICOLON ||
                   token->kind == TOKEN_UPDATE || token_starts_statement(token)) {
            return NULL;
        } else if (is_logical_and(token) || (token->length == 2 && token->text[0] == '|')) {
            has_logic = true;
        }
    }
    return NULL;
}

/* An operator's name runs up to its parameters. */
static const Token *skip_operator(const Token *keyword)
{
    const Token *token = keyword + 1;
    if (token->kind == TOKEN_OPEN_PAREN && token->reach == 1)
        return token + 2;
    if (!token_is_word(token) && token->kind != TOKEN_COLONS && token->kind != TOKEN_STRING) {
        if (token_ends_group(token) || token->kind == TOKEN_SEMICOLON)
            return token;
        bool is_pair = (token->kind == TOKEN_GREATER && token[1].kind >= TOKEN_STAR &&
                        token[1].text[0] == '>') ||
                       (token->kind == TOKEN_ARROW && token[1].kind == TOKEN_STAR);
        return is_pair ? token + 2 : token_after(token);
    }
    for (unsigned steps = 0; steps < MAX_QUALIFIERS; steps++) {
        const Token *after = token->kind == TOKEN_LESS ? skip_angles(token) : NULL;
        if (!after && !token_is_word(token) && token->kind != TOKEN_COLONS &&
            token->kind != TOKEN_STAR && token->kind != TOKEN_AMPERSAND &&
            token->kind != TOKEN_STRING && token->kind != TOKEN_OPEN_BRACKET)
            break;
        token = after ? after : token_after(token);
    }
    return token;
}

static const Token *skip_identifier(const Token *token)
{
    if (token->kind == TOKEN_OPERATOR)
        return skip_operator(token);
    return token + (token->kind == TOKEN_TILDE ? 2 : 1);
}

static const Token *skip_arguments(const Token *token)
{
    const Token *after = token->kind == TOKEN_LESS ? skip_angles(token) : NULL;
    return after ? after : token;
}

/* The identifier that `::` joins to what precedes it, or NULL. `Type ::name` is two names. */
static const Token *after_colons(const Token *colons)
{
    if (colons->kind != TOKEN_COLONS)
        return NULL;
    const Token *next = colons + 1;
    if ((colons->flags & TOKEN_SPACED) && !(next->flags & TOKEN_SPACED) &&
        (!token_starts_line(colons) || looks_like_macro(colons - 1)))
        return NULL;
    next += next->kind == TOKEN_TEMPLATE;
    bool is_identifier = next->kind == TOKEN_NAME || next->kind == TOKEN_OPERATOR ||
                         (next->kind == TOKEN_TILDE && next[1].kind == TOKEN_NAME);
    return is_identifier ? next : NULL;
}

WrittenName read_name(const Token *first, bool is_cpp)
{
    if (!is_cpp && first->kind == TOKEN_NAME)
        return (WrittenName){first, first, first + 1, first + 1};
    WrittenName name = {.first = first};
    const Token *next = first_identifier(&name);
    for (unsigned count = 0; next && count < MAX_QUALIFIERS; count++) {
        name.last = next;
        name.last_end = skip_identifier(next);
        name.end = skip_arguments(name.last_end);
        next = name.last->kind == TOKEN_NAME ? after_colons(name.end) : NULL;
    }
    return name;
}

const Token *next_identifier(const Token *identifier)
{
    return after_colons(skip_arguments(identifier + 1));
}

/* ---- Lists ----------------------------------------------------------------------------------- */

static Contents guess_item(const Token *token, bool is_cpp)
{
    if (token->kind == TOKEN_TYPE && is_cpp && token[1].kind == TOKEN_OPEN_BRACE)
        return HOLDS_VALUES;
    if (token_is_specifier(token) || token->kind == TOKEN_ELLIPSIS ||
        token->kind == TOKEN_ATTRIBUTE || token->kind == TOKEN_OPEN_BRACKET)
        return HOLDS_PARAMETERS;
    if (!starts_name(token))
        return HOLDS_VALUES;

    const Token *next = read_name(token, is_cpp).end;
    if (token_is_word(next) || next->kind == TOKEN_ELLIPSIS || next->kind == TOKEN_AMPERSAND ||
        (next->kind == TOKEN_STAR && next[1].kind != TOKEN_NUMBER))
        return HOLDS_PARAMETERS;
    if (next->kind == TOKEN_OPEN_PAREN) {
        const Token *after = token_after(next);
        bool goes_on = token_is_word(after) || after->kind == TOKEN_OPEN_PAREN ||
                       (after->kind == TOKEN_STAR && after[1].kind != TOKEN_NUMBER);
        return goes_on ? HOLDS_PARAMETERS : HOLDS_NAMES;
    }
    bool is_alone = next->kind == TOKEN_COMMA || next->kind == TOKEN_CLOSE_PAREN ||
                    next->kind == TOKEN_EQUALS || next->kind == TOKEN_OPEN_BRACKET ||
                    next->kind == TOKEN_COLONS;
    return is_alone ? HOLDS_NAMES : HOLDS_VALUES;
}

Contents guess_contents(const Token *open, bool is_cpp)
{
    if (open->reach == 1)
        return HOLDS_PARAMETERS;
    for (const Token *token = open + 1;; token++) {
        Contents contents = guess_item(token, is_cpp);
        if (contents != HOLDS_NAMES)
            return contents;
        token = find_separator(token, is_cpp);
        if (token->kind != TOKEN_COMMA)
            return HOLDS_NAMES;
    }
}

const Token *skip_attributes(const Token *token)
{
    for (unsigned count = 0; count < MAX_QUALIFIERS; count++) {
        if (token->kind == TOKEN_ATTRIBUTE)
            token = token_skip_parentheses(token + 1);
        else if (token->kind == TOKEN_OPEN_BRACKET && token[1].kind == TOKEN_OPEN_BRACKET)
            token = token_after(token);
        else
            break;
    }
    return token;
}

static bool is_separator(const Token *token)
{
    return token_ends_group(token) || token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON;
}

static const Token *step_over_item(const Token *token, bool is_cpp)
{
    bool has_arguments = is_cpp && token->kind == TOKEN_LESS && token_is_word(token - 1);
    return has_arguments ? step_over_angles(token) : token_after(token);
}

const Token *find_separator(const Token *token, bool is_cpp)
{
    while (!is_separator(token))
        token = step_over_item(token, is_cpp);
    return token;
}

static bool interrupts_value(const Token *token)
{
    if (!token_starts_line(token) || !token_is_word(token))
        return false;
    const Token *previous = token - 1;
    bool follows_value = token_ends_group(previous) || previous->kind == TOKEN_NAME ||
                         previous->kind == TOKEN_NUMBER || previous->kind == TOKEN_STRING;
    if (token->kind == TOKEN_NAME)
        return previous->kind == TOKEN_CLOSE_BRACE ||
               (follows_value && token->column == 1 && token[1].kind != TOKEN_STRING &&
                (!is_capitals(token) || token[1].kind == TOKEN_NAME));
    bool declares = token_is_specifier(token) ||
                    (token->kind >= TOKEN_NAMESPACE && token->kind <= TOKEN_ACCESS);
    return declares && (follows_value || token->column == 1);
}

const Token *find_value_end(const Token *token, bool is_cpp)
{
    const Token *first = token;
    while (!is_separator(token) && (token == first || !interrupts_value(token)))
        token = step_over_item(token, is_cpp);
    return token;
}

const Token *find_semicolon(const Token *token)
{
    token = find_value_end(token, false);
    while (token->kind == TOKEN_COMMA)
        token = find_value_end(token + 1, false);
    return token;
}

bool holds_definitions(const Token *open)
{
    for (const Token *token = open + 1; !token_ends_group(token); token = token_after(token)) {
        if (token_starts_statement(token))
            return false;
        if ((token->kind == TOKEN_TEMPLATE && token[1].kind == TOKEN_LESS) ||
            token->kind == TOKEN_ACCESS ||
            (token->kind == TOKEN_NAMESPACE && token[-1].kind != TOKEN_USING &&
             token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_OPEN_BRACE))
            return true;
        bool is_typed = token[-1].kind == TOKEN_TYPE ||
                        (token[-1].kind == TOKEN_NAME && !token_starts_line(token));
        if (is_typed && token->kind == TOKEN_NAME && token[1].kind == TOKEN_OPEN_PAREN &&
            token_after(token + 1)->kind == TOKEN_OPEN_BRACE)
            return true;
    }
    return false;
}

/* ---- Structs, unions, classes and enums ------------------------------------------------------ */

/* The `{` after a list of base classes, or NULL if the colon starts something else. */
static const Token *find_body_after_bases(const Token *colon)
{
    if (colon[1].kind == TOKEN_NUMBER)
        return NULL;
    const Token *token = colon;
    for (unsigned steps = 0; steps < LOOKAHEAD_LIMIT; steps++, token = token_after(token)) {
        if (token->kind == TOKEN_OPEN_BRACE)
            return token;
        if (token_ends_group(token) || token->kind == TOKEN_SEMICOLON)
            break;
    }
    return NULL;
}

/* Macros may stand on either side of the name: `struct ALIGN(8) cell PACKED {`. */
static bool read_defining_head(TagHead *head, const Token *token, bool is_cpp)
{
    WrittenName best = {0};
    for (unsigned count = 0; count < MAX_TAG_WORDS; count++) {
        token = skip_attributes(token);
        if (!starts_name(token) || token->kind == TOKEN_OPERATOR)
            break;
        WrittenName name = read_name(token, is_cpp);
        token = name.end;
        if (token->kind == TOKEN_OPEN_PAREN) {
            if (best.first && !(is_capitals(best.last) && token_is_word(token_after(token))))
                return false;
            token = token_after(token);
        } else if (!best.first || (!token_is(name.last, "final") && looks_like_macro(best.last)) ||
                   (!token_is(name.last, "final") && !looks_like_macro(name.last))) {
            best = name;
        }
    }
    const Token *body = token->kind == TOKEN_COLON ? find_body_after_bases(token) : token;
    if (!body || body->kind != TOKEN_OPEN_BRACE)
        return false;
    head->name = best;
    head->bases = token->kind == TOKEN_COLON ? token : NULL;
    head->body = body;
    head->end = token_after(body);
    return true;
}

TagHead read_tag_head(const Token *keyword, bool is_cpp)
{
    TagHead head = {.keyword = keyword};
    const Token *token = keyword + 1;
    if (keyword->kind == TOKEN_ENUM &&
        (token->kind == TOKEN_CLASS || token->kind == TOKEN_STRUCT)) {
        head.is_scoped = true;
        token++;
    }
    if (token->kind == TOKEN_NAME && token[1].kind == TOKEN_STAR) {
        head.name = read_name(token, is_cpp);
        head.end = token + 1;
        return head;
    }
    if (read_defining_head(&head, token, is_cpp))
        return head;

    token = skip_attributes(token);
    if (keyword->kind == TOKEN_CLASS && token->kind == TOKEN_NAME && is_capitals(token) &&
        token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_SEMICOLON)
        token++; /* class EXPORTED Name; */
    if (starts_name(token) && token->kind != TOKEN_OPERATOR) {
        head.name = read_name(token, is_cpp);
        token = head.name.end;
    }
    head.end = token;
    return head;
}
