/* The parser must often guess what it is looking at, such as whether `<` opens template arguments.
 * These functions look ahead through the tokens to make such guesses. None of them records
 * anything. */
#ifndef XREF_LANG_CODE_C_PARSER_SYNTAX_H
#define XREF_LANG_CODE_C_PARSER_SYNTAX_H

#include "lang/code/c/lexer/token.h"

/* No guess looks at more tokens than this, which keeps the scan linear. */
enum { LOOKAHEAD_LIMIT = 512 };

/* The token after the `>` that closes this `<`, or NULL if it seems to be a comparison. */
const Token *skip_angles(const Token *less);

/* Like token_after, but it also steps over template arguments that start here. */
static inline const Token *step_over_angles(const Token *token)
{
    const Token *after = token->kind == TOKEN_LESS ? skip_angles(token) : NULL;
    return after ? after : token_after(token);
}

/* A name such as `::a::b<c>::~d`, or `a::operator==`. */
typedef struct {
    const Token *first; /* NULL if there is no name */
    const Token *last;  /* where its last identifier starts: a name, `~` or `operator` */
    const Token *last_end;
    const Token *end; /* past any template arguments of the last */
} WrittenName;

static inline bool starts_name(const Token *token)
{
    return token->kind == TOKEN_NAME || token->kind == TOKEN_OPERATOR ||
           (token->kind == TOKEN_COLONS && token[1].kind == TOKEN_NAME);
}

/* `first` must start a name or a destructor's. */
WrittenName read_name(const Token *first, bool is_cpp);

/* Steps from one identifier of a qualified name to the next. */
const Token *next_identifier(const Token *identifier);

/* The first identifier, after any leading `::`. */
static inline const Token *first_identifier(const WrittenName *name)
{
    return name->first + (name->first->kind == TOKEN_COLONS);
}

/* What parentheses after a name seem to hold. */
typedef enum {
    HOLDS_VALUES,
    HOLDS_NAMES, /* which may be types or values */
    HOLDS_PARAMETERS,
} Contents;

Contents guess_contents(const Token *open, bool is_cpp);

/* Steps over `__attribute__((x))`, `[[x]]` and the like; returns `token` if none is there. */
const Token *skip_attributes(const Token *token);

/* The `,` or `;` that ends an expression, or the end of its group. */
const Token *find_separator(const Token *token, bool is_cpp);

/* Likewise for an initialiser, which also ends where a line plainly starts another declaration, so
 * that a lost semicolon costs nothing more. */
const Token *find_value_end(const Token *token, bool is_cpp);

/* Likewise, but commas do not end it. */
const Token *find_semicolon(const Token *token);

/* Whether braces hold what no function or initialiser can. */
bool holds_definitions(const Token *open);

/* Of a C++ function, given its `(`; and of a call, given the token after its identifier. */
XrefArity count_parameters(const Token *open);
XrefArity count_arguments(const Token *after_name);

/* The head of a struct, union, class or enum. */
typedef struct {
    const Token *keyword;
    WrittenName name;
    const Token *bases; /* the `:` before them, or NULL */
    const Token *body;  /* its `{`, or NULL */
    const Token *end;
    bool is_scoped; /* enum class */
} TagHead;

TagHead read_tag_head(const Token *keyword, bool is_cpp);

#endif
