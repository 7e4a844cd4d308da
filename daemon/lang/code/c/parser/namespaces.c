/* Namespaces, their aliases, and the things that `using` does. */
#include "lang/code/c/parser/parser.h"

enum { MAX_USING_SCOPES = 64, MAX_NESTED_NAMES = 32 };

/* Makes the members of a namespace members of the current one too. */
static void route_namespace_to(Parser *parser, XrefReference route)
{
    size_t number = parser->context.namespace_entity;
    if (number)
        entity_add_route(parser, &parser->entities.items[number - 1], route);
}

static void add_using_scope(Parser *parser, Name scope)
{
    Place *place = &parser->context.place;
    for (size_t i = 0; i < place->using_count; i++)
        if (slice_equal(place->using_scopes[i], scope))
            return;
    if (place->using_count == MAX_USING_SCOPES) {
        xref_add_notice(parser->builder,
                        arena_format(parser->arena,
                                     "only the first %d `using namespace` in a scope are followed; "
                                     "qualify the names from the rest",
                                     MAX_USING_SCOPES));
        return;
    }
    /* The list is copied, because earlier regions and routes still point to the old one. */
    Name *scopes = ARENA_NEW_ARRAY(parser->arena, Name, place->using_count + 1);
    if (!scopes)
        return;
    for (size_t i = 0; i < place->using_count; i++)
        scopes[i] = place->using_scopes[i];
    scopes[place->using_count++] = scope;
    place->using_scopes = scopes;
}

/* `using namespace b` inside `namespace a` may mean `a::b` or `::b`. Both are searched, unless this
 * file opens `a::b`. */
static void use_namespace(Parser *parser, const XrefReference *used)
{
    Name outer = used->order == XREF_ABSOLUTE ? EMPTY_SLICE : parser->context.namespace_name;
    for (;; outer = name_parent(outer)) {
        Name candidate = name_join(parser->arena, outer, used->name);
        add_using_scope(parser, candidate);
        if (outer.length == 0 || parser_scope_kind(parser, candidate) == SCOPE_NAMESPACE)
            return;
    }
}

static const Token *scan_using_directive(Parser *parser, const Token *token)
{
    if (!starts_name(token))
        return token;
    WrittenName name = read_name(token, true);
    refer_to_written(parser, &name, XREF_IMPORT, SEES_ORDINARY);
    XrefReference route = route_to(parser, &name, XREF_USE, SEES_ORDINARY);
    if (route.name.length == 0)
        return name.end;
    if (parser->unit.is_header && !parser->context.is_local)
        route_namespace_to(parser, route);
    use_namespace(parser, &route);
    parser_mark_region(parser, token);
    return name.end;
}

/* Makes `alias` stand for `target`. */
static void define_alias(Parser *parser, Opening opening, const WrittenName *alias,
                         const WrittenName *target, const char *kind)
{
    XrefReference route = route_to(parser, target, XREF_IMPORT, SEES_SCOPES | SEES_MEMBERS);
    refer_to_written(parser, target, XREF_IMPORT, SEES_SCOPES | SEES_MEMBERS);
    if (parser->context.is_local) {
        locals_declare_alias(&parser->locals, alias->last, route.name);
        return;
    }
    if (route.name.length == 0)
        return;
    Entity *entity = entity_add_simple(parser, alias, kind, opening, target->end);
    if (!entity)
        return;
    entity->definition.flags |= XREF_ALIAS;
    entity_add_route(parser, entity, route);
}

static const Token *scan_using_declarations(Parser *parser, Opening opening, const Token *token)
{
    for (;; token++) {
        token += token->kind == TOKEN_QUALIFIER;
        if (!starts_name(token))
            return token;
        WrittenName name = read_name(token, true);
        /* A class finds its bases' members anyway. */
        if (parser->context.in_class || name.last->kind != TOKEN_NAME || name.first == name.last)
            refer_to_written(parser, &name, XREF_IMPORT,
                             SEES_SCOPES | SEES_MEMBERS | SEES_CONSTRUCTORS);
        else
            define_alias(parser, opening, &name, &name, "alias");
        token = name.end;
        if (token->kind != TOKEN_COMMA)
            return token;
    }
}

static const Token *scan_type_alias(Parser *parser, Opening opening, const Token *identifier)
{
    const Token *type = skip_attributes(identifier + 1) + 1;
    const Token *end = find_semicolon(type);
    Context *context = &parser->context;
    if (context->is_local) {
        scan_uses(parser, type, end);
        locals_declare(&parser->locals, identifier, LOCAL_TYPE);
        return end;
    }

    WrittenName written = {identifier, identifier, identifier + 1, identifier + 1};
    Name name = name_join(parser->arena, context->place.scope, token_text(identifier));
    Entity *entity = entity_add_simple(parser, &written, "typedef", opening, end);
    if (entity) {
        const Token *first = type + (type->kind == TOKEN_QUALIFIER);
        WrittenName target = starts_name(first) ? read_name(first, true) : (WrittenName){0};
        if (target.first && target.end == end)
            entity_route_typedef(parser, entity, &target, SEES_SCOPES);
    }
    Name enclosing = context->place.enclosing;
    context->place.enclosing = name;
    scan_uses(parser, type, end);
    context->place.enclosing = enclosing;
    return end;
}

