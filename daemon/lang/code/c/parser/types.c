/* Structs, unions, classes and enums. */
#include "lang/code/c/parser/parser.h"

void refer_to_tag(Parser *parser, const TagHead *head)
{
    const WrittenName *name = &head->name;
    scan_uses(parser, head->keyword + 1 + head->is_scoped, name->first ? name->first : head->end);
    if (!name->first)
        return;
    bool is_called = name->end->kind == TOKEN_OPEN_PAREN && is_capitals(name->last);
    unsigned spaces = SEES_TAGS | SEES_MACROS | (is_called ? SEES_FUNCTION_MACROS : 0);
    if (name->end != name->first + 1)
        refer_to_written(parser, name, XREF_USE, spaces);
    else if (!locals_find(&parser->locals, name->first, LOCAL_TAG))
        refer(parser, name->first, XREF_USE, spaces);
}

static void declare_local_tag(Parser *parser, const TagHead *head)
{
    if (head->name.first)
        locals_declare(&parser->locals, head->name.last,
                       parser->unit.is_cpp ? LOCAL_TAG | LOCAL_TYPE : LOCAL_TAG);
}

/* In `typedef struct a { ... } b` the struct's own prototype starts at the keyword. */
static Entity *define_tag(Parser *parser, Opening opening, const TagHead *head)
{
    Name owner = owner_of(parser, &head->name, parser->context.place.scope);
    Name name = name_join(parser->arena, owner, token_text(head->name.last));
    const char *kind = arena_copy(parser->arena, token_text(head->keyword)).data;
    Entity *entity = entity_add(parser, name, &head->name, kind, SPACE_TAG);
    if (!entity)
        return NULL;
    const Token *first = opening.first->kind == TOKEN_TEMPLATE ? opening.first : head->keyword;
    entity->definition.flags |= privacy_of_types(parser);
    entity->definition.prototype = prototype_of(parser, first, head->body ? head->body : head->end);
    entity_locate(parser, entity, opening, head->end);
    return entity;
}

void declare_tag(Parser *parser, Opening opening, const TagHead *head)
{
    if (parser->context.is_local) {
        refer_to_tag(parser, head);
        return;
    }
    Entity *entity = define_tag(parser, opening, head);
    if (entity)
        entity->definition.flags |= XREF_DECLARATION;
    scan_uses(parser, head->keyword + 1 + head->is_scoped, head->name.first);
    refer_to_written(parser, &head->name, XREF_USE, 0);
}

/* `number` is the index of the class's entity plus one, or 0. */
static void scan_bases(Parser *parser, const TagHead *head, size_t number)
{
    const Token *token = head->bases + 1;
    while (token < head->body) {
        if (!starts_name(token)) {
            scan_uses(parser, token, token_after(token));
            token = token_after(token);
            continue;
        }
        WrittenName base = read_name(token, true);
        if (base.end > head->body)
            return;
        bool is_macro = base.end->kind == TOKEN_OPEN_PAREN;
        XrefReference route = route_to(parser, &base, XREF_BASE, SEES_SCOPES | SEES_MACROS);
        if (is_macro) {
            refer_to_written(parser, &base, XREF_CALL, visible_spaces(parser, true));
        } else if (number && route.name.length > 0) {
            route.span = token_span(base.last);
            entity_add_route(parser, &parser->entities.items[number - 1], route);
            refer_to_written(parser, &base, XREF_USE, 0);
        } else {
            refer_to_written(parser, &base, XREF_USE, SEES_SCOPES | SEES_MACROS);
        }
        token = base.end;
    }
}

static void define_enumerator(Parser *parser, Name owner, const Token *identifier, const Token *end)
{
    Context *context = &parser->context;
    WrittenName written = {identifier, identifier, identifier + 1, identifier + 1};
    Name name = name_join(parser->arena, owner, token_text(identifier));
    Entity *entity = entity_add(parser, name, &written, "enumerator", SPACE_ORDINARY);
    Name enclosing = context->place.enclosing;
    if (entity) {
        entity->definition.flags |= privacy_of_types(parser);
        prototype_start(parser);
        prototype_append(parser, identifier, identifier + 1);
        if (!prototype_append_short(parser, identifier + 1, end))
            entity->definition.declaration = text_between(identifier + 1, end);
        entity->definition.prototype = prototype_finish(parser);
        entity_locate(parser, entity, (Opening){identifier, identifier}, end);
        context->place.enclosing = name;
    }
    scan_uses(parser, identifier + 1, end);
    context->place.enclosing = enclosing;
}

/* Macros that list enumerators, and the branches of an #if, may lack their commas. */
static const Token *find_enumerator_end(const Token *identifier, bool is_cpp)
{
    const Token *token = identifier + 1;
    while (token->kind == TOKEN_NAME && !token_starts_line(token))
        token = token_skip_parentheses(token + 1);
    return token->kind == TOKEN_NAME ? token : find_separator(token, is_cpp);
}

