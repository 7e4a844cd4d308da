#include "lang/comments/docstring/docstring.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/shared/text.h"

/* From the name in a declaration such as `const char *pump::name(int) const` on. */
static Slice declared_name(Slice declaration)
{
    size_t end = 0;
    while (end < declaration.length && !strchr("([=", declaration.data[end]) &&
           !slice_starts_with(slice_from(declaration, end), SLICE(" : ")))
        end++;
    Slice head = slice_trim(slice_head(declaration, end));
    size_t start = head.length;
    while (start > 0 && (is_word_byte(head.data[start - 1]) || strchr(":.~", head.data[start - 1])))
        start--;
    return slice_from(head, start);
}

bool description_follow(SphinxPage *page, const Directive *directive)
{
    Slice kind = directive->name;
    Domain domain = domain_of(&kind, page->usual_domain);
    Slice declaration = slice_between(directive->argument.data, line_end(directive->argument.data));
    declaration = slice_trim(slice_head(declaration, directive->argument.length));
    Citation citation = citation_of(page->arena, domain, kind, declared_name(declaration));
    if (citation.domain == DOMAIN_NONE)
        return false;
    Name scope = citation.is_module ? EMPTY_SLICE : page_outer_scope(page, domain);
    if (!name_is_qualified(citation.name) && !citation.is_module)
        scope = name_join(page->arena, scope, page->class_name);
    XrefDefinition definition = {
        .name =
            name_join(page->arena, name_join(page->arena, described_scope, scope), citation.name),
        .separator = domain == DOMAIN_PYTHON ? XREF_DOT : XREF_COLONS,
        .space = XREF_SPACE_TOPIC,
        .flags = XREF_DECLARATION,
        .kind = kind,
        .prototype = declaration,
        .span = page_span(page, citation.written),
    };
    if (slice_trim(directive->body).length > 0) {
        Doc doc = docstring_parse(page->source, directive->body);
        doc_describe(&doc, directive->body, &definition);
    }
    xref_add_definition(page->builder, &definition);

    /* The page is stale too when the code that it describes changes, if there is any. */
    XrefReference code = citation_reference(&citation);
    code.flags = XREF_TENTATIVE;
    code.order = XREF_LISTED;
    code.scope = scope;
    code.using_count = 0;
    code.span = definition.span;
    xref_add_reference(page->builder, &code);
    page->cites_c |= domain != DOMAIN_PYTHON;
    page_enter(page, kind, &citation);
    return true;
}
