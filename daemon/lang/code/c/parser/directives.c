/* Macros, includes, and the macros that conditions mention. */
#include "lang/code/c/parser/parser.h"
#include "lang/shared/files.h"

static void scan_condition(Parser *parser, const Token *token)
{
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_NAME || token_is(token, "defined"))
            continue;
        /* The arguments of __has_include and its kin are not macros. */
        if (slice_starts_with(token_text(token), SLICE("__has_")) &&
            token[1].kind == TOKEN_OPEN_PAREN) {
            token = token_partner(token + 1);
            continue;
        }
        refer(parser, token, token[1].kind == TOKEN_OPEN_PAREN ? XREF_CALL : XREF_USE,
              SEES_MACROS | SEES_FUNCTION_MACROS);
    }
}

static void scan_include(Parser *parser, const Token *token)
{
    if (token->kind != TOKEN_STRING && token->kind != TOKEN_LESS) {
        scan_condition(parser, token);
        return;
    }
    bool is_quoted = token->kind == TOKEN_STRING;
    const char *start = token->text + 1;
    const char *end = start + strcspn(start, is_quoted ? "\"\n" : ">\n");
    if (*end == '\n' || *end == '\0' || (is_quoted && token->text[0] != '"'))
        return;

    Slice written = slice_between(start, end);
    XrefReference reference =
        file_reference(parser->arena, written, is_quoted ? parser->source->path : EMPTY_SLICE);
    reference.type = XREF_INCLUDE;
    reference.span = (XrefSpan){token->line, token->column + 1, (uint32_t)written.length};
    xref_add_reference(parser->builder, &reference);
}

/* Whether this is the `#define` of `#ifndef X`, which the comment above it does not describe. */
static bool is_include_guard(const Token *name)
{
    const Token *define = name - 1;
    return name[1].kind == TOKEN_END && define[-1].kind == TOKEN_END && define[-1].line > 1 &&
           token_is_word(define - 2) && slice_equal(token_text(define - 2), token_text(name));
}

static void define_macro(Parser *parser, const Directive *directive, const Token *name,
                         const Token *body)
{
    const Token *end = body;
    while (end->kind != TOKEN_END)
        end = token_after(end);
    bool has_parameters = body != name + 1;
    WrittenName written = {name, name, name + 1, name + 1};
    Entity *entity = entity_add(parser, token_text(name), &written, "macro",
                                has_parameters ? SPACE_FUNCTION_MACRO : SPACE_MACRO);
    if (!entity)
        return;
    prototype_start(parser);
    buffer_append_byte(&parser->text, '#');
    buffer_append(&parser->text, token_text(name - 1));
    prototype_append(parser, name, body);
    if (has_parameters || !prototype_append_short(parser, body, end))
        entity->definition.source = text_between(body, end);
    entity->definition.prototype = prototype_finish(parser);
    entity->definition.flags = privacy_of_types(parser);
    entity->definition.enclosing = EMPTY_SLICE;
    entity->definition.last_line = end[-1].line > name->line ? end[-1].line : 0;
    if (directive->comment && !is_include_guard(name))
        entity->comment = directive->comment;
}

static void scan_define(Parser *parser, const Directive *directive, const Token *name)
{
    if (!token_is_word(name))
        return;
    size_t mark = locals_mark(&parser->locals);
    const Token *body = name + 1;
    if (body->kind == TOKEN_OPEN_PAREN && !(body->flags & TOKEN_SPACED)) {
        for (const Token *token = body + 1; !token_ends_group(token); token = token_after(token))
            locals_declare(&parser->locals, token, LOCAL_ANY);
        body = token_after(body);
    }
    define_macro(parser, directive, name, body);
    parser->context.place.enclosing = token_text(name);
    if (parser->unit.is_cpp)
        scan_opened_namespaces(parser, body);
    if (body->kind != TOKEN_END && (body->kind != TOKEN_NUMBER || body[1].kind != TOKEN_END))
        scan_statements(parser, body);
    locals_release(&parser->locals, mark);
}

void scan_directives(Parser *parser)
{
    const Unit *unit = &parser->unit;
    parser->in_directive = true;
    for (size_t i = 0; i < unit->directives.count; i++) {
        const Directive *directive = &unit->directives.items[i];
        const Token *word = &unit->directive_tokens.items[directive->first];
        Slice text = token_text(word);
        parser->context = (Context){.place = parser_place_at(parser, word->line), .is_local = true};
        if (slice_is(text, "define"))
            scan_define(parser, directive, word + 1);
        else if (slice_starts_with(text, SLICE("include")) || slice_is(text, "import"))
            scan_include(parser, word + 1);
        else if (slice_starts_with(text, SLICE("if")) || slice_starts_with(text, SLICE("elif")) ||
                 slice_is(text, "undef"))
            scan_condition(parser, word + 1);
    }
}
