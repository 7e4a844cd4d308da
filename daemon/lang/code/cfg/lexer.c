#include "lang/code/cfg/lexer.h"

#include "lang/shared/text.h"

typedef struct {
    const char *at;
    const char *line_start;
    uint32_t line;
    CfgTokenArray tokens;
} Lexer;

/* Returns the comment above the next token, and gives the last token the one after it. */
static Slice skip_to_token(Lexer *lexer)
{
    CfgToken *last = lexer->tokens.count ? &lexer->tokens.items[lexer->tokens.count - 1] : NULL;
    Slice above = EMPTY_SLICE;
    uint32_t above_line = 0;
    for (;;) {
        const char *start = lexer->at;
        if (start[0] == '/' && start[1] == '/') {
            lexer->at = strchrnul(start, '\n');
            if (last && last->span.line == lexer->line) {
                last->comment_after = slice_between(start, lexer->at);
                continue;
            }
            bool goes_on = above.length > 0 && above_line + 1 == lexer->line;
            above = slice_between(goes_on ? above.data : start, lexer->at);
            above_line = lexer->line;
        } else if (!is_space(*start)) {
            return above_line + 1 == lexer->line ? above : EMPTY_SLICE;
        } else if (*lexer->at++ == '\n') {
            lexer->line++;
            lexer->line_start = lexer->at;
        }
    }
}

static CfgTokenKind take_string(Lexer *lexer)
{
    const char *at = lexer->at + 1;
    while (*at && *at != '\n' && *at != '\'')
        at += at[0] == '\\' && at[1] && at[1] != '\n' ? 2 : 1;
    lexer->at = at + (*at == '\'');
    return *at == '\'' ? CFG_STRING : CFG_OPEN_STRING;
}

static CfgTokenKind take_token(Lexer *lexer)
{
    const char *at = lexer->at;
    if (*at == '\0')
        return CFG_END;
    if (*at == '\'')
        return take_string(lexer);
    if (!is_word_byte(*at)) {
        lexer->at += (at[0] == '-' || at[0] == '=') && at[1] == '>' ? 2 : 1;
        return CFG_MARK;
    }
    lexer->at = skip_word(at);
    return CFG_WORD;
}

CfgTokenArray cfg_tokens_of(Arena *arena, Slice text)
{
    Lexer lexer = {text.data, text.data, .line = 1};
    CfgToken token = {0};
    do {
        uint32_t last_line = token.span.line;
        token = (CfgToken){.comment_above = skip_to_token(&lexer)};
        const char *start = lexer.at;
        token.kind = take_token(&lexer);
        token.text = slice_between(start, lexer.at);
        token.span = (XrefSpan){lexer.line, (uint32_t)(start - lexer.line_start) + 1,
                                (uint32_t)token.text.length};
        token.starts_line = lexer.line != last_line;
        ARRAY_PUSH(arena, &lexer.tokens, token);
    } while (token.kind != CFG_END);
    return lexer.tokens;
}
