#include "lang/code/cfg/parser.h"

enum { DEEPEST_TYPE = 32 };

typedef struct {
    CfgSchema *schema;
    const CfgToken *first;
    const CfgToken *next;
    CfgScope scope;
    const CfgToken *last_error;
} Parser;

/* Each parse_ function returns false once it has reported an error. */
typedef bool MemberParser(Parser *parser);

typedef struct {
    const char *keyword;
    unsigned space;
    unsigned member_space;
    MemberParser *parse_member;
} Sort;

static const Sort *declaration_at(const CfgToken *token);
static void parse_declaration(Parser *parser, const Sort *sort);

static bool is(const CfgToken *token, const char *text)
{
    return slice_is(token->text, text);
}

static bool accept(Parser *parser, const char *text)
{
    bool is_there = is(parser->next, text);
    parser->next += is_there;
    return is_there;
}

/* What is missing at the end of a line is reported there, and not at the next line's start. */
static bool fail(Parser *parser, const char *expected, bool may_end_line)
{
    const CfgToken *found = parser->next;
    if (found == parser->last_error)
        return false;
    parser->last_error = found;
    XrefSpan span = found->span;
    Slice message = arena_format(parser->schema->arena, "expected %s before `%.*s`", expected,
                                 SLICE_ARGUMENTS(found->text));
    if (found->kind == CFG_OPEN_STRING) {
        message = SLICE("this string has no closing quote");
    } else if (found > parser->first &&
               (found->kind == CFG_END || (may_end_line && found->starts_line))) {
        span = (XrefSpan){found[-1].span.line, found[-1].span.column + found[-1].span.length, 1};
        message = arena_format(parser->schema->arena, "expected %s", expected);
    }
    xref_add_diagnostic(parser->schema->builder, span, message);
    return false;
}

static bool expect(Parser *parser, const char *text)
{
    return accept(parser, text) ||
           fail(parser, arena_format(parser->schema->arena, "`%s`", text).data, true);
}

static bool is_name(const CfgToken *token)
{
    return token->kind == CFG_WORD && !is_digit(token->text.data[0]);
}

/* A half-typed line must not take the name of the field or the declaration on the next. */
static bool starts_next_item(const CfgToken *token)
{
    return token->starts_line && (declaration_at(token) || (is_name(token) && is(token + 1, ":")));
}

static bool parse_identifier(Parser *parser, const char *what, CfgName *name)
{
    if (!is_name(parser->next) || starts_next_item(parser->next))
        return fail(parser, what, true);
    *name = (CfgName){parser->next->text, parser->next->span};
    parser->next++;
    return true;
}

static bool parse_name(Parser *parser, const char *what, CfgName *name)
{
    Buffer whole = buffer_on(parser->schema->arena);
    do {
        if (!parse_identifier(parser, what, name))
            return false;
        name_append(&whole, name->name);
    } while (accept(parser, "."));
    name->name = buffer_slice(&whole);
    return true;
}

/* The fields are those of `table`, or with an empty one of the declaration itself. */
static bool parse_key(Parser *parser, Name table)
{
    CfgSchema *schema = parser->schema;
    if (!expect(parser, "["))
        return false;
    do {
        CfgName field;
        if (!parse_identifier(parser, "a field's name", &field))
            return false;
        if (table.length > 0)
            ARRAY_PUSH(schema->arena, &schema->foreign_fields,
                       (CfgForeignField){parser->scope, table, field});
        else
            cfg_link_member(schema, &parser->scope, field);
    } while (accept(parser, ","));
    return expect(parser, "]");
}

static bool parse_reference(Parser *parser)
{
    CfgName table;
    if (!accept(parser, "->") && !accept(parser, "=>"))
        return fail(parser, "`->` or `=>`", true);
    if (!parse_name(parser, "a table's name", &table))
        return false;
    cfg_link_table(parser->schema, &parser->scope, table);
    return !is(parser->next, "[") || parser->next->starts_line || parse_key(parser, table.name);
}

static bool parse_type(Parser *parser, unsigned depth)
{
    CfgName name;
    if (depth == DEEPEST_TYPE)
        return fail(parser, "a type that is less deeply nested", false);
    if (!parse_name(parser, "a type", &name))
        return false;
    bool is_map = slice_is(name.name, "map");
    if ((is_map || slice_is(name.name, "list")) && accept(parser, "<"))
        return (!is_map || (parse_type(parser, depth + 1) && expect(parser, ","))) &&
               parse_type(parser, depth + 1) && expect(parser, ">");
    if (name_is_qualified(name.name) || !word_is_among(name.name, "bool int long float str text"))
        cfg_link_type(parser->schema, &parser->scope, name);
    return true;
}

