/* What follows a function's name: parameters, member initialisers and the body. */
#include "lang/code/c/parser/parser.h"

/* ---- Parameters ------------------------------------------------------------------------------ */

/* Reads the parameters of a function type, whose names hide nothing afterwards. */
static void scan_function_type_parameters(Parser *parser, const Token *open)
{
    size_t mark = locals_mark(&parser->locals);
    scan_parameters(parser, open);
    locals_release(&parser->locals, mark);
}

void scan_declarator_tail(Parser *parser, const Declarator *declarator, const Token *from)
{
    const Token *list = declarator->pointee_list;
    if (list && list >= from) {
        scan_uses(parser, from, list);
        scan_function_type_parameters(parser, list);
        from = token_after(list);
    }
    scan_uses(parser, from, declarator->end);
}

/* Reads one parameter up to its default value, and returns where that would start. */
static const Token *scan_parameter(Parser *parser, const Token *token, LocalKind kind)
{
    Declarator parameter;
    declarator_read(token, (DeclaratorSetting){.is_cpp = parser->unit.is_cpp}, &parameter);
    const WrittenName *name = &parameter.name;
    if (!name->first || !parameter.is_typed || name->end != name->first + 1) {
        scan_declarator_tail(parser, &parameter, token);
        return parameter.end;
    }
    scan_uses(parser, token, name->first);
    locals_declare(&parser->locals, name->last, kind);
    const Token *rest = name->end;
    if (parameter.parameters == rest) {
        scan_function_type_parameters(parser, rest);
        rest = token_after(rest);
    }
    scan_declarator_tail(parser, &parameter, rest);
    return parameter.end;
}

void scan_parameters(Parser *parser, const Token *open)
{
    if (!parser_descend(parser, open))
        return;
    const Token *token = open;
    do {
        const Token *value = scan_parameter(parser, token + 1, LOCAL_VALUE);
        token = find_separator(value, parser->unit.is_cpp);
        scan_uses(parser, value, token);
    } while (!token_ends_group(token));
    parser_ascend(parser);
}

/* The name in `typename T`, `class... T` or `template <class> class T`, or NULL. */
static const Token *type_parameter_name(const Token *token)
{
    const Token *after = token->kind == TOKEN_TEMPLATE && token[1].kind == TOKEN_LESS
                             ? skip_angles(token + 1)
                             : NULL;
    token = after ? after : token;
    if (token->kind != TOKEN_CLASS && !token_is(token, "typename"))
        return NULL;
    token += 1 + (token[1].kind == TOKEN_ELLIPSIS);
    bool is_alone = token->kind == TOKEN_NAME &&
                    (token[1].kind == TOKEN_COMMA || token[1].kind == TOKEN_GREATER ||
                     token[1].kind == TOKEN_EQUALS);
    return is_alone ? token : NULL;
}

const Token *scan_template_parameters(Parser *parser, const Token *less)
{
    const Token *end = skip_angles(less);
    if (!end)
        return less + 1;
    const Token *token = less + 1;
    while (token < end - 1) {
        const Token *name = type_parameter_name(token);
        if (name)
            locals_declare(&parser->locals, name, LOCAL_ANY);
        const Token *value = name ? name + 1 : scan_parameter(parser, token, LOCAL_ORDINARY);
        token = value;
        while (token < end - 1 && token->kind != TOKEN_COMMA) {
            const Token *after = token->kind == TOKEN_LESS ? skip_angles(token) : NULL;
            token = after && after < end ? after : token_after(token);
        }
        scan_uses(parser, value, token);
        if (token >= end)
            return token;
        token++;
    }
    return end;
}

/* ---- Bodies ---------------------------------------------------------------------------------- */

const Token *function_body(const Declarator *function)
{
    const Token *end = function->end;
    if (!function->parameters)
        return NULL;
    if (end->kind == TOKEN_OPEN_BRACE || end->kind == TOKEN_TRY ||
        (end->kind == TOKEN_COLON && starts_name(end + 1)))
        return end;
    return function->contents == HOLDS_NAMES ? find_old_style_body(function->parameters) : NULL;
}

/* In `size(size)` the first name is a member or a base, whatever the parameters are called. */
static const Token *scan_member_initialisers(Parser *parser, const Token *token)
{
    while (token->kind == TOKEN_COLON || token->kind == TOKEN_COMMA || starts_name(token)) {
        if (!starts_name(token)) {
            token++;
            continue;
        }
        WrittenName name = read_name(token, true);
        bool is_plain = name.end == name.first + 1;
        XrefType type =
            is_plain && to_lower(*token->text) == *token->text ? XREF_ASSIGN : XREF_CALL;
        if (is_plain && !locals_find(&parser->locals, token, LOCAL_TYPE))
            refer(parser, token, type, visible_spaces(parser, true));
        else
            refer_to_written(parser, &name, type, visible_spaces(parser, true));
        token = token_opens_group(name.end) ? token_after(name.end) : name.end;
        scan_uses(parser, name.end, token);
        token += token->kind == TOKEN_ELLIPSIS;
    }
    return token;
}

static void enter_body(Parser *parser, const Token *token)
{
    Context *context = &parser->context;
    if (!context->is_local)
        parser_mark_region(parser, token);
    context->is_local = true;
    context->in_class = false;
    context->class_identifier = EMPTY_SLICE;
}

static const Token *scan_body(Parser *parser, const Token *token)
{
    token = scan_member_initialisers(parser, token + (token->kind == TOKEN_TRY));
    if (token->kind != TOKEN_OPEN_BRACE)
        return token;
    scan_statements(parser, token + 1);
    token = token_after(token);
    while (token->kind == TOKEN_CATCH && parser_descend(parser, token)) {
        token = scan_statement(parser, token);
        parser_ascend(parser);
    }
    return token;
}

