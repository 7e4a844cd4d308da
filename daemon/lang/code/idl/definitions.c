#include "lang/code/idl/parser.h"

typedef bool MemberParser(IdlParser *parser, const IdlHead *head);

static bool parse_definition(IdlParser *parser, const IdlHead *head);

/* Whether a definition that cannot be a member starts here, as after a `}` that is missing. */
static bool starts_definition(const IdlToken *token)
{
    return token->starts_line &&
           word_is_among(token->text, "dictionary interface namespace partial") &&
           token[1].kind == IDL_WORD;
}

/* Goes on after the broken item that starts at `first`: past its `;`, or at the end of its scope.
 */
static void recover(IdlParser *parser, const IdlToken *first)
{
    for (size_t depth = 0; parser->next->kind != IDL_END; parser->next++) {
        const IdlToken *token = parser->next;
        if (token > first && (starts_definition(token) || (depth == 0 && idl_is(token - 1, ";"))))
            return;
        if (idl_is(token, "}") && depth == 0 && parser->scope.length > 0)
            return;
        depth += idl_is(token, "{");
        depth -= idl_is(token, "}") && depth > 0;
    }
}

/* ---- Members --------------------------------------------------------------------------------- */

/* `TYPE NAME`, perhaps with `= VALUE`. */
static bool parse_typed(IdlParser *parser, const IdlHead *head, const char *kind)
{
    const IdlToken *name = idl_parse_type(parser) ? idl_expect_name(parser) : NULL;
    if (!name)
        return false;
    if (idl_accept(parser, "="))
        idl_skip_to(parser, "");
    XrefDefinition *definition = idl_define(parser, head, name, kind);
    if (definition && slice_is(definition->kind, "typedef"))
        definition->space = IDL_TYPE;
    return idl_expect(parser, ";");
}

/* The parameters and the end of something that is called `name`. */
static bool parse_callable(IdlParser *parser, const IdlHead *head, const IdlToken *name,
                           const char *kind)
{
    const IdlToken *open = parser->next;
    bool is_read = idl_parse_parameters(parser);
    XrefDefinition *definition = idl_define(parser, head, name, kind);
    if (definition && parser->scope.length > 0)
        definition->signature = idl_text_from(parser, open);
    if (definition)
        definition->last_line = parser->next[-1].span.line;
    if (is_read && idl_accept(parser, "raises"))
        idl_skip_to(parser, "");
    return is_read && idl_expect(parser, ";");
}

/* `iterable<K, V>` and its kin, which are named after their keyword. */
static bool parse_collection(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *keyword = parser->next;
    if (!idl_parse_type(parser))
        return false;
    if (idl_is(parser->next, "("))
        return parse_callable(parser, head, keyword, "method");
    idl_define(parser, head, keyword, "method");
    return idl_expect(parser, ";");
}

/* A special operation with no name, such as `getter any (long index)`, is named after its keyword.
 */
static bool parse_operation(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *special = parser->next > head->first ? parser->next - 1 : NULL;
    if (special && idl_is(parser->next, ";")) {
        idl_define(parser, head, special, "method");
        return idl_expect(parser, ";");
    }
    if (!idl_parse_type(parser))
        return false;
    const IdlToken *name = special && idl_is(parser->next, "(") ? special : idl_expect_name(parser);
    return name && parse_callable(parser, head, name, "method");
}

static bool parse_member(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *first = parser->next;
    if (word_is_among(first->text, "typedef cenum"))
        return parse_definition(parser, head);
    if (idl_accept(parser, "const"))
        return parse_typed(parser, head, "constant");
    if (idl_is(first, "constructor") && idl_is(first + 1, "("))
        return parse_callable(parser, head, parser->next++, "constructor");
    while (idl_accept(
        parser, "async deleter getter inherit legacycaller readonly setter static stringifier"))
        continue;
    if (idl_accept(parser, "attribute"))
        return parse_typed(parser, head, "attribute");
    if (word_is_among(parser->next->text, "async_iterable iterable maplike setlike") &&
        idl_is(parser->next + 1, "<"))
        return parse_collection(parser, head);
    return parse_operation(parser, head);
}

static bool parse_field(IdlParser *parser, const IdlHead *head)
{
    idl_accept(parser, "required");
    return parse_typed(parser, head, "field");
}

/* WebIDL's values are strings, and those of XPIDL's `cenum` are names. */
static bool parse_enumerator(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *name =
        parser->next->kind == IDL_STRING ? parser->next++ : idl_expect_name(parser);
    if (!name)
        return false;
    if (idl_accept(parser, "="))
        idl_skip_to(parser, ",");
    idl_define(parser, head, name, "enumerator");
    return idl_is(parser->next, "}") || idl_expect(parser, ",");
}

/* ---- Definitions ----------------------------------------------------------------------------- */

/* From after the `{`. */
static bool parse_members(IdlParser *parser, MemberParser *parse)
{
    while (!idl_is(parser->next, "}") && parser->next->kind != IDL_END) {
        const IdlToken *first = parser->next;
        IdlHead head = idl_parse_head(parser);
        if (starts_definition(parser->next)) {
            parser->next = first;
            break;
        }
        if (!parse(parser, &head))
            recover(parser, first);
    }
    return idl_expect(parser, "}");
}

