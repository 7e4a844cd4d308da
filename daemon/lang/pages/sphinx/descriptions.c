/* `py:function`, `c:struct` and their kin, which describe code by hand. */
#include "lang/comments/docstring/docstring.h"
#include "lang/comments/docstring/implied.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/text.h"

/* ---- Declarations ---------------------------------------------------------------------------- */

static Slice without_template(Slice declaration)
{
    const char *open = slice_is(word_at(declaration), "template")
                           ? memchr(declaration.data, '<', declaration.length)
                           : NULL;
    const char *close = open ? find_partner(open, '>', slice_end(declaration)) : NULL;
    return close ? slice_between(close + 1, slice_end(declaration)) : declaration;
}

/* The name in a declaration such as `const char *pump::name(int) const` or `void (*stop)(int)`. */
static Slice declared_name(Domain domain, Slice declaration)
{
    const char *at = declaration.data;
    while (at < slice_end(declaration) &&
           !is_one_of(*at, domain == DOMAIN_PYTHON ? "([=:" : "([=") &&
           !text_starts_with(at, " : "))
        at++;
    if (domain != DOMAIN_PYTHON && at < slice_end(declaration) && text_starts_with(at, "(*"))
        return word_from(skip_blanks(at + 2));
    Slice head = slice_trim(slice_between(declaration.data, at));
    size_t start = head.length;
    while (start > 0 && (is_word_byte(head.data[start - 1]) || strchr(":.~", head.data[start - 1])))
        start--;
    return slice_from(head, start);
}

/* In C, a type is followed by a declarator, or is all of a parameter. */
static void link_c_types(SphinxPage *page, Slice declaration, const Citation *declared)
{
    char before = ' ';
    for (const char *at = declaration.data; at < slice_end(declaration);) {
        const char *end = at;
        while (is_word_byte(*end) || text_starts_with(end, "::"))
            end += *end == ':' ? 2 : 1;
        char after = *skip_blanks(end);
        bool is_type = is_word_byte(after) || is_one_of(after, "*&<>") ||
                       (is_one_of(before, "(,") && is_one_of(after, ",)"));
        Citation type =
            is_type && end > at && at != declared->written.data
                ? citation_of(page->arena, declared->domain, SLICE("type"), slice_between(at, end))
                : (Citation){0};
        type.flags = XREF_TENTATIVE;
        page_cite(page, &type, 0);
        if (!is_space(*at))
            before = *at;
        at = end > at ? end : at + 1;
    }
}

static void link_python_types(SphinxPage *page, Slice text)
{
    DocLinkArray types = {0};
    links_add_types(page->arena, &types, text);
    for (size_t i = 0; i < types.count; i++)
        page_cite_role(page, types.items[i]);
}

/* ---- Descriptions ---------------------------------------------------------------------------- */

/* Links to the code lead to this page, and the page is stale when the code changes. There need not
 * be any. */
static void link_code(SphinxPage *page, const Directive *directive, const Citation *citation,
                      Name scope)
{
    XrefReference code = citation_reference(citation);
    code.flags = XREF_TENTATIVE;
    code.order = XREF_LISTED;
    code.scope = scope;
    /* The namespaces of C are in the manual alone. */
    code.using_scopes = &page->class_name;
    code.using_count = citation->domain == DOMAIN_C && page->namespace_name.length > 0;
    code.span = page_span(page, citation->written);
    code.shows = directive_is_indexed(directive) ? XREF_DESCRIBES : 0;
    xref_add_reference(page->builder, &code);
}

static Name scope_of(const SphinxPage *page, const Directive *directive, const Citation *citation)
{
    if (citation->is_module)
        return EMPTY_SLICE;
    Slice module;
    Name scope = citation->domain == DOMAIN_PYTHON && directive_option(directive, "module", &module)
                     ? name_parse(page->arena, module)
                     : page_outer_scope(page, citation->domain);
    return name_is_qualified(citation->name) ? scope
                                             : name_join(page->arena, scope, page->class_name);
}

static Citation describe(SphinxPage *page, const Directive *directive, Slice declaration,
                         const Doc *body)
{
    Slice kind = directive->name;
    Domain domain = domain_of(&kind, page->usual_domain);
    Citation citation = citation_of(page->arena, domain, kind,
                                    declared_name(domain, without_template(declaration)));
    if (citation.domain == DOMAIN_NONE)
        return citation;
    Name scope = scope_of(page, directive, &citation);
    XrefDefinition definition = {
        .name =
            name_join(page->arena, name_join(page->arena, described_scope, scope), citation.name),
        .separator = domain == DOMAIN_PYTHON ? XREF_DOT : XREF_COLONS,
        .space = XREF_SPACE_TOPIC,
        .flags = page_definition_flags(page) | (directive_is_indexed(directive) ? 0 : XREF_PRIVATE),
        .kind = kind,
        .prototype = declaration,
        .span = page_span(page, citation.written),
    };
    if (body->blocks.count > 0)
        doc_describe(body, directive->body, &definition);
    xref_add_definition(page->builder, &definition);

    link_code(page, directive, &citation, scope);
    page->cites_c |= domain != DOMAIN_PYTHON;
    if (domain == DOMAIN_PYTHON)
        link_python_types(page, slice_between(slice_end(citation.written), slice_end(declaration)));
    else
        link_c_types(page, declaration, &citation);
    if (!citation.is_module)
        outline_add_object(page, citation.written);
    return citation;
}

/* Each line of the argument is a declaration, unless a backslash or a bracket carries it on. */
static Slice take_declaration(Slice *argument)
{
    const char *at = argument->data;
    size_t depth = 0;
    for (; at < slice_end(*argument) && (*at != '\n' || depth > 0 || at[-1] == '\\'); at++) {
        depth += *at == '(';
        depth -= depth > 0 && *at == ')';
    }
    Slice declaration = slice_trim(slice_between(argument->data, at));
    *argument = slice_trim(slice_between(at, slice_end(*argument)));
    return declaration;
}

bool description_follow(SphinxPage *page, const Directive *directive)
{
    Slice kind = directive->name;
    Domain domain = domain_of(&kind, page->usual_domain);
    if (!domain_has_kind(domain, kind))
        return false;
    Doc body = docstring_parse(page->source, directive->body);
    Citation last = {0};
    for (Slice rest = directive->argument; rest.length > 0;)
        last = describe(page, directive, take_declaration(&rest), &body);
    Slice type;
    if (domain == DOMAIN_PYTHON && directive_option(directive, "type", &type))
        link_python_types(page, type);
    if (last.domain != DOMAIN_NONE && !last.is_module && !name_is_qualified(last.name))
        last.name = name_join(page->arena, page->class_name, last.name);
    page_enter(page, kind, &last);
    return true;
}