static void scan_enumerators(Parser *parser, const Token *token, Name owner)
{
    while (!token_ends_group(token)) {
        const Token *end;
        if (token->kind != TOKEN_NAME || token[1].kind == TOKEN_OPEN_PAREN) {
            end = token_after(token + (token->kind == TOKEN_NAME));
            if (end->kind == TOKEN_EQUALS)
                end = find_separator(end, parser->unit.is_cpp);
            scan_uses(parser, token, end);
        } else if (parser->context.is_local) {
            end = find_enumerator_end(token, parser->unit.is_cpp);
            scan_uses(parser, token + 1, end);
            locals_declare(&parser->locals, token, LOCAL_VALUE);
        } else {
            end = find_enumerator_end(token, parser->unit.is_cpp);
            define_enumerator(parser, owner, token, end);
        }
        token = end + (end->kind == TOKEN_COMMA);
    }
}

/* `Color::RED` must reach the `RED` that lies beside an unscoped enum. */
static void route_to_enumerators(Parser *parser, Entity *entity)
{
    entity_add_route(parser, entity,
                     absolute_route(entity->definition.name, XREF_BESIDE, SEES_TAGS));
}

static void scan_enum(Parser *parser, const TagHead *head, Name name)
{
    Context *context = &parser->context;
    if (head->bases)
        scan_uses(parser, head->bases, head->body);
    size_t mark = locals_mark(&parser->locals);
    if (head->is_scoped && name.length > 0)
        context->place.scope = name;
    scan_enumerators(parser, head->body + 1, context->place.scope);
    if (head->is_scoped)
        locals_release(&parser->locals, mark);
}

/* `name` is empty if the members belong to the class around this one. */
static void scan_class(Parser *parser, const TagHead *head, Name name)
{
    Context *context = &parser->context;
    if (name.length > 0) {
        context->class_name = name;
        context->access =
            head->keyword->kind == TOKEN_CLASS ? XREF_VISIBLE_PRIVATE : XREF_VISIBLE_PUBLIC;
        if (parser->unit.is_cpp)
            context->place.scope = name;
    }
    if (head->name.first && parser->unit.is_cpp)
        context->class_identifier = token_text(head->name.last);
    context->in_class = context->class_name.length > 0 || context->is_local;
    context->is_hidden |= !parser->unit.is_header;
    if (name.length > 0)
        parser_note_scope(parser, name, context->is_hidden ? SCOPE_PRIVATE_CLASS : SCOPE_CLASS);

    size_t mark = locals_mark(&parser->locals);
    parser_mark_region(parser, head->body);
    scan_members(parser, head->body + 1);
    locals_release(&parser->locals, mark);
}

/* In `template <> struct std::hash<Shape>` the template itself is outside the tree, and other uses
 * of `std::hash` must not link here. */
static bool specialises_standard_template(const TagHead *head, Name name)
{
    return head->name.end != head->name.last_end && slice_starts_with(name, SLICE("std\0"));
}

size_t scan_tag_definition(Parser *parser, Opening opening, const TagHead *head, const Token *alias)
{
    if (!parser_descend(parser, head->body))
        return 0;
    Context outer = parser->context;
    bool is_enum = head->keyword->kind == TOKEN_ENUM;
    Name name = EMPTY_SLICE;
    size_t number = 0;
    if (outer.is_local) {
        declare_local_tag(parser, head);
    } else if (head->name.first) {
        Entity *entity = define_tag(parser, opening, head);
        if (entity) {
            entity->definition.flags |= XREF_SCOPE;
            if (is_enum && !head->is_scoped)
                route_to_enumerators(parser, entity);
            name = entity->definition.name;
            number = parser->entities.count;
            if (specialises_standard_template(head, name)) {
                entity->definition.flags |= XREF_PRIVATE;
                parser->context.is_hidden = true;
            }
        }
    } else if (alias) {
        name = name_join(parser->arena, outer.in_class ? outer.class_name : outer.place.scope,
                         token_text(alias));
    }
    if (name.length > 0)
        parser->context.place.enclosing = name;

    const Token *head_end = head->bases ? head->bases : head->body;
    const Token *rest = head->keyword + 1 + head->is_scoped;
    if (head->name.first) {
        scan_uses(parser, rest, head->name.first);
        refer_to_written(parser, &head->name, XREF_USE, 0);
        rest = head->name.end;
        if (number)
            parser->context.place.scope = name_parent(name);
    }
    scan_uses(parser, rest, head_end);
    if (head->bases && !is_enum)
        scan_bases(parser, head, number);
    if (is_enum)
        scan_enum(parser, head, name);
    else
        scan_class(parser, head, name);
    parser->context = outer;
    parser_mark_region(parser, token_partner(head->body));
    parser_ascend(parser);
    return number;
}
