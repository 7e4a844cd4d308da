/* The tokens of C and C++.
 *
 * Tokens lie in *runs*: one for a file's code, and one for each directive. A run has TOKEN_END on
 * both sides, and its brackets nest properly. A *group* is a pair of brackets and all between them.
 * So code may look one token back or ahead from any other token, and a loop that steps over groups
 * and stops at token_ends_group stays inside its run. */
#ifndef XREF_LANG_CODE_C_LEXER_TOKEN_H
#define XREF_LANG_CODE_C_LEXER_TOKEN_H

#include <assert.h>

#include "base/array.h"

typedef enum {
    TOKEN_END,
    TOKEN_CLOSE_PAREN,
    TOKEN_CLOSE_BRACKET,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_OPEN_BRACE,

    TOKEN_SPARE_BRACE, /* a `{` that an earlier branch of its #if has opened already */
    TOKEN_SEMICOLON,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_COLONS,
    TOKEN_DOT,
    TOKEN_ARROW,
    TOKEN_ELLIPSIS,
    TOKEN_EQUALS,
    TOKEN_UPDATE, /* += and the like */
    TOKEN_STEP,   /* ++ and -- */
    TOKEN_STAR,
    TOKEN_AMPERSAND, /* one or two */
    TOKEN_LESS,
    TOKEN_GREATER, /* >> is two of these */
    TOKEN_TILDE,
    TOKEN_PASTE,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_OTHER, /* any other operator, or a bracket with no partner */

    TOKEN_NAME,
    /* Keywords, grouped by what the parser does with them. */
    TOKEN_TYPE,
    TOKEN_TYPEOF,
    TOKEN_QUALIFIER,
    TOKEN_STATIC,
    TOKEN_EXTERN,
    TOKEN_TYPEDEF,
    TOKEN_FRIEND,
    TOKEN_STRUCT,
    TOKEN_UNION,
    TOKEN_CLASS,
    TOKEN_ENUM,
    TOKEN_ATTRIBUTE,
    TOKEN_ASM,
    TOKEN_OPERATOR,
    TOKEN_EXCEPTIONS, /* noexcept and throw */
    TOKEN_THIS,
    TOKEN_WORD, /* any other that occurs in expressions */
    TOKEN_NAMESPACE,
    TOKEN_USING,
    TOKEN_TEMPLATE,
    TOKEN_ACCESS,
    /* Those that start a statement come last. */
    TOKEN_CONDITION, /* if, while and switch */
    TOKEN_FOR,
    TOKEN_CATCH,
    TOKEN_TRY,
    TOKEN_DO,
    TOKEN_ELSE,
    TOKEN_CASE,
    TOKEN_GOTO,
    TOKEN_JUMP, /* return, break and continue */
} TokenKind;

enum {
    TOKEN_STARTS_LINE = 1 << 0,
    TOKEN_SPACED = 1 << 1,   /* white space or a comment precedes it */
    TOKEN_CPP_ONLY = 1 << 2, /* a keyword that is a plain name in C */
    TOKEN_PASTED = 1 << 3,   /* a name that ## makes, and so names nothing as it stands */
};

typedef struct {
    const char *text;
    uint32_t line;
    uint32_t column;
    union {
        uint32_t hash;  /* of a word */
        uint32_t reach; /* from an opening bracket to its partner, in tokens */
    };
    uint16_t length; /* a longer token is cut short */
    uint8_t kind;
    uint8_t flags;
} Token;

typedef ARRAY(Token) TokenArray;

static inline Slice token_text(const Token *token)
{
    return (Slice){token->text, token->length};
}

static inline XrefSpan token_span(const Token *token)
{
    return (XrefSpan){token->line, token->column, token->length};
}

static inline bool token_is(const Token *token, const char *text)
{
    return slice_is(token_text(token), text);
}

static inline bool token_ends_group(const Token *token)
{
    return token->kind <= TOKEN_CLOSE_BRACE;
}

static inline bool token_opens_group(const Token *token)
{
    return token->kind >= TOKEN_OPEN_PAREN && token->kind <= TOKEN_OPEN_BRACE;
}

static inline bool token_is_word(const Token *token)
{
    return token->kind >= TOKEN_NAME;
}

static inline bool token_is_tag_keyword(const Token *token)
{
    return token->kind >= TOKEN_STRUCT && token->kind <= TOKEN_ENUM;
}

/* A keyword that can only be part of a declaration's type or storage class. */
static inline bool token_is_specifier(const Token *token)
{
    return token->kind >= TOKEN_TYPE && token->kind <= TOKEN_ENUM;
}

static inline bool token_starts_statement(const Token *token)
{
    return token->kind >= TOKEN_CONDITION;
}

static inline bool token_starts_line(const Token *token)
{
    return token->flags & TOKEN_STARTS_LINE;
}

/* Whether a word has no lower-case letter, and is more than one letter. */
static inline bool is_capitals(const Token *word)
{
    for (size_t i = 0; i < word->length; i++)
        if ((word->text[i] >= 'a' && word->text[i] <= 'z') || (word->text[i] & 0x80))
            return false;
    return word->length > 1;
}

/* Whether a name is spelled as macros are: in capitals, or with two leading underscores. */
static inline bool looks_like_macro(const Token *name)
{
    return (name->text[0] == '_' && name->text[1] == '_') || is_capitals(name);
}

static inline const Token *token_partner(const Token *opener)
{
    assert(token_opens_group(opener) && token_ends_group(opener + opener->reach));
    return opener + opener->reach;
}

/* The next token, or the one after the group that this one opens. */
static inline const Token *token_after(const Token *token)
{
    return token_opens_group(token) ? token_partner(token) + 1 : token + 1;
}

/* Steps over a group in parentheses, if one starts here. */
static inline const Token *token_skip_parentheses(const Token *token)
{
    return token->kind == TOKEN_OPEN_PAREN ? token_partner(token) + 1 : token;
}

#endif
