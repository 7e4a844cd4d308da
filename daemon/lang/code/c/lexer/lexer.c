#include "lang/code/c/lexer/lexer.h"

#include "lang/code/c/lexer/keywords.h"

enum { MAX_RAW_DELIMITER = 16 };

/* The kind of token that a byte starts. TOKEN_END marks white space and what may be a comment. */
#define W TOKEN_NAME
#define D TOKEN_NUMBER
#define O TOKEN_OTHER
#define SIXTEEN_W W, W, W, W, W, W, W, W, W, W, W, W, W, W, W, W
/* clang-format off */
static const uint8_t starts[256] = {
    ['!'] = O, TOKEN_STRING, O, W, O, TOKEN_AMPERSAND, TOKEN_STRING,
    ['('] = TOKEN_OPEN_PAREN, TOKEN_CLOSE_PAREN, TOKEN_STAR, O, TOKEN_COMMA, O, TOKEN_DOT,
    ['0'] = D, D, D, D, D, D, D, D, D, D,
    [':'] = TOKEN_COLON, TOKEN_SEMICOLON, TOKEN_LESS, TOKEN_EQUALS, TOKEN_GREATER, O, O,
    ['A'] = SIXTEEN_W, W, W, W, W, W, W, W, W, W, W,
    ['['] = TOKEN_OPEN_BRACKET, TOKEN_END, TOKEN_CLOSE_BRACKET, O, W, O,
    ['a'] = SIXTEEN_W, W, W, W, W, W, W, W, W, W, W,
    ['{'] = TOKEN_OPEN_BRACE, O, TOKEN_CLOSE_BRACE, TOKEN_TILDE,
    [0x80] = SIXTEEN_W, SIXTEEN_W, SIXTEEN_W, SIXTEEN_W, SIXTEEN_W, SIXTEEN_W, SIXTEEN_W, SIXTEEN_W,
};
/* clang-format on */
#undef W
#undef D
#undef O
#undef SIXTEEN_W

static inline TokenKind kind_started_by(char byte)
{
    return starts[(unsigned char)byte];
}

static inline bool continues_word(char byte)
{
    TokenKind kind = kind_started_by(byte);
    return kind == TOKEN_NAME || kind == TOKEN_NUMBER;
}

Lexer lexer_on(Arena *arena, Slice text)
{
    keywords_prepare();
    return (Lexer){.arena = arena,
                   .cursor = text.data,
                   .end = text.data + text.length,
                   .line_start = text.data,
                   .line = 1,
                   .at_line_start = true};
}

static inline void start_line(Lexer *lexer, const char *start)
{
    lexer->line++;
    lexer->line_start = start;
}

static void count_lines(Lexer *lexer, const char *from, const char *to)
{
    while ((from = memchr(from, '\n', (size_t)(to - from))))
        start_line(lexer, ++from);
}

/* ---- Comments -------------------------------------------------------------------------------- */

/* Rows of stars or slashes are decoration. */
static bool is_doc_comment(const char *start)
{
    return start[2] == '!' || (start[2] == start[1] && start[3] != start[1] && start[3] != '/');
}

static bool continues_comment(const Comment *last, const Comment *next)
{
    if (last->text.data[1] != '/' || next->text.data[1] != '/' || last->last_line + 1 != next->line)
        return false;
    if (last->is_trailing != next->is_trailing &&
        (next->is_trailing || last->column != next->column))
        return false;
    return slice_trim(slice_between(last->text.data + last->text.length, next->text.data)).length ==
           0;
}

static void add_comment(Lexer *lexer, Comment comment)
{
    CommentArray *comments = &lexer->comments;
    Comment *last = comments->count ? &comments->items[comments->count - 1] : NULL;
    if (last && continues_comment(last, &comment)) {
        last->text = slice_between(last->text.data, comment.text.data + comment.text.length);
        last->last_line = comment.last_line;
    } else {
        ARRAY_PUSH(lexer->arena, comments, comment);
    }
}

static const char *line_comment_end(const char *start)
{
    const char *end = strchrnul(start, '\n');
    while (*end && end[-1] == '\\')
        end = strchrnul(end + 1, '\n');
    return end;
}

/* A comment that is never closed is probably being typed, so it ends with its line and the code
 * below is still read. */
