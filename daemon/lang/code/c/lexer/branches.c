#include "lang/code/c/lexer/branches.h"

#include <assert.h>

static int depth_change(const Token *token)
{
    return token_opens_group(token) - (token_ends_group(token) && token->kind != TOKEN_END);
}

static void count_depth(Branches *branches, const TokenArray *code)
{
    long depth = branches->depth;
    for (size_t i = branches->counted; i < code->count; i++)
        depth += depth_change(&code->items[i]);
    branches->depth = depth;
    branches->counted = code->count;
}

/* Turns the last `count` brackets that the tokens from `start` on leave open into tokens that are
 * not brackets. */
static void drop_openers(Branches *branches, TokenArray *code, size_t start, long count)
{
    long closed = 0;
    for (size_t i = code->count; i > start && count > 0; i--) {
        Token *token = &code->items[i - 1];
        closed -= depth_change(token);
        if (closed < 0) {
            token->kind = token->kind == TOKEN_OPEN_BRACE ? TOKEN_SPARE_BRACE : TOKEN_OTHER;
            branches->depth--;
            closed = 0;
            count--;
        }
    }
}

/* Does the same to the closing brackets of a stretch that closes more than it opens. */
static void drop_closers(Branches *branches, TokenArray *code, size_t start, size_t end)
{
    long count = 0;
    for (size_t i = start; i < end; i++)
        count -= depth_change(&code->items[i]);
    long open = 0;
    for (size_t i = start; i < end && count > 0; i++) {
        open += depth_change(&code->items[i]);
        if (open < 0) {
            code->items[i].kind = TOKEN_OTHER;
            branches->depth++;
            open = 0;
            count--;
        }
    }
}

/* The first branch to open a bracket and the last to close one keep it, so that the code of every
 * branch lies inside. */
static void end_branch(Branches *branches, Conditional *conditional, TokenArray *code)
{
    if (conditional->is_dead) {
        code->count = branches->counted = conditional->start;
        branches->depth = conditional->start_depth;
        assert(branches->dead_count > 0);
        branches->dead_count--;
        return;
    }
    long change = branches->depth - conditional->start_depth;
    if (change > 0) {
        if (conditional->has_opened)
            drop_openers(branches, code, conditional->start, change);
        conditional->has_opened = true;
    } else if (change < 0) {
        drop_closers(branches, code, conditional->last_start, conditional->last_end);
        conditional->last_start = conditional->start;
        conditional->last_end = code->count;
    }
    branches->saw_uneven_branch |= change != 0;
}

/* Whether the condition is `digit`, alone or before the operator that makes the rest irrelevant, as
 * in `0 && X`. */
static bool is_constant(const Token *condition, const char *digit, const char *short_circuit)
{
    if (condition->kind == TOKEN_OPEN_PAREN)
        return token_is(condition + 1, digit) && condition[2].kind == TOKEN_CLOSE_PAREN &&
               condition[3].kind == TOKEN_END;
    if (!token_is(condition, digit))
        return false;
    if (condition[1].kind != TOKEN_END && !token_is(condition + 1, short_circuit))
        return false;
    for (const Token *token = condition + 1; *digit == '0' && token->kind != TOKEN_END; token++)
        if (token_is(token, "||"))
            return false;
    return true;
}

static void start_branch(Branches *branches, Conditional *conditional, const Token *directive,
                         const TokenArray *code)
{
    conditional->start = code->count;
    conditional->start_depth = branches->depth;
    conditional->is_dead = conditional->is_decided || is_constant(directive + 1, "0", "&&");
    conditional->is_decided |= is_constant(directive + 1, "1", "||");
    branches->dead_count += conditional->is_dead;
}

static Conditional *innermost(Branches *branches)
{
    bool is_tracked = branches->count > 0 && branches->count <= MAX_CONDITIONAL_DEPTH;
    return is_tracked ? &branches->open[branches->count - 1] : NULL;
}

static void end_conditional(Branches *branches, TokenArray *code)
{
    Conditional *conditional = innermost(branches);
    if (conditional)
        end_branch(branches, conditional, code);
    branches->count -= branches->count > 0;
}

bool branches_follow(Branches *branches, const Token *directive, TokenArray *code)
{
    Slice name = token_text(directive);
    bool opens = slice_starts_with(name, SLICE("if"));
    bool closes = slice_is(name, "endif");
    if (!opens && !closes && !slice_starts_with(name, SLICE("el")))
        return false;

    /* Depth matters only as a difference within a conditional. */
    if (branches->count == 0)
        branches->counted = code->count;
    count_depth(branches, code);
    if (closes) {
        end_conditional(branches, code);
        return true;
    }
    branches->count += opens;
    branches->went_too_deep |= branches->count > MAX_CONDITIONAL_DEPTH;
    Conditional *conditional = innermost(branches);
    if (!conditional)
        return true;
    if (opens)
        *conditional = (Conditional){0};
    else
        end_branch(branches, conditional, code);
    start_branch(branches, conditional, directive, code);
    return true;
}

void branches_finish(Branches *branches, TokenArray *code)
{
    if (branches->count > 0)
        count_depth(branches, code);
    while (branches->count > 0)
        end_conditional(branches, code);
}
