/* Prototypes and signatures: tokens as plain text. */
#include "lang/code/c/parser/parser.h"
#include "lang/comments/doxygen/signature.h"

enum { MAX_PROTOTYPE = 1000, MAX_SHORT_VALUE = 60 };

/* A line break after `(` or before `)` is layout, and must not change the text. */
static bool wants_space(const Token *token)
{
    if (!(token->flags & TOKEN_SPACED))
        return false;
    if (token->kind == TOKEN_COMMA || token->kind == TOKEN_CLOSE_PAREN)
        return false;
    if (token_starts_line(token))
        return token[-1].kind != TOKEN_LESS && token[-1].kind != TOKEN_OPEN_PAREN &&
               !(token[-1].kind == TOKEN_STAR && (token[-1].flags & TOKEN_SPACED));
    return token[-1].kind != TOKEN_OPEN_PAREN;
}

static void append_tokens(Buffer *text, const Token *from, const Token *to, size_t limit)
{
    for (const Token *token = from; token < to && text->length <= limit; token++) {
        if (text->length > 0 && wants_space(token))
            buffer_append_byte(text, ' ');
        if (token->kind == TOKEN_OPEN_BRACE && token->reach > 1) {
            buffer_append(text, SLICE("{ ... }"));
            token = token_partner(token);
        } else if (token->kind == TOKEN_STRING) {
            buffer_append_collapsed(text, slice_head(token_text(token), limit + 1));
        } else {
            buffer_append(text, token_text(token));
        }
    }
}

void prototype_start(Parser *parser)
{
    parser->text.length = 0;
}

void prototype_append(Parser *parser, const Token *from, const Token *to)
{
    Buffer *text = &parser->text;
    if (text->length > 0 && from < to && !wants_space(from))
        buffer_append_byte(text, ' ');
    append_tokens(text, from, to, MAX_PROTOTYPE);
}

bool prototype_append_short(Parser *parser, const Token *from, const Token *to)
{
    size_t length = parser->text.length;
    if (to - from > MAX_SHORT_VALUE)
        return false;
    for (const Token *token = from; token < to; token++)
        if (token->kind == TOKEN_OPEN_BRACE || (token->flags & TOKEN_PASTED))
            return false;
    prototype_append(parser, from, to);
    if (parser->text.length <= length + MAX_SHORT_VALUE)
        return true;
    parser->text.length = length;
    return false;
}

Slice prototype_finish(Parser *parser)
{
    Buffer *text = &parser->text;
    if (text->length > MAX_PROTOTYPE) {
        text->length = MAX_PROTOTYPE;
        while (text->length > 0 && (text->data[text->length] & 0xC0) == 0x80)
            text->length--; /* inside a character */
        buffer_append(text, SLICE("..."));
    }
    return arena_copy(parser->arena, buffer_slice(text));
}

Slice prototype_of(Parser *parser, const Token *from, const Token *to)
{
    prototype_start(parser);
    prototype_append(parser, from, to);
    return prototype_finish(parser);
}

Slice text_between(const Token *from, const Token *to)
{
    const char *end = to[-1].text + to[-1].length;
    return from < to && from->text < end ? slice_between(from->text, end) : EMPTY_SLICE;
}

Slice signature_of(Parser *parser, const Declarator *function)
{
    const Token *end = token_after(function->parameters);
    while (end->kind == TOKEN_QUALIFIER || end->kind == TOKEN_AMPERSAND)
        end++;
    prototype_start(parser);
    append_tokens(&parser->text, function->parameters, end, MAX_SIGNATURE);
    parser->name.length = 0;
    signature_normalise(buffer_slice(&parser->text), &parser->name);
    return arena_copy(parser->arena, buffer_slice(&parser->name));
}