static void add_parent(IdlParser *parser, XrefDefinition *child, const IdlToken *parent)
{
    XrefReference *route = ARENA_NEW(parser->arena, XrefReference);
    if (!route)
        return;
    *route = idl_reference(parser, parent, XREF_BASE);
    route->enclosing = child->name;
    child->routes = route;
    child->route_count = 1;
}

/* A partial definition, or an `includes`, adds to the one that its name links to. */
static void make_partial(IdlParser *parser, XrefDefinition *definition, const IdlToken *name)
{
    definition->flags |= XREF_DECLARATION;
    XrefReference whole = idl_reference(parser, name, XREF_USE);
    xref_add_reference(parser->builder, &whole);
}

/* From its name on. */
static bool parse_scope(IdlParser *parser, const IdlHead *head, const char *kind,
                        MemberParser *parse)
{
    const IdlToken *name = idl_expect_name(parser);
    const IdlToken *parent = name && idl_accept(parser, ":") ? idl_expect_name(parser) : NULL;
    XrefDefinition *definition = name ? idl_define(parser, head, name, kind) : NULL;
    if (!definition)
        return false;
    definition->space = IDL_TYPE;
    definition->flags = XREF_SCOPE | XREF_REOPENED;
    if (parent && parse != parse_enumerator) /* there, it is the number of bits */
        add_parent(parser, definition, parent);
    if (idl_is(head->first, "partial") || idl_is(parser->next, ";"))
        make_partial(parser, definition, name);
    if (idl_accept(parser, ";"))
        return true;
    if (!idl_expect(parser, "{"))
        return false;

    size_t index = parser->entities.count - 1;
    Name outer = parser->scope;
    parser->scope = parser->enclosing = definition->name;
    bool is_closed = parse_members(parser, parse);
    parser->scope = parser->enclosing = outer;
    parser->entities.items[index].definition.last_line = parser->next[-1].span.line;
    if (is_closed)
        idl_expect(parser, ";");
    return true;
}

/* `callback NAME = TYPE (PARAMETERS);` */
static bool parse_callback(IdlParser *parser, const IdlHead *head)
{
    idl_accept(parser, "constructor");
    const IdlToken *name = idl_expect_name(parser);
    return name && idl_expect(parser, "=") && idl_parse_type(parser) &&
           parse_callable(parser, head, name, "callback");
}

/* XPIDL's names for types from elsewhere: `native NAME(C++);` and `webidl NAME;`. */
static bool parse_foreign_type(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *name = idl_expect_name(parser);
    if (!name)
        return false;
    idl_skip_to(parser, "");
    XrefDefinition *definition = idl_define(parser, head, name, "typedef");
    if (definition && idl_is(head->first, "webidl"))
        make_partial(parser, definition, name);
    return idl_expect(parser, ";");
}

/* `INTERFACE includes MIXIN;` */
static bool parse_inclusion(IdlParser *parser, const IdlHead *head)
{
    const IdlToken *name = parser->next;
    parser->next += 2;
    const IdlToken *mixin = idl_expect_name(parser);
    XrefDefinition *definition = mixin ? idl_define(parser, head, name, "interface") : NULL;
    if (!definition)
        return false;
    definition->flags = XREF_SCOPE | XREF_REOPENED;
    definition->comment = EMPTY_SLICE; /* it is not about the interface */
    make_partial(parser, definition, name);
    add_parent(parser, definition, mixin);
    return idl_expect(parser, ";");
}

static bool parse_definition(IdlParser *parser, const IdlHead *head)
{
    idl_accept(parser, "partial");
    if (idl_accept(parser, "callback") && !idl_is(parser->next, "interface"))
        return parse_callback(parser, head);
    if (idl_accept(parser, "interface"))
        return parse_scope(parser, head, idl_accept(parser, "mixin") ? "mixin" : "interface",
                           parse_member);
    if (idl_accept(parser, "namespace"))
        return parse_scope(parser, head, "namespace", parse_member);
    if (idl_accept(parser, "dictionary"))
        return parse_scope(parser, head, "dictionary", parse_field);
    if (idl_accept(parser, "enum cenum"))
        return parse_scope(parser, head, "enum", parse_enumerator);
    if (idl_accept(parser, "typedef"))
        return parse_typed(parser, head, "typedef");
    if (idl_accept(parser, "native webidl"))
        return parse_foreign_type(parser, head);
    if (parser->next->kind == IDL_WORD &&
        word_is_among(parser->next[1].text, "includes implements"))
        return parse_inclusion(parser, head);
    return idl_fail(parser, "a definition");
}

void idl_parse_file(IdlParser *parser)
{
    while (parser->next->kind != IDL_END) {
        const IdlToken *first = parser->next;
        IdlHead head = idl_parse_head(parser);
        if (!parse_definition(parser, &head))
            recover(parser, first);
    }
}