/* A string, a word, or a number such as -1.5e-3, whose pieces touch. */
static bool parse_value(Parser *parser)
{
    const CfgToken *first = parser->next;
    if (first->kind == CFG_STRING) {
        parser->next++;
        return true;
    }
    const CfgToken *piece = first;
    while ((piece->kind == CFG_WORD || is(piece, "-") || is(piece, "+") || is(piece, ".")) &&
           (piece == first || piece[-1].text.data + piece[-1].text.length == piece->text.data))
        piece++;
    parser->next = piece;
    return piece > first || fail(parser, "a value", true);
}

static void link_meta_value(Parser *parser, Name key, const CfgToken *value)
{
    Slice text = value->text;
    XrefSpan span = value->span;
    if (value->kind == CFG_STRING) {
        text = slice_from(slice_head(text, text.length - 1), 1);
        span.column++;
    }
    span.length = (uint32_t)slice_after_last(text, '.').length;
    span.column += (uint32_t)text.length - span.length;
    CfgName name = {name_parse(parser->schema->arena, text), span};
    if (slice_is(key, "enumRef"))
        cfg_link_table(parser->schema, &parser->scope, name);
    else if (slice_is(key, "defaultImpl") && parser->scope.member_space == CFG_TYPE)
        cfg_link_member(parser->schema, &parser->scope, name);
}

static bool parse_meta(Parser *parser)
{
    if (!accept(parser, "(") || accept(parser, ")"))
        return true;
    do {
        CfgName key;
        accept(parser, "-");
        if (!parse_identifier(parser, "a name", &key))
            return false;
        if (!accept(parser, "="))
            continue;
        const CfgToken *value = parser->next;
        if (!parse_value(parser))
            return false;
        link_meta_value(parser, key.name, value);
    } while (accept(parser, ","));
    return expect(parser, ")");
}

/* The prototype is what has been read from `first` on. */
static void describe(Parser *parser, size_t entity, const CfgToken *first)
{
    XrefDefinition *definition = cfg_definition(parser->schema, entity);
    if (!definition)
        return;
    Buffer prototype = buffer_on(parser->schema->arena);
    for (const CfgToken *token = first; token < parser->next; token++) {
        if (token > first && token[-1].text.data + token[-1].text.length < token->text.data)
            buffer_append_byte(&prototype, ' ');
        buffer_append(&prototype, token->text);
    }
    definition->prototype = buffer_slice(&prototype);
    definition->comment = first->comment_above;
}

/* Takes the `;` or the `{` that ends a heading. A comment after it describes the entity. */
static bool parse_end(Parser *parser, size_t entity, const char *mark)
{
    XrefDefinition *definition = cfg_definition(parser->schema, entity);
    if (definition && is(parser->next, mark) && parser->next->comment_after.length > 0)
        definition->comment = parser->next->comment_after;
    return expect(parser, mark);
}

static size_t define_member(Parser *parser, unsigned space, const char *kind)
{
    const CfgToken *name = parser->next++;
    return cfg_define(parser->schema, parser->scope.name, parser->scope.name,
                      (CfgName){name->text, name->span}, space, kind);
}

static bool parse_foreign_key(Parser *parser)
{
    const CfgToken *first = parser->next++;
    if (!is_name(parser->next))
        return fail(parser, "the foreign key's name", true);
    size_t entity = define_member(parser, CFG_FOREIGN_KEY, "key");
    bool is_read = expect(parser, ":") && parse_key(parser, EMPTY_SLICE) && parse_reference(parser);
    describe(parser, entity, first);
    return is_read && parse_meta(parser) && parse_end(parser, entity, ";");
}

static bool parse_field(Parser *parser)
{
    const CfgToken *first = parser->next;
    if (is(first, "->"))
        return parse_foreign_key(parser);
    if (is(first, "[") && parser->scope.member_space == CFG_COLUMN)
        return parse_key(parser, EMPTY_SLICE) && parse_meta(parser) && expect(parser, ";");
    if (!is_name(first))
        return fail(parser, "a field", false);
    size_t entity = define_member(parser, parser->scope.member_space, "field");
    bool is_read = expect(parser, ":") && parse_type(parser, 0);
    if (is_read &&
        (is(parser->next, "=>") || (is(parser->next, "->") && !parser->next->starts_line)))
        is_read = parse_reference(parser);
    describe(parser, entity, first);
    return is_read && parse_meta(parser) && parse_end(parser, entity, ";");
}

static bool parse_enumerator(Parser *parser)
{
    const CfgToken *first = parser->next;
    if (!is_name(first))
        return fail(parser, "a value's name", false);
    size_t entity = define_member(parser, CFG_MEMBER, "enumerator");
    bool is_read = !accept(parser, "=") || parse_value(parser);
    describe(parser, entity, first);
    return is_read && parse_meta(parser) && parse_end(parser, entity, ";");
}

static bool parse_implementation(Parser *parser)
{
    const Sort *sort = declaration_at(parser->next);
    if (!sort)
        return fail(parser, "a struct", false);
    parse_declaration(parser, sort);
    return true;
}

