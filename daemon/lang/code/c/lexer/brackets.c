#include "lang/code/c/lexer/brackets.h"

#include <assert.h>

/* ---- Pairing --------------------------------------------------------------------------------- */

/* The open brackets form a stack: while one is open, its `reach` leads back to the one outside. */
static Token *outer_bracket(Token *opener)
{
    return opener->reach ? opener - opener->reach : NULL;
}

static Token *abandon(Token *opener)
{
    opener->kind = TOKEN_OTHER;
    return outer_bracket(opener);
}

static bool closes(const Token *closer, const Token *opener)
{
    return opener && opener->kind - TOKEN_OPEN_PAREN == closer->kind - TOKEN_CLOSE_PAREN;
}

void brackets_pair(Token *first)
{
    assert(first[-1].kind == TOKEN_END);
    Token *open = NULL;
    for (Token *token = first; token->kind != TOKEN_END; token++) {
        if (token->kind > TOKEN_OPEN_BRACE)
            continue;
        if (token_opens_group(token)) {
            token->reach = open ? (uint32_t)(token - open) : 0;
            open = token;
            continue;
        }
        /* When brackets do not match, braces are trusted most and square brackets least. In
         * `{ f( }` the `(` is abandoned, and in `( ] )` the `]` is. */
        while (open && !closes(token, open) && open->kind != TOKEN_OPEN_BRACE &&
               token->kind != TOKEN_CLOSE_BRACKET)
            open = abandon(open);
        if (open && closes(token, open)) {
            Token *outer = outer_bracket(open);
            open->reach = (uint32_t)(token - open);
            open = outer;
        } else {
            token->kind = TOKEN_OTHER;
        }
    }
    while (open)
        open = abandon(open);
}

/* ---- Mending by layout ----------------------------------------------------------------------- */

enum { LONGEST_HEAD = 128 };

typedef struct {
    uint32_t line;
    uint32_t indent;  /* of the statement that it belongs to */
    bool is_indented; /* what it holds stands further in, unlike most namespaces' contents */
} OpenBrace;

typedef struct {
    Arena *arena;
    TokenArray mended;
    ARRAY(OpenBrace) open;
    long surplus; /* of closing braces, as things stand */
    uint32_t line_indent;
    uint32_t last_indent; /* of the line before */
    uint32_t statement_indent;
} Mender;

static bool braces_look_sound(const TokenArray *code, bool is_suspect)
{
    long depth = 0;
    bool outermost_is_code = false;
    for (size_t i = 1; i < code->count; i++) {
        const Token *token = &code->items[i];
        if (token->kind == TOKEN_OPEN_BRACE) {
            if (depth++ == 0)
                outermost_is_code = token[-1].kind == TOKEN_CLOSE_PAREN;
        } else if (token->kind == TOKEN_CLOSE_BRACE) {
            if (--depth < 0 || (is_suspect && outermost_is_code && depth > 0 && token->column == 1))
                return false;
        }
    }
    return depth == 0;
}

static const OpenBrace *innermost(const Mender *mender)
{
    return mender->open.count ? &mender->open.items[mender->open.count - 1] : NULL;
}

static void close_brace(Mender *mender)
{
    if (mender->mended.count > 0) {
        Token closer = mender->mended.items[mender->mended.count - 1];
        closer.kind = TOKEN_CLOSE_BRACE;
        closer.flags = 0;
        closer.text += closer.length;
        closer.length = 0;
        ARRAY_PUSH(mender->arena, &mender->mended, closer);
    }
    mender->open.count--;
    mender->surplus++;
}

/* Labels often stand further out than the statements around them. */
static bool is_label(const Token *token)
{
    return token->kind == TOKEN_CASE || token->kind == TOKEN_ACCESS ||
           (token_is_word(token) && token[1].kind == TOKEN_COLON);
}

static bool follows_statement(const Token *token)
{
    TokenKind previous = token[-1].kind;
    return previous == TOKEN_SEMICOLON || previous == TOKEN_OPEN_BRACE ||
           previous == TOKEN_CLOSE_BRACE || previous == TOKEN_END || previous == TOKEN_COLON;
}

