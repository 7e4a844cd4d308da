#include "base/buffer.h"
#include "lang/code/idl/parser.h"
#include "lang/shared/text.h"

bool idl_accept(IdlParser *parser, const char *words)
{
    bool is_there = parser->next->kind != IDL_END && word_is_among(parser->next->text, words);
    parser->next += is_there;
    return is_there;
}

bool idl_fail(IdlParser *parser, const char *expected)
{
    const IdlToken *found = parser->next;
    if (parser->is_strict)
        xref_add_diagnostic(parser->builder, found->span,
                            arena_format(parser->arena, "expected %s", expected));
    else if (!parser->has_failed)
        xref_add_notice(parser->builder,
                        arena_format(parser->arena,
                                     "read only in part, as XPIDL or WebIDL, which need %s on line "
                                     "%u; if it is neither, write `.idl = none` under [languages]",
                                     expected, found->span.line));
    parser->has_failed = true;
    return false;
}

bool idl_expect(IdlParser *parser, const char *mark)
{
    if (idl_accept(parser, mark))
        return true;
    char quoted[] = {'`', *mark, '`', '\0'};
    return idl_fail(parser, quoted);
}

const IdlToken *idl_expect_name(IdlParser *parser)
{
    if (parser->next->kind == IDL_WORD)
        return parser->next++;
    idl_fail(parser, "a name");
    return NULL;
}

void idl_skip_to(IdlParser *parser, const char *stops)
{
    for (size_t depth = 0; parser->next->kind != IDL_END; parser->next++) {
        if (parser->next->kind != IDL_MARK)
            continue;
        char mark = parser->next->text.data[0];
        bool closes = is_one_of(mark, ")]}");
        if (mark == ';' || (depth == 0 && (closes || is_one_of(mark, stops))))
            return;
        depth += is_one_of(mark, "([{");
        depth -= closes;
    }
}

Slice idl_text_from(const IdlParser *parser, const IdlToken *first)
{
    Buffer text = buffer_on(parser->arena);
    for (const IdlToken *token = first; token < parser->next; token++) {
        if (token > first && slice_end(token[-1].text) < token->text.data)
            buffer_append_byte(&text, ' ');
        buffer_append(&text, token->text);
    }
    return buffer_slice(&text);
}

/* A name is without its quotes, or the underscore that lets a keyword be one: `_any` is `any`. */
static Slice name_of(const IdlParser *parser, const IdlToken *token, XrefSpan *span)
{
    Slice name = token->text;
    if (token->kind == IDL_STRING)
        name = slice_without_suffix(slice_from(name, 1), SLICE("\""));
    else if (name.length > 1 && name.data[0] == '_' && !parser->is_xpidl)
        name = slice_from(name, 1);
    *span =
        (XrefSpan){token->span.line, token->span.column + (uint32_t)(name.data - token->text.data),
                   (uint32_t)name.length};
    return name;
}

XrefReference idl_reference(const IdlParser *parser, const IdlToken *name, XrefType type)
{
    XrefReference reference = {
        .type = type,
        .order = XREF_RELATIVE,
        .spaces = XREF_SPACE_BIT(IDL_TYPE),
        .scope = parser->is_xpidl ? parser->scope : EMPTY_SLICE,
        .enclosing = parser->enclosing,
    };
    reference.name = name_of(parser, name, &reference.span);
    return reference;
}

/* Searchfox's raw symbol, such as `XPIDL_nsIBell_ring`. An enum's value may be any text, so it has
 * none. */
static Slice identity_of(const IdlParser *parser, Name name)
{
    Buffer identity = buffer_on(parser->arena);
    buffer_append_string(&identity, parser->is_xpidl ? "XPIDL" : "WEBIDL");
    for (Slice identifier; name_next(&name, &identifier);) {
        buffer_append_byte(&identity, '_');
        buffer_append(&identity, identifier);
    }
    return buffer_slice(&identity);
}

XrefDefinition *idl_define(IdlParser *parser, const IdlHead *head, const IdlToken *name,
                           const char *kind)
{
    Entity entity = {.comment = head->commented->comment_line,
                     .first_line = head->first->span.line};
    XrefDefinition *definition = &entity.definition;
    Slice identifier = name_of(parser, name, &definition->span);
    definition->name =
        identifier.length > 0 ? name_join(parser->arena, parser->scope, identifier) : EMPTY_SLICE;
    definition->space = parser->scope.length > 0 ? IDL_MEMBER : IDL_TYPE;
    definition->kind = slice_of(kind);
    definition->enclosing = parser->scope;
    definition->prototype = idl_text_from(parser, head->first);
    definition->comment = head->commented->comment;
    if (name->kind == IDL_WORD)
        definition->identities = identity_of(parser, definition->name);
    XrefDetail *detail = head->binary_name.length > 0 ? ARENA_NEW(parser->arena, XrefDetail) : NULL;
    if (detail) {
        *detail = (XrefDetail){SLICE("binary_name"), .text = head->binary_name};
        definition->details = detail;
        definition->detail_count = 1;
    }
    size_t index = parser->entities.count;
    ARRAY_PUSH(parser->arena, &parser->entities, entity);
    return index < parser->entities.count ? &parser->entities.items[index].definition : NULL;
}