static const Sort sorts[] = {
    {"struct", CFG_TYPE, CFG_MEMBER, parse_field},
    {"interface", CFG_TYPE, CFG_TYPE, parse_implementation},
    {"table", CFG_TABLE, CFG_COLUMN, parse_field},
    {"enum", CFG_TYPE, CFG_MEMBER, parse_enumerator},
};

/* Keywords may serve as names, but only a keyword has a name right after it. */
static const Sort *declaration_at(const CfgToken *token)
{
    for (size_t i = 0; i < COUNT_OF(sorts); i++) {
        if (is(token, sorts[i].keyword) && is_name(token + 1))
            return &sorts[i];
    }
    return NULL;
}

/* Goes on after the member that starts at `first`: past its `;`, or at the next line. */
static void skip_member(Parser *parser, const CfgToken *first)
{
    size_t depth = 0;
    for (; parser->next->kind != CFG_END; parser->next++) {
        const CfgToken *token = parser->next;
        if (token > first &&
            (declaration_at(token) || (depth == 0 && (token->starts_line || is(token - 1, ";")))))
            return;
        if (is(token, "}") && depth-- == 0)
            return;
        depth += is(token, "{");
    }
}

static void parse_members(Parser *parser, const Sort *sort)
{
    while (!accept(parser, "}")) {
        const CfgToken *first = parser->next;
        bool may_nest = sort->member_space == CFG_TYPE && is(first, "struct");
        if (first->kind == CFG_END || (declaration_at(first) && !may_nest)) {
            expect(parser, "}");
            return;
        }
        if (!sort->parse_member(parser))
            skip_member(parser, first);
    }
}

static void skip_to_members(Parser *parser)
{
    while (parser->next->kind != CFG_END && !parser->next->starts_line &&
           !is(parser->next - 1, "{"))
        parser->next++;
    accept(parser, "{");
}

static void parse_declaration(Parser *parser, const Sort *sort)
{
    CfgSchema *schema = parser->schema;
    CfgScope outer = parser->scope;
    const CfgToken *first = parser->next++;
    CfgName name;
    if (!parse_name(parser, "a name", &name))
        return;
    Name within = outer.interface.length ? outer.interface : outer.module;
    size_t entity = cfg_define(schema, within, outer.name, name, sort->space, sort->keyword);
    CfgScope *scope = &parser->scope;
    scope->name = name_join(schema->arena, within, name.name);
    scope->module = outer.interface.length ? outer.module : name_parent(scope->name);
    scope->interface = sort->member_space == CFG_TYPE ? scope->name : outer.interface;
    scope->member_space = sort->member_space;

    bool is_read = sort->space != CFG_TABLE || parse_key(parser, EMPTY_SLICE);
    describe(parser, entity, first);
    if (!is_read || !parse_meta(parser) || !parse_end(parser, entity, "{"))
        skip_to_members(parser);
    parse_members(parser, sort);
    XrefDefinition *definition = cfg_definition(schema, entity);
    if (definition)
        definition->last_line = parser->next[-1].span.line;
    parser->scope = outer;
}

void cfg_parse(CfgSchema *schema, const CfgToken *tokens)
{
    Parser parser = {schema, tokens, tokens, .scope = {.module = schema->module.name}};
    while (parser.next->kind != CFG_END) {
        const Sort *sort = declaration_at(parser.next);
        if (sort) {
            parse_declaration(&parser, sort);
            continue;
        }
        fail(&parser, "a struct, interface, table or enum", false);
        while (parser.next->kind != CFG_END && !declaration_at(parser.next))
            parser.next++;
    }
}

/* Whether the declaration at `token` goes on as only a schema's does: with a `{` and then a typed
 * field, an enumerator, a struct or the `}`. */
static bool has_members(const CfgToken *token)
{
    do
        token++;
    while (token->kind != CFG_END && !is(token, "{") && !declaration_at(token));
    if (!is(token++, "{"))
        return false;
    return is(token, "}") || declaration_at(token) ||
           (is_name(token) && (is(token + 1, ":") || is(token + 1, ";") || is(token + 1, "=")));
}

bool cfg_is_schema(const CfgToken *tokens)
{
    /* After a section, or a comment in another language, it takes more to make a schema. */
    bool seems_foreign = is(tokens, "[") || is(tokens, "#") || is(tokens, ";") || is(tokens, "!");
    for (const CfgToken *token = tokens; token->kind != CFG_END; token++) {
        if (!token->starts_line || !declaration_at(token) || (seems_foreign && !has_members(token)))
            continue;
        const CfgToken *after = token + 2;
        while (is(after, ".") && is_name(after + 1))
            after += 2;
        if (is(after, "{") || is(after, "[") || is(after, "(") ||
            (token == tokens && is(token, "struct")))
            return true;
    }
    return false;
}