/* Whether this is a second head, from another branch of an #if, for the block that is open. */
static bool is_spare_head(const Token *token)
{
    for (unsigned steps = 0; steps < LONGEST_HEAD; steps++, token++)
        if (token->kind == TOKEN_END || token->kind == TOKEN_OPEN_BRACE ||
            token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_SPARE_BRACE)
            break;
    return token->kind == TOKEN_SPARE_BRACE;
}

/* If a declaration is indented no more than the head of the open block, that block has lost its
 * `}`. */
static void start_line(Mender *mender, const Token *token)
{
    mender->last_indent = mender->line_indent;
    mender->line_indent = token->column;
    bool may_declare = token_is_word(token) && !token_starts_statement(token) && !is_label(token);
    if (!may_declare || (!follows_statement(token) && token->column > 1))
        return;
    const OpenBrace *brace;
    while ((brace = innermost(mender)) && brace->is_indented && token->column <= brace->indent &&
           !is_spare_head(token)) {
        close_brace(mender);
        mender->statement_indent = token->column;
    }
}

/* Whether the layout says that a `}` is not the innermost brace's, but lacks a partner. */
static bool is_stray(const Mender *mender, const Token *token)
{
    const OpenBrace *brace = innermost(mender);
    if (!brace || mender->surplus <= 0 || token->line == brace->line)
        return !brace;
    if (mender->line_indent > brace->indent)
        return true;
    /* Inside a namespace whose contents are not indented, a `}` after indented lines ends a
     * function and not the namespace. */
    return !brace->is_indented &&
           (!token_starts_line(token) || mender->last_indent > token->column);
}

/* Whether a `}` has a partner. One that starts a line belongs to a head at its own indentation. */
static bool accept_closer(Mender *mender, const Token *token)
{
    while (token_starts_line(token) && mender->open.count > 1 &&
           innermost(mender)->indent > token->column &&
           mender->open.items[mender->open.count - 2].indent >= token->column)
        close_brace(mender);
    if (is_stray(mender, token)) {
        mender->surplus--;
        return false;
    }
    mender->open.count--;
    return true;
}

static void open_brace(Mender *mender, const Token *token)
{
    const Token *next = token + 1;
    OpenBrace brace = {token->line, mender->statement_indent, true};
    if (token[-1].kind != TOKEN_CLOSE_PAREN && token_starts_line(next) && !is_label(next))
        brace.is_indented = next->column > brace.indent;
    ARRAY_PUSH(mender->arena, &mender->open, brace);
}

void braces_mend(Arena *arena, TokenArray *code, bool is_suspect)
{
    if (braces_look_sound(code, is_suspect))
        return;
    Mender mender = {.arena = arena};
    for (size_t i = 0; i < code->count; i++)
        mender.surplus +=
            (code->items[i].kind == TOKEN_CLOSE_BRACE) - (code->items[i].kind == TOKEN_OPEN_BRACE);
    ARRAY_PUSH(arena, &mender.mended, code->items[0]);
    for (const Token *token = code->items + 1; token->kind != TOKEN_END; token++) {
        if (token_starts_line(token))
            start_line(&mender, token);
        bool starts_statement =
            follows_statement(token) && (token[-1].kind != TOKEN_COLON || token_starts_line(token));
        if (starts_statement || mender.line_indent < mender.statement_indent)
            mender.statement_indent = mender.line_indent;

        Token kept = *token;
        if (token->kind == TOKEN_OPEN_BRACE)
            open_brace(&mender, token);
        else if (token->kind == TOKEN_CLOSE_BRACE && !accept_closer(&mender, token))
            kept.kind = TOKEN_SEMICOLON;
        ARRAY_PUSH(arena, &mender.mended, kept);
    }
    while (mender.open.count > 0)
        close_brace(&mender);
    ARRAY_PUSH(arena, &mender.mended, code->items[code->count - 1]);
    if (!arena->failed)
        *code = mender.mended;
}
