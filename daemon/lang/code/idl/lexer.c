#include "lang/code/idl/lexer.h"

#include "lang/shared/positions.h"
#include "lang/shared/text.h"

typedef struct {
    Arena *arena;
    IdlText found;
    LineCounter counter;
    const char *at;
    uint32_t last_line; /* of the last token */

    Slice comment; /* the latest that has its lines to itself */
    uint32_t comment_first_line;
    uint32_t comment_last_line;
} Lexer;

static uint32_t line_at(Lexer *lexer, const char *at)
{
    return span_in_text(&lexer->counter, (Slice){at, 0}).line;
}

static const char *skip_past(const char *at, const char *closer)
{
    while (*at && !text_starts_with(at, closer))
        at++;
    return *at ? at + strlen(closer) : at;
}

static void take_comment(Lexer *lexer)
{
    const char *start = lexer->at;
    bool is_line = start[1] == '/';
    lexer->at = is_line ? line_end(start) : skip_past(start + 2, "*/");
    uint32_t line = line_at(lexer, start);
    if (line == lexer->last_line)
        return;
    bool goes_on = is_line && slice_starts_with(lexer->comment, SLICE("//")) &&
                   lexer->comment_last_line + 1 == line;
    lexer->comment = slice_between(goes_on ? lexer->comment.data : start, lexer->at);
    lexer->comment_first_line = goes_on ? lexer->comment_first_line : line;
    lexer->comment_last_line = line_at(lexer, lexer->at);
}

static void take_directive(Lexer *lexer)
{
    const char *name = skip_blanks(lexer->at + 1);
    const char *operand = skip_blanks(skip_word(name));
    lexer->at = line_end(name);
    if (!slice_is(word_from(name), "include") || *operand != '"')
        return;
    IdlToken path = {IDL_STRING, .text = slice_between(operand, skip_string(operand))};
    path.span = span_in_text(&lexer->counter, path.text);
    ARRAY_PUSH(lexer->arena, &lexer->found.includes, path);
    lexer->found.is_xpidl = true;
}

static void skip_to_token(Lexer *lexer)
{
    for (;;) {
        const char *at = lexer->at = skip_spaces(lexer->at);
        if (text_starts_with(at, "//") || text_starts_with(at, "/*")) {
            take_comment(lexer);
        } else if (text_starts_with(at, "%{")) {
            lexer->at = line_end(skip_past(at, "%}")); /* the closer may be `%} C++` */
            lexer->found.is_xpidl = true;
        } else if (*at == '#') {
            take_directive(lexer);
        } else {
            return;
        }
    }
}

/* WebIDL's names may hold dashes, as `margin-top` does. */
static IdlTokenKind take_token(Lexer *lexer)
{
    const char *at = lexer->at;
    if (*at == '\0')
        return IDL_END;
    if (*at == '"') {
        lexer->at = skip_string(at);
        return IDL_STRING;
    }
    while (is_word_byte(*lexer->at) || (*lexer->at == '-' && is_word_byte(lexer->at[1])))
        lexer->at++;
    if (lexer->at > at)
        return IDL_WORD;
    lexer->at++;
    return IDL_MARK;
}

IdlText idl_split(Arena *arena, Slice text)
{
    Lexer lexer = {arena, .counter = {text.data, 0, 1, 1}, .at = text.data};
    IdlToken token;
    do {
        skip_to_token(&lexer);
        const char *start = lexer.at;
        token = (IdlToken){.kind = take_token(&lexer)};
        token.text = slice_between(start, lexer.at);
        token.span = span_in_text(&lexer.counter, token.text);
        token.starts_line = token.span.line != lexer.last_line;
        if (lexer.comment_last_line + 1 >= token.span.line) {
            token.comment = lexer.comment;
            token.comment_line = lexer.comment_first_line;
        }
        lexer.comment = EMPTY_SLICE;
        lexer.last_line = token.span.line;
        lexer.found.is_xpidl |= slice_is(token.text, "uuid") && *lexer.at == '(';
        ARRAY_PUSH(arena, &lexer.found.tokens, token);
    } while (token.kind != IDL_END);
    return lexer.found;
}
