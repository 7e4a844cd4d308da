/* Turns names as they are written into references. */
#include "lang/code/c/parser/parser.h"

XrefReference reference_here(const Parser *parser, Name name, XrefType type, unsigned spaces)
{
    const Place *place = &parser->context.place;
    return (XrefReference){.name = name,
                           .separator = parser->unit.is_cpp ? XREF_COLONS : XREF_DOT,
                           .type = type,
                           .order = XREF_RELATIVE,
                           .spaces = spaces,
                           .scope = place->scope,
                           .using_scopes = place->using_scopes,
                           .using_count = place->using_count,
                           .enclosing = place->enclosing};
}

static void drop_scopes(XrefReference *reference, XrefOrder order)
{
    reference->order = order;
    reference->scope = EMPTY_SLICE;
    reference->using_count = 0;
}

static void add_at(Parser *parser, XrefReference *reference, const Token *identifier)
{
    if (identifier->flags & TOKEN_PASTED)
        return;
    reference->span = token_span(identifier);
    if (reference->type == XREF_CALL && parser->unit.is_cpp)
        reference->arity = count_arguments(identifier + 1);
    xref_add_reference(parser->builder, reference);
}

void refer(Parser *parser, const Token *identifier, XrefType type, unsigned spaces)
{
    XrefReference reference = reference_here(parser, token_text(identifier), type, spaces);
    if (!(spaces & ~(unsigned)(SEES_MACROS | SEES_FUNCTION_MACROS)))
        drop_scopes(&reference, XREF_RELATIVE);
    add_at(parser, &reference, identifier);
}

void refer_to_member(Parser *parser, const Token *identifier, XrefType type)
{
    XrefReference reference = reference_here(parser, token_text(identifier), type, SEES_MEMBERS);
    drop_scopes(&reference, XREF_BY_NAME);
    add_at(parser, &reference, identifier);
}

unsigned visible_spaces(const Parser *parser, bool is_called)
{
    const Unit *unit = &parser->unit;
    unsigned spaces = SEES_ORDINARY | SEES_MACROS | (is_called ? SEES_FUNCTION_MACROS : 0);
    if (unit->is_cpp)
        return spaces | SEES_TAGS | SEES_MEMBERS;
    return spaces | (unit->may_omit_tag_keywords && !is_called ? SEES_TAGS : 0);
}

/* Puts the first identifier in the parser's name. False if it is a local, so that the name means
 * nothing in the tree. */
static bool start_name(Parser *parser, const WrittenName *name)
{
    const Token *first = first_identifier(name);
    const Local *local = NULL;
    if (first == name->first && first->kind == TOKEN_NAME) {
        LocalKind kinds = first == name->last ? LOCAL_ORDINARY : LOCAL_TYPE;
        local = locals_find(&parser->locals, first, kinds);
    }
    parser->name.length = 0;
    buffer_append(&parser->name, local ? local->stands_for : token_text(first));
    return parser->name.length > 0 && !(first->flags & TOKEN_PASTED);
}

static XrefReference reference_so_far(Parser *parser, const WrittenName *name, XrefType type,
                                      unsigned spaces)
{
    XrefReference reference = reference_here(parser, buffer_slice(&parser->name), type, spaces);
    if (name->first->kind == TOKEN_COLONS) {
        reference.order = XREF_ABSOLUTE;
        reference.scope = EMPTY_SLICE;
    }
    return reference;
}

static void refer_to_identifiers(Parser *parser, const WrittenName *name, XrefType type,
                                 unsigned spaces)
{
    const Token *identifier = first_identifier(name);
    if (!start_name(parser, name))
        return;
    while (identifier != name->last) {
        XrefReference qualifier =
            reference_so_far(parser, name, XREF_USE, SEES_SCOPES | SEES_MACROS);
        add_at(parser, &qualifier, identifier);
        identifier = next_identifier(identifier);
        if (identifier->flags & TOKEN_PASTED)
            return;
        name_append(&parser->name, token_text(identifier));
    }
    if (spaces && identifier->kind == TOKEN_NAME) {
        XrefReference last = reference_so_far(parser, name, type, spaces);
        add_at(parser, &last, identifier);
    }
}

void refer_to_written(Parser *parser, const WrittenName *name, XrefType type, unsigned spaces)
{
    refer_to_identifiers(parser, name, type, spaces);
    for (const Token *identifier = first_identifier(name); identifier != name->last;) {
        const Token *next = next_identifier(identifier);
        if (identifier[1].kind == TOKEN_LESS)
            scan_uses(parser, identifier + 1, next - 1 - (next[-1].kind == TOKEN_TEMPLATE));
        identifier = next;
    }
    /* This takes in the type that a conversion operator names. */
    bool may_convert = name->last->kind == TOKEN_OPERATOR && name->last[1].kind != TOKEN_STRING;
    const Token *rest = may_convert ? name->last + 1 : name->last_end;
    scan_uses(parser, rest, name->end);
}

XrefReference route_to(Parser *parser, const WrittenName *name, XrefType type, unsigned spaces)
{
    if (name->last->kind != TOKEN_NAME || !start_name(parser, name))
        return (XrefReference){0};
    for (const Token *identifier = first_identifier(name); identifier != name->last;) {
        identifier = next_identifier(identifier);
        name_append(&parser->name, token_text(identifier));
    }
    XrefReference route = reference_so_far(parser, name, type, spaces);
    route.name = arena_copy(parser->arena, route.name);
    return route;
}

XrefReference absolute_route(Name name, unsigned flags, unsigned spaces)
{
    return (XrefReference){.name = name,
                           .separator = XREF_COLONS,
                           .type = XREF_USE,
                           .order = XREF_ABSOLUTE,
                           .flags = flags,
                           .spaces = spaces};
}