static void scan_old_style_parameters(Parser *parser, const Token *open, const Token *body)
{
    for (const Token *token = open + 1; token < token_partner(open); token += 2)
        locals_declare(&parser->locals, token, LOCAL_VALUE);
    scan_uses(parser, token_after(open), body);
}

const Token *scan_function(Parser *parser, const Declarator *function)
{
    size_t mark = locals_mark(&parser->locals);
    const Token *body = function_body(function);
    const Token *end = function->end;
    scan_uses(parser, function->name.end, function->parameters);
    if (body && body != end) {
        scan_old_style_parameters(parser, function->parameters, body);
    } else {
        scan_parameters(parser, function->parameters);
        scan_declarator_tail(parser, function, token_after(function->parameters));
    }
    if (body) {
        enter_body(parser, body);
        end = scan_body(parser, body);
    } else if (end->kind == TOKEN_EQUALS) {
        end = find_value_end(end, false);
    }
    locals_release(&parser->locals, mark);
    return end;
}

/* ---- Blocks that a macro opens --------------------------------------------------------------- */

/* Nobody knows the function's real name, so it gets the macro's and the arguments that tell it
 * from its neighbours: `TEST(Pump, Drains)`, `HANDLER(open)`. */
static Slice name_macro_function(Parser *parser, const Declarator *macro)
{
    const Token *open = macro->parameters;
    const Token *end = find_separator(open + 1, false);
    if (end->kind == TOKEN_COMMA && end[1].kind != TOKEN_END && end + 2 == token_partner(open))
        end += 2;
    Buffer name = buffer_on(parser->arena);
    buffer_append(&name, token_text(macro->name.last));
    buffer_append(&name, prototype_of(parser, open, end));
    buffer_append_byte(&name, ')');
    return buffer_slice(&name);
}

static void define_macro_function(Parser *parser, Opening opening, const Declarator *macro,
                                  const Token *end)
{
    Context *context = &parser->context;
    Name name = name_join(parser->arena, context->place.scope, name_macro_function(parser, macro));
    Entity *entity = entity_add(parser, name, &macro->name, "function", SPACE_ORDINARY);
    if (!entity)
        return;
    entity->definition.flags |= XREF_PRIVATE;
    entity->definition.prototype = prototype_of(parser, opening.first, macro->end);
    entity_locate(parser, entity, opening, end);
    context->place.enclosing = name;
}

/* The arguments mix types, labels and the names of parameters. A lone name in lower case is taken
 * for a parameter, since missing a link is better than making a wrong one. */
static void scan_macro_arguments(Parser *parser, const Token *open)
{
    const Token *token = open;
    do {
        const Token *first = token + 1;
        token = find_separator(first, parser->unit.is_cpp);
        if (token == first + 1 && first->kind == TOKEN_NAME &&
            to_lower(first->text[0]) == first->text[0] &&
            !slice_ends_with(token_text(first), SLICE("_t")))
            locals_declare(&parser->locals, first, LOCAL_VALUE);
        else
            scan_uses(parser, scan_parameter(parser, first, LOCAL_VALUE), token);
    } while (!token_ends_group(token));
}

/* Its statements start where the macro ends. Returns the token after them, which is about `end`. */
static const Token *scan_macro_function(Parser *parser, Opening opening, const Declarator *macro,
                                        const Token *end)
{
    Context outer = parser->context;
    size_t mark = locals_mark(&parser->locals);
    refer_to_written(parser, &macro->name, XREF_CALL, visible_spaces(parser, true));
    if (!outer.is_local)
        define_macro_function(parser, opening, macro, end);
    scan_macro_arguments(parser, macro->parameters);
    scan_uses(parser, token_after(macro->parameters), macro->end);
    const Token *token = macro->end;
    enter_body(parser, token);
    while (token < end)
        token = scan_statement(parser, token);
    locals_release(&parser->locals, mark);
    parser->context = outer;
    parser_mark_region(parser, token - 1);
    return token;
}

const Token *scan_macro_block(Parser *parser, Opening opening, const Declarator *macro)
{
    const Token *body = macro->end;
    if (!holds_definitions(body))
        return scan_macro_function(parser, opening, macro, token_after(body));
    scan_uses(parser, macro->name.first, body);
    scan_members(parser, body + 1);
    return token_after(body);
}

/* The end of the lines that are indented below a macro, or NULL unless a keyword shows that they
 * are statements. */
static const Token *find_indented_statements_end(const Token *macro, const Token *token)
{
    bool has_statement = false;
    for (unsigned steps = 0; !token_ends_group(token); steps++, token = token_after(token)) {
        if (token_starts_line(token) && token->column <= macro->column)
            break;
        if (!has_statement && steps == LOOKAHEAD_LIMIT)
            break;
        has_statement |=
            token_starts_statement(token) && token->kind != TOKEN_TRY && token->kind != TOKEN_CATCH;
    }
    return has_statement ? token : NULL;
}

const Token *scan_braceless_function(Parser *parser, Opening opening, const Token *macro)
{
    if (macro[1].kind != TOKEN_OPEN_PAREN || !token_starts_line(macro) || !is_capitals(macro) ||
        parser->context.is_local)
        return NULL;
    Declarator head = {read_name(macro, false), .parameters = macro + 1,
                       .end = token_after(macro + 1)};
    const Token *end = find_indented_statements_end(macro, head.end);
    return end ? scan_macro_function(parser, opening, &head, end) : NULL;
}