static const char *block_comment_end(Lexer *lexer, const char *start)
{
    if (!lexer->has_unclosed_comment && start[2]) {
        for (const char *slash = start + 3; (slash = strchr(slash, '/')); slash++)
            if (slash[-1] == '*')
                return slash + 1;
    }
    lexer->has_unclosed_comment = true;
    return strchrnul(start, '\n');
}

static const char *skip_comment(Lexer *lexer, const char *start)
{
    Comment comment = {.line = lexer->line, .column = (uint32_t)(start - lexer->line_start) + 1};
    const char *end = start[1] == '/' ? line_comment_end(start) : block_comment_end(lexer, start);
    count_lines(lexer, start, end);
    if (is_doc_comment(start)) {
        comment.text = slice_between(start, end);
        comment.last_line = lexer->line;
        comment.is_trailing = start[3] == '<';
        add_comment(lexer, comment);
    }
    return end;
}

/* Stops at a token, at the end of the text or, in a directive, at the end of the line. */
static inline const char *skip_space(Lexer *lexer, const char *cursor, bool in_directive)
{
    while (kind_started_by(*cursor) == TOKEN_END) {
        if (*cursor == ' ' || *cursor == '\t') {
            cursor++;
        } else if (*cursor == '\n') {
            if (in_directive)
                break;
            start_line(lexer, ++cursor);
            lexer->at_line_start = true;
        } else if (*cursor == '/') {
            if (cursor[1] != '/' && cursor[1] != '*')
                break;
            cursor = skip_comment(lexer, cursor);
        } else if (*cursor == '\\') {
            cursor += 1 + strspn(cursor + 1, " \t");
            if (*cursor == '\n') {
                start_line(lexer, ++cursor);
                lexer->at_line_start |= in_directive;
            }
        } else if (cursor == lexer->end) {
            break;
        } else {
            cursor += 1; /* a control character */
        }
    }
    return cursor;
}

/* ---- Literals -------------------------------------------------------------------------------- */

/* An unclosed one ends with its line. */
static const char *skip_quoted(Lexer *lexer, const char *cursor)
{
    char quote = *cursor++;
    for (; *cursor && *cursor != '\n'; cursor++) {
        if (*cursor == quote)
            return cursor + 1;
        if (*cursor == '\\' && cursor[1] && *++cursor == '\n')
            start_line(lexer, cursor + 1);
    }
    return cursor;
}

static const char *skip_raw_string(Lexer *lexer, const char *quote)
{
    char closer[MAX_RAW_DELIMITER + 2] = ")";
    size_t length = 1;
    const char *cursor = quote + 1;
    while (length <= MAX_RAW_DELIMITER && *cursor && !strchr("()\\\" \t\n", *cursor))
        closer[length++] = *cursor++;
    closer[length++] = '"';
    if (*cursor != '(' || lexer->has_unclosed_raw_string)
        return skip_quoted(lexer, quote);

    const char *found = memmem(cursor, (size_t)(lexer->end - cursor), closer, length);
    if (!found) {
        lexer->has_unclosed_raw_string = true;
        return skip_quoted(lexer, quote);
    }
    count_lines(lexer, cursor, found);
    return found + length;
}

/* The end of a literal such as L"x" or u8R"(x)", or NULL if the word is no prefix. */
static const char *skip_prefixed_literal(Lexer *lexer, Slice prefix)
{
    const char *quote = prefix.data + prefix.length;
    bool is_raw = quote[-1] == 'R' && *quote == '"';
    prefix.length -= is_raw;
    if (prefix.length > 0 && !slice_is(prefix, "L") && !slice_is(prefix, "u") &&
        !slice_is(prefix, "U") && !slice_is(prefix, "u8"))
        return NULL;
    return is_raw ? skip_raw_string(lexer, quote) : skip_quoted(lexer, quote);
}

static inline const char *skip_number(const char *cursor)
{
    while (continues_word(*cursor) || (*cursor == '.' && cursor[1] != '.') ||
           (*cursor == '\'' && continues_word(cursor[1])))
        cursor++;
    return cursor;
}

/* ---- Tokens ---------------------------------------------------------------------------------- */

static inline const char *read_word(Lexer *lexer, Token *token)
{
    const char *cursor = token->text;
    uint32_t hash = 0;
    do
        hash = word_hash_step(hash, *cursor++);
    while (continues_word(*cursor));

    if (kind_started_by(*cursor) == TOKEN_STRING) {
        const char *end = skip_prefixed_literal(lexer, slice_between(token->text, cursor));
        if (end) {
            token->kind = TOKEN_STRING;
            return end;
        }
    }
    token->hash = hash;
    token->length = (uint16_t)(cursor - token->text);
    keywords_classify(token);
    return cursor;
}

