#include "lang/code/idl/parser.h"

enum { DEEPEST_TYPE = 32 };

/* The languages' own. Any other name is a link, whether or not the tree defines it. */
static const char built_in_types[] =
    "any bigint boolean byte char double float object octet short string symbol undefined void "
    "wchar wstring ByteString DOMString USVString";

/* In `[LegacyFactoryFunction=Image(long width)]` the parentheses hold parameters. In
 * `[uuid(...)]` and the like they do not. */
static void parse_attribute(IdlParser *parser, IdlHead *head)
{
    const IdlToken *name = parser->next;
    if (idl_accept(parser, "binaryname") && idl_is(parser->next, "("))
        head->binary_name = parser->next[1].text;
    else if (name->kind == IDL_WORD && idl_is(name + 1, "=") && name[2].kind == IDL_WORD &&
             idl_is(name + 3, "(") && parser->depth < DEEPEST_TYPE) {
        parser->next += 3;
        parser->depth++;
        idl_parse_parameters(parser);
        parser->depth--;
    }
    idl_skip_to(parser, ",");
}

IdlHead idl_parse_head(IdlParser *parser)
{
    IdlHead head = {.commented = parser->next};
    while (idl_accept(parser, "[")) {
        do
            parse_attribute(parser, &head);
        while (idl_accept(parser, ","));
        idl_expect(parser, "]");
    }
    head.first = parser->next;
    if (head.first->comment.length > 0)
        head.commented = head.first;
    return head;
}

/* The types of a union, or a generic's arguments, after the bracket that opens them. */
static bool parse_types(IdlParser *parser, const char *separator, const char *closer)
{
    if (parser->depth >= DEEPEST_TYPE)
        return idl_fail(parser, "a type that is less deeply nested");
    parser->depth++;
    bool is_read;
    do
        is_read = idl_parse_type(parser);
    while (is_read && idl_accept(parser, separator));
    parser->depth--;
    return is_read && idl_expect(parser, closer);
}

static bool parse_named_type(IdlParser *parser)
{
    idl_accept(parser, "unsigned unrestricted");
    if (idl_accept(parser, "long")) {
        idl_accept(parser, "long");
        return true;
    }
    if (idl_accept(parser, built_in_types))
        return true;
    if (parser->next->kind != IDL_WORD)
        return idl_fail(parser, "a type");
    const IdlToken *name = parser->next++;
    if (idl_accept(parser, "<"))
        return parse_types(parser, ",", ">");
    XrefReference use = idl_reference(parser, name, XREF_USE);
    xref_add_reference(parser->builder, &use);
    return true;
}

bool idl_parse_type(IdlParser *parser)
{
    idl_parse_head(parser);
    bool is_read =
        idl_accept(parser, "(") ? parse_types(parser, "or", ")") : parse_named_type(parser);
    idl_accept(parser, "?");
    return is_read;
}

static bool parse_parameter(IdlParser *parser)
{
    idl_parse_head(parser);
    idl_accept(parser, "optional in out inout");
    if (!idl_parse_type(parser))
        return false;
    while (idl_accept(parser, "."))
        continue;
    if (!idl_expect_name(parser))
        return false;
    if (idl_accept(parser, "="))
        idl_skip_to(parser, ",");
    return true;
}

bool idl_parse_parameters(IdlParser *parser)
{
    if (!idl_expect(parser, "("))
        return false;
    while (!idl_accept(parser, ")")) {
        if (!parse_parameter(parser) || (!idl_is(parser->next, ")") && !idl_expect(parser, ",")))
            return false;
    }
    return true;
}
