#include "lang/code/c/lexer/dialect.h"

#include "lang/shared/language.h"

/* The tag that follows `struct` or the like, past an export macro if a body or bases follow. */
static const Token *tag_after(const Token *keyword)
{
    const Token *name = keyword + 1;
    bool is_exported = name->kind == TOKEN_NAME && is_capitals(name) &&
                       name[1].kind == TOKEN_NAME &&
                       (name[2].kind == TOKEN_OPEN_BRACE ||
                        (name[2].kind == TOKEN_COLON && name[3].kind != TOKEN_NUMBER));
    return name + is_exported;
}

/* Whether these tokens make sense in C++ and none in C. */
static bool shows_cpp(const Token *token)
{
    switch (token->kind) {
    case TOKEN_LESS: /* #include <vector> */
        return token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_GREATER &&
               token_is(token - 1, "include");
    case TOKEN_COLONS:
        return token[-1].kind == TOKEN_NAME && token[1].kind == TOKEN_NAME;
    case TOKEN_TEMPLATE:
        return token[1].kind == TOKEN_LESS && token[2].kind >= TOKEN_GREATER &&
               token[2].kind != TOKEN_NUMBER && token[2].kind != TOKEN_NAME;
    case TOKEN_NAMESPACE:
    case TOKEN_CLASS:
        return !token_is_tag_keyword(token - 1) &&
               (token[1].kind == TOKEN_OPEN_BRACE ||
                (token[1].kind == TOKEN_NAME &&
                 (token_starts_line(token) ||
                  !slice_starts_with(token_text(token + 1), SLICE("__")))));
    case TOKEN_USING:
    case TOKEN_FRIEND:
        return token_is_word(token + 1);
    case TOKEN_ACCESS:
        return token_starts_line(token) && token[1].kind == TOKEN_COLON;
    case TOKEN_OPERATOR:
        return token[1].kind != TOKEN_END && !token_ends_group(token + 1) &&
               token[1].kind != TOKEN_SEMICOLON && token[1].kind != TOKEN_COMMA &&
               !(token[1].flags & TOKEN_SPACED) && token[2].kind == TOKEN_OPEN_PAREN;
    case TOKEN_STRUCT:
        return token[1].kind == TOKEN_NAME && tag_after(token)[1].kind == TOKEN_COLON &&
               token_starts_line(token);
    case TOKEN_QUALIFIER:
        if (token->flags & TOKEN_CPP_ONLY)
            return token[1].kind >= TOKEN_TYPE && token[1].kind <= TOKEN_QUALIFIER;
        return (token[1].kind == TOKEN_NAME && token[2].kind == TOKEN_AMPERSAND) ||
               (token[-1].kind == TOKEN_CLOSE_PAREN && token[1].kind == TOKEN_OPEN_BRACE);
    default:
        return false;
    }
}

static bool any_shows_cpp(const TokenArray *tokens)
{
    for (size_t i = 1; i < tokens->count; i++)
        if (shows_cpp(&tokens->items[i]))
            return true;
    return false;
}

/* In a C struct, `enum State { ... };` would declare no member. */
static bool is_bare_named_enum(const Token *token)
{
    if (token->kind != TOKEN_ENUM || token[1].kind != TOKEN_NAME ||
        token[2].kind != TOKEN_OPEN_BRACE)
        return false;
    for (token += 3; token->kind != TOKEN_END && token->kind != TOKEN_ENUM; token++)
        if (token->kind == TOKEN_CLOSE_BRACE)
            return token[1].kind == TOKEN_SEMICOLON;
    return false;
}

/* Whether a token among a struct's members starts what only C++ allows there. */
static bool shows_cpp_member(const Token *token, const Token *tag)
{
    if (token->kind == TOKEN_STATIC || token->kind == TOKEN_EQUALS || is_bare_named_enum(token))
        return true;
    if (token->kind != TOKEN_NAME || token[1].kind != TOKEN_OPEN_PAREN ||
        token[2].kind == TOKEN_STAR || looks_like_macro(token))
        return false;
    TokenKind previous = token[-1].kind;
    return previous == TOKEN_TYPE || previous == TOKEN_STAR || previous == TOKEN_AMPERSAND ||
           (previous == TOKEN_NAME && token[2].kind == TOKEN_CLOSE_PAREN) ||
           slice_equal(token_text(token), token_text(tag));
}

/* The brackets are not paired yet. */
static bool any_struct_shows_cpp(const TokenArray *code)
{
    for (const Token *token = code->items + 1; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_STRUCT || token[1].kind != TOKEN_NAME ||
            tag_after(token)[1].kind != TOKEN_OPEN_BRACE)
            continue;
        const Token *tag = tag_after(token);
        token = tag + 1;
        for (long depth = 1; depth > 0 && token[1].kind != TOKEN_END;) {
            token++;
            if (depth == 1 && token->column > 1 && shows_cpp_member(token, tag))
                return true;
            depth += token_opens_group(token) - token_ends_group(token);
        }
    }
    return false;
}

/* Whether a tag is mentioned with its keyword, as C requires and C++ does not. */
static bool spells_tags(const TokenArray *code)
{
    for (const Token *token = code->items + 1; token->kind != TOKEN_END; token++)
        if (token_is_tag_keyword(token) &&
            (token[-1].kind == TOKEN_TYPEDEF ||
             (token[1].kind == TOKEN_NAME &&
              (token[2].kind == TOKEN_STAR || tag_after(token)[1].kind == TOKEN_NAME))))
            return true;
    return false;
}

static void demote_cpp_keywords(TokenArray *tokens)
{
    for (size_t i = 0; i < tokens->count; i++)
        if (tokens->items[i].flags & TOKEN_CPP_ONLY)
            tokens->items[i].kind = TOKEN_NAME;
}

void dialect_settle(Slice path, Unit *unit)
{
    Slice ending = slice_after_last(path, '.');
    unit->is_header = !words_contain(WORDS("c", "cc", "cpp", "cxx", "c++", "cp", "cu"), ending);
    if (words_contain(WORDS("cc", "cpp", "cxx", "c++", "cp", "cu", "hh", "hpp", "hxx", "h++", "ipp",
                            "tcc", "tpp"),
                      ending))
        unit->is_cpp = true;
    else if (!slice_is(ending, "c"))
        unit->is_cpp = any_shows_cpp(&unit->code) || any_shows_cpp(&unit->directive_tokens) ||
                       any_struct_shows_cpp(&unit->code);
    unit->may_omit_tag_keywords = unit->is_cpp || (unit->is_header && !spells_tags(&unit->code));
    if (!unit->is_cpp) {
        demote_cpp_keywords(&unit->code);
        demote_cpp_keywords(&unit->directive_tokens);
    }
}