static inline const char *take(Token *token, TokenKind kind, size_t length)
{
    token->kind = kind;
    return token->text + length;
}

static const char *read_operator(Token *token)
{
    const char *text = token->text;
    bool is_doubled = text[1] == text[0];
    switch (text[0]) {
    case ':':
        return is_doubled ? take(token, TOKEN_COLONS, 2) : text + 1;
    case '.':
        return is_doubled && text[2] == '.' ? take(token, TOKEN_ELLIPSIS, 3) : text + 1;
    case '#':
        return is_doubled ? take(token, TOKEN_PASTE, 2) : text + 1;
    case '=':
    case '!':
        return text[1] == '=' ? take(token, TOKEN_OTHER, 2) : text + 1;
    case '<':
    case '>':
        if (is_doubled && text[2] == '=')
            return take(token, TOKEN_UPDATE, 3);
        if (text[1] == '=' || (is_doubled && text[0] == '<'))
            return take(token, TOKEN_OTHER, text[1] == '=' && text[2] == '>' ? 3 : 2);
        return text + 1;
    case '-':
    case '+':
        if (text[0] == '-' && text[1] == '>')
            return take(token, TOKEN_ARROW, 2);
        if (is_doubled)
            return take(token, TOKEN_STEP, 2);
        break;
    case '&':
    case '|':
        if (is_doubled)
            return text + 2;
        break;
    default:
        break;
    }
    return text[1] == '=' ? take(token, TOKEN_UPDATE, 2) : text + 1;
}

static inline const char *read_token(Lexer *lexer, Token *token)
{
    TokenKind kind = kind_started_by(*token->text);
    if (kind == TOKEN_NAME)
        return read_word(lexer, token);
    token->kind = kind == TOKEN_END ? TOKEN_OTHER : kind;
    if (token->kind <= TOKEN_COMMA || kind == TOKEN_TILDE)
        return token->text + 1;
    if (kind == TOKEN_NUMBER)
        return skip_number(token->text);
    return kind == TOKEN_STRING ? skip_quoted(lexer, token->text) : read_operator(token);
}

/* A blank token at `text`, or NULL if there is no memory. */
static inline Token *add_token(Lexer *lexer, TokenArray *tokens, const char *text)
{
    if (tokens->count == tokens->capacity)
        tokens->items = array_grow(lexer->arena, tokens->items, &tokens->capacity, sizeof(Token));
    if (!tokens->items || tokens->count == tokens->capacity)
        return NULL;
    Token *token = &tokens->items[tokens->count++];
    *token = (Token){
        .text = text, .line = lexer->line, .column = (uint32_t)(text - lexer->line_start) + 1};
    return token;
}

/* Stops at the end of the text, of a directive's line, or before a directive's `#`. */
static inline void read_tokens(Lexer *lexer, TokenArray *tokens, bool in_directive)
{
    const char *cursor = lexer->cursor;
    for (;;) {
        const char *start = skip_space(lexer, cursor, in_directive);
        if (start == lexer->end ||
            (in_directive ? *start == '\n' : *start == '#' && lexer->at_line_start)) {
            lexer->cursor = start;
            return;
        }
        Token *token = add_token(lexer, tokens, start);
        if (!token) {
            lexer->cursor = lexer->end;
            return;
        }
        token->flags =
            (lexer->at_line_start ? TOKEN_STARTS_LINE : 0) | (start != cursor ? TOKEN_SPACED : 0);
        lexer->at_line_start = false;
        cursor = read_token(lexer, token);
        token->length = cursor - start < UINT16_MAX ? (uint16_t)(cursor - start) : UINT16_MAX;
    }
}

bool lexer_read_code(Lexer *lexer, TokenArray *tokens)
{
    read_tokens(lexer, tokens, false);
    if (lexer->cursor == lexer->end)
        return false;
    lexer->cursor++;
    lexer->at_line_start = false;
    return true;
}

void lexer_read_directive(Lexer *lexer, TokenArray *tokens)
{
    read_tokens(lexer, tokens, true);
}

void lexer_end_run(Lexer *lexer, TokenArray *tokens)
{
    add_token(lexer, tokens, lexer->cursor);
}
