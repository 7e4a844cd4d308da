/* Names the definitions, and finds the comment that stands by each. */
#include "lang/code/c/parser/parser.h"

enum { MAX_ROUTES = 64 };

Slice identifier_text(Parser *parser, const WrittenName *name)
{
    if (name->last->kind == TOKEN_NAME)
        return token_text(name->last);
    Buffer text = buffer_on(parser->arena);
    for (const Token *token = name->last; token < name->last_end; token++) {
        if (token > name->last && token_is_word(token - 1) && token_is_word(token))
            buffer_append_byte(&text, ' ');
        buffer_append(&text, token_text(token));
    }
    return buffer_slice(&text);
}

static bool has_scope(Parser *parser, Name outer, Slice identifier)
{
    parser->name.length = 0;
    name_append(&parser->name, outer);
    name_append(&parser->name, identifier);
    return parser_scope_kind(parser, buffer_slice(&parser->name)) != SCOPE_UNKNOWN;
}

/* Where the first qualifier of a definition is found: in `namespace a`, `a::f` is not `a::a::f`. */
static Name scope_holding(Parser *parser, Name scope, Slice qualifier)
{
    for (Name outer = scope; outer.length > 0; outer = name_parent(outer))
        if (has_scope(parser, outer, qualifier))
            return outer;
    if (parser_scope_kind(parser, qualifier) == SCOPE_NAMESPACE)
        return EMPTY_SLICE;
    const Place *place = &parser->context.place;
    for (size_t i = 0; i < place->using_count; i++)
        if (has_scope(parser, place->using_scopes[i], qualifier))
            return place->using_scopes[i];
    return scope;
}

Name owner_of(Parser *parser, const WrittenName *name, Name scope)
{
    if (name->first == name->last)
        return scope;
    const Token *identifier = first_identifier(name);
    Buffer owner = buffer_on(parser->arena);
    /* `Class::Class` in a namespace of the same name is still a constructor. */
    if (identifier == name->first && is_constructor(name, EMPTY_SLICE) &&
        next_identifier(identifier) == name->last)
        buffer_append(&owner, scope);
    else if (identifier == name->first)
        buffer_append(&owner, scope_holding(parser, scope, token_text(identifier)));
    for (; identifier != name->last; identifier = next_identifier(identifier))
        name_append(&owner, token_text(identifier));
    return buffer_slice(&owner);
}

/* Whether a Markdown page, which has no scope, may link to `ui::Shape` as just `Shape`. An alias
 * may not, since it would compete with its origin. Nor may a namespace: each new file that opened
 * it would make every reference through it be resolved again. */
static bool may_omit_namespaces(const Parser *parser, Name name, const char *kind)
{
    return name_is_qualified(name) && !word_is_among(slice_of(kind), "alias namespace") &&
           parser_scope_kind(parser, name_parent(name)) == SCOPE_NAMESPACE;
}

Entity *entity_add(Parser *parser, Name name, const WrittenName *written, const char *kind,
                   unsigned space)
{
    const Token *last = written->last_end - 1;
    XrefSpan span = token_span(written->last);
    if (last->line == span.line)
        span.length = last->column + last->length - span.column;
    Entity entity = {.definition = {.name = name,
                                    .separator = parser->unit.is_cpp ? XREF_COLONS : XREF_DOT,
                                    .space = space,
                                    .flags = parser->context.is_hidden ? XREF_PRIVATE : 0,
                                    .kind = slice_of(kind),
                                    .span = span,
                                    .enclosing = parser->context.place.enclosing,
                                    .visibility = parser->context.in_class ? parser->context.access
                                                                           : XREF_VISIBLE_UNKNOWN},
                     .first_line = span.line};
    if (may_omit_namespaces(parser, name, kind))
        entity.definition.flags |= XREF_IN_MODULE;
    size_t index = parser->entities.count;
    if (!(written->last->flags & TOKEN_PASTED))
        ARRAY_PUSH(parser->arena, &parser->entities, entity);
    return parser->entities.count > index ? &parser->entities.items[index] : NULL;
}

static bool comment_starts_before(const void *comment, const void *position)
{
    return slice_starts_before(&((const Comment *)comment)->text, position);
}

/* The index of the first comment that starts after `position`. */
static size_t first_comment_after(const CommentArray *comments, const char *position)
{
    return ARRAY_COUNT_BEFORE(comments, position, comment_starts_before);
}

static uint32_t leading_comment(const CommentArray *comments, const Token *lead, const Token *first)
{
    size_t number = first_comment_after(comments, first->text);
    const Comment *comment = number ? &comments->items[number - 1] : NULL;
    if (!comment || comment->is_trailing || comment->for_directive ||
        comment->text.data < lead[-1].text)
        return 0;
    return (uint32_t)number;
}

static uint32_t trailing_comment(const CommentArray *comments, const Token *end)
{
    size_t index = first_comment_after(comments, end[-1].text);
    const Comment *comment = index < comments->count ? &comments->items[index] : NULL;
    bool is_separator = end->kind == TOKEN_COMMA || end->kind == TOKEN_SEMICOLON;
    if (!comment || !comment->is_trailing || comment->for_directive ||
        comment->text.data > end[is_separator].text)
        return 0;
    return (uint32_t)index + 1;
}

void entity_locate(Parser *parser, Entity *entity, Opening opening, const Token *end)
{
    const CommentArray *comments = &parser->unit.comments;
    entity->first_line = opening.lead->line;
    if (end[-1].line > entity->definition.span.line)
        entity->definition.last_line = end[-1].line;
    if (comments->count == 0)
        return;
    entity->comment = trailing_comment(comments, end);
    uint32_t leading = leading_comment(comments, opening.lead, opening.first);
    if (leading)
        entity->comment = leading;
}

Entity *entity_add_simple(Parser *parser, const WrittenName *written, const char *kind,
                          Opening opening, const Token *end)
{
    Name name = name_join(parser->arena, parser->context.place.scope, token_text(written->last));
    Entity *entity = entity_add(parser, name, written, kind, SPACE_ORDINARY);
    if (entity) {
        entity->definition.flags |= privacy_of_types(parser);
        entity->definition.prototype = prototype_of(parser, opening.first, end);
        entity_locate(parser, entity, opening, end);
    }
    return entity;
}

void entity_add_route(Parser *parser, Entity *entity, XrefReference route)
{
    XrefDefinition *definition = &entity->definition;
    if (route.name.length == 0)
        return;
    if (definition->route_count == MAX_ROUTES) {
        xref_add_notice(parser->builder,
                        arena_format(parser->arena,
                                     "a class or namespace takes members from only its first %d "
                                     "bases or namespaces; qualify the names from the rest",
                                     MAX_ROUTES));
        return;
    }
    size_t size = definition->route_count * sizeof route;
    XrefReference *routes =
        arena_grow(parser->arena, (void *)definition->routes, size, size + sizeof route);
    if (routes) {
        routes[definition->route_count++] = route;
        definition->routes = routes;
    }
}

unsigned privacy_of_types(const Parser *parser)
{
    return parser->unit.is_header ? 0 : XREF_PRIVATE;
}

void entity_route_typedef(Parser *parser, Entity *entity, const WrittenName *type, unsigned spaces)
{
    entity_add_route(parser, entity, route_to(parser, type, XREF_USE, spaces));
    if (entity->definition.route_count > 0)
        entity->definition.flags |= XREF_SCOPE;
}
