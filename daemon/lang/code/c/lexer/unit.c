#include "lang/code/c/lexer/unit.h"

#include "base/unicode.h"
#include "lang/code/c/lexer/brackets.h"
#include "lang/code/c/lexer/branches.h"
#include "lang/code/c/lexer/dialect.h"

typedef struct {
    Unit *unit;
    Lexer lexer;
    Branches branches;
    size_t live_comment_count; /* when the branches last were live */
} Reader;

/* Makes one token of each `a ## b`, and returns the new end of the run. */
static Token *join_pasted(Token *token)
{
    Token *kept = token;
    for (; token->kind != TOKEN_END; token++) {
        bool joins = token->kind == TOKEN_PASTE &&
                     (token_is_word(kept - 1) || kept[-1].kind == TOKEN_NUMBER) &&
                     (token_is_word(token + 1) || token[1].kind == TOKEN_NUMBER);
        if (joins) {
            kept[-1].kind = TOKEN_NAME;
            kept[-1].flags |= TOKEN_PASTED;
            token++;
        } else {
            *kept++ = *token;
        }
    }
    *kept = *token;
    return kept;
}

/* Takes the doc comment that trails a directive, or else one that leads straight up to it. */
static uint32_t claim_comment(Reader *reader, const Token *name, size_t count_before)
{
    CommentArray *comments = &reader->lexer.comments;
    const TokenArray *code = &reader->unit->code;
    size_t claimed = 0;
    if (count_before > 0) {
        Comment *last = &comments->items[count_before - 1];
        if (!last->is_trailing && !last->for_directive &&
            last->text.data >= code->items[code->count - 1].text) {
            last->for_directive = true;
            claimed = count_before;
        }
    }
    for (size_t i = count_before; i < comments->count; i++) {
        comments->items[i].for_directive = true;
        if (!claimed && comments->items[i].is_trailing && comments->items[i].line >= name->line)
            claimed = i + 1;
    }
    return (uint32_t)claimed;
}

static void read_directive(Reader *reader)
{
    Unit *unit = reader->unit;
    Lexer *lexer = &reader->lexer;
    TokenArray *tokens = &unit->directive_tokens;
    Directive directive = {.first = (uint32_t)tokens->count};
    size_t comments_before = lexer->comments.count;
    lexer_read_directive(lexer, tokens);
    lexer_end_run(lexer, tokens);
    if (lexer->arena->failed)
        return;

    Token *name = &tokens->items[directive.first];
    bool was_dead = branches_are_dead(&reader->branches);
    bool is_conditional = branches_follow(&reader->branches, name, &unit->code);
    if (was_dead) {
        lexer->comments.count = reader->live_comment_count;
        if (branches_are_dead(&reader->branches)) {
            tokens->count = directive.first;
            return;
        }
    }
    if (!is_conditional)
        directive.comment = claim_comment(reader, name, comments_before);
    reader->live_comment_count = lexer->comments.count;
    if (name->kind != TOKEN_END)
        tokens->count = (size_t)(join_pasted(name + 1) - tokens->items) + 1;
    brackets_pair(name);
    ARRAY_PUSH(lexer->arena, &unit->directives, directive);
}

/* Room for a typical file's tokens, which saves copying them as the array grows. */
static void reserve_tokens(Arena *arena, TokenArray *tokens, size_t count)
{
    tokens->items = arena_grow(arena, NULL, 0, count * sizeof(Token));
    tokens->capacity = tokens->items ? count : 0;
}

bool unit_read(const Source *source, Unit *unit)
{
    Arena *arena = source->scratch;
    *unit = (Unit){.text = with_plain_spaces(arena, source->text)};
    Reader reader = {.unit = unit, .lexer = lexer_on(arena, unit->text)};
    reserve_tokens(arena, &unit->code, slice_head(source->text, 1 << 18).length / 4 + 16);
    lexer_end_run(&reader.lexer, &unit->code);
    lexer_end_run(&reader.lexer, &unit->directive_tokens);
    while (!arena->failed && lexer_read_code(&reader.lexer, &unit->code))
        read_directive(&reader);
    if (branches_are_dead(&reader.branches))
        reader.lexer.comments.count = reader.live_comment_count;
    branches_finish(&reader.branches, &unit->code);
    lexer_end_run(&reader.lexer, &unit->code);
    if (arena->failed)
        return false;

    if (reader.branches.went_too_deep)
        unit->notice = arena_format(arena,
                                    "only %d levels of #if are followed, so deeper code counts "
                                    "even under `#if 0`; flatten it",
                                    MAX_CONDITIONAL_DEPTH);
    unit->comments = reader.lexer.comments;
    dialect_settle(source->path, unit);
    braces_mend(arena, &unit->code, reader.branches.saw_uneven_branch);
    brackets_pair(unit->code.items + 1);
    return !arena->failed;
}
