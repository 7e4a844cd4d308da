#include "lang/pages/sphinx/page.h"

/* This also ends a file that includes itself. */
enum { DEEPEST_INCLUDE = 8 };

SphinxPage page_open(const Source *source, XrefBuilder *builder)
{
    return (SphinxPage){source->path,
                        source,
                        source->scratch,
                        builder,
                        .usual_domain = DOMAIN_PYTHON,
                        .position = {source->text.data, 0, 1, 1}};
}

XrefSpan page_span(SphinxPage *page, Slice part)
{
    return page->include_depth > 0 ? page->include_span : span_in_text(&page->position, part);
}

Name page_outer_scope(const SphinxPage *page, Domain domain)
{
    return domain == DOMAIN_PYTHON ? page->module : page->namespace_name;
}

static void use_scopes(Arena *arena, XrefReference *reference, const Name *scopes, size_t count)
{
    Name *copy = ARENA_NEW_ARRAY(arena, Name, count);
    reference->using_scopes = copy ? memcpy(copy, scopes, count * sizeof *scopes) : NULL;
    reference->using_count = copy ? count : 0;
}

XrefReference page_reference(SphinxPage *page, const Citation *citation)
{
    page->cites_c |= citation->domain != DOMAIN_PYTHON;
    Name outer = page_outer_scope(page, citation->domain);
    Name inner = name_join(page->arena, outer, page->class_name);
    Name described = name_join(page->arena, described_scope, inner);

    XrefReference reference = citation_reference(citation);
    reference.span = page_span(page, citation->written);
    reference.scope = inner;
    if (citation->domain != DOMAIN_PYTHON ||
        citation_is_suffix(citation, page->class_name.length > 0)) {
        use_scopes(page->arena, &reference, &described, 1);
        return reference;
    }
    Name scopes[] = {outer, EMPTY_SLICE, described, name_join(page->arena, described_scope, outer),
                     described_scope};
    use_scopes(page->arena, &reference, scopes, COUNT_OF(scopes));
    reference.order = XREF_LISTED;
    if (citation->is_module)
        reference.scope = EMPTY_SLICE;
    return reference;
}

void page_cite(SphinxPage *page, const Citation *citation, unsigned shows)
{
    if (citation->domain == DOMAIN_NONE)
        return;
    XrefReference reference = page_reference(page, citation);
    reference.shows = shows;
    xref_add_reference(page->builder, &reference);
}

void page_read_included(SphinxPage *page, Slice directive, Slice path, Slice text, Slice part,
                        SyntaxReader *read)
{
    if (page->include_depth >= DEEPEST_INCLUDE)
        return;
    const Source *including = page->source;
    Source included = *including;
    included.path = path;
    included.text = text;
    included.docs = NULL;

    page->include_span = page_span(page, directive);
    page->include_depth++;
    page->source = &included;
    read(page, part);
    page->source = including;
    page->include_depth--;
}