static const Token *scan_using_enum(Parser *parser, const Token *token)
{
    WrittenName name = read_name(token, true);
    refer_to_written(parser, &name, XREF_IMPORT, SEES_SCOPES);
    XrefReference route = route_to(parser, &name, XREF_USE, SEES_SCOPES);
    if (route.name.length > 0)
        use_namespace(parser, &route);
    return name.end;
}

const Token *scan_using(Parser *parser, Opening opening, const Token *keyword)
{
    const Token *token = keyword + 1;
    if (token->kind == TOKEN_NAMESPACE)
        return scan_using_directive(parser, token + 1);
    if (token->kind == TOKEN_ENUM && starts_name(token + 1))
        return scan_using_enum(parser, token + 1);
    if (token->kind == TOKEN_NAME && skip_attributes(token + 1)->kind == TOKEN_EQUALS)
        return scan_type_alias(parser, opening, token);
    return scan_using_declarations(parser, opening, token);
}

Entity *define_namespace(Parser *parser, Name name, const Token *identifier)
{
    WrittenName written = read_name(identifier, false);
    Entity *entity = entity_add(parser, name, &written, "namespace", SPACE_ORDINARY);
    if (!entity)
        return NULL;
    entity->definition.flags |= XREF_SCOPE | XREF_REOPENED;
    entity->definition.prototype =
        arena_format(parser->arena, "namespace %.*s",
                     SLICE_ARGUMENTS(name_shown(parser->arena, name, XREF_COLONS)));
    return entity;
}

static void enter_namespace(Parser *parser, Opening opening, const Token *identifier,
                            const Token *body, bool is_inline)
{
    Context *context = &parser->context;
    Name name = name_join(parser->arena, context->namespace_name, token_text(identifier));
    if (is_inline && context->namespace_entity) {
        route_namespace_to(parser, absolute_route(name, 0, SEES_ORDINARY));
    } else if (is_inline) {
        return; /* the global scope has no definition to carry a route, so the members join it */
    }

    Entity *entity = define_namespace(parser, name, identifier);
    if (entity) {
        entity_locate(parser, entity, opening, token_after(body));
        if (identifier[1].kind == TOKEN_COLONS)
            entity->comment = 0;
        context->namespace_entity = parser->entities.count;
    }
    parser_note_scope(parser, name, SCOPE_NAMESPACE);
    context->namespace_name = context->place.scope = context->place.enclosing = name;
}

static const Token *find_namespace_body(const Token *token)
{
    for (unsigned steps = 0; steps < 2 * MAX_NESTED_NAMES; steps++, token = token_after(token)) {
        if (token->kind == TOKEN_OPEN_BRACE)
            return token;
        if (token_ends_group(token) || token->kind == TOKEN_SEMICOLON ||
            token->kind == TOKEN_SPARE_BRACE || token->kind == TOKEN_NAMESPACE)
            break;
    }
    return NULL;
}

const Token *scan_namespace(Parser *parser, Opening opening, const Token *keyword)
{
    const Token *token = skip_attributes(keyword + 1);
    if (token->kind == TOKEN_NAME && token[1].kind == TOKEN_EQUALS && starts_name(token + 2)) {
        WrittenName alias = read_name(token, false);
        WrittenName target = read_name(token + 2, true);
        define_alias(parser, opening, &alias, &target, "namespace");
        return target.end;
    }
    const Token *body = find_namespace_body(token);
    if (!body)
        return token + (token->kind == TOKEN_NAME);
    if (parser->context.is_local) {
        scan_members(parser, body + 1);
        return token_after(body);
    }

    Context outer = parser->context;
    bool is_inline = keyword[-1].kind == TOKEN_QUALIFIER;
    if (token->kind != TOKEN_NAME)
        parser->context.is_hidden |= !parser->unit.is_header;
    while (token->kind == TOKEN_NAME) {
        enter_namespace(parser, opening, token++, body, is_inline);
        if (token->kind != TOKEN_COLONS)
            break;
        is_inline = token[1].kind == TOKEN_QUALIFIER;
        token += 1 + is_inline;
    }
    scan_uses(parser, token, body);
    parser_mark_region(parser, body);
    scan_members(parser, body + 1);

    /* What an anonymous namespace uses, the code around it uses too. */
    if (slice_equal(outer.namespace_name, parser->context.namespace_name))
        outer.place = parser->context.place;
    parser->context = outer;
    parser_mark_region(parser, token_partner(body));
    return token_after(body);
}
