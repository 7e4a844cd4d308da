#include "lang/pages/sphinx/page.h"

#include "lang/comments/docstring/implied.h"
#include "lang/pages/sphinx/conf.h"

/* Files that each include the next twice would otherwise take for ever. */
enum { DEEPEST_INCLUDE = 32, MOST_INCLUDES = 2000 };

SphinxPage page_open(const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    SphinxPage page = {source->path,
                       source,
                       arena,
                       builder,
                       .settings = source->surroundings,
                       .is_document = true,
                       .usual_domain = DOMAIN_PYTHON,
                       .outline = {.anchors = map_on(arena), .entries = buffer_on(arena)},
                       .title_styles = map_on(arena),
                       .position = {source->text.data, 0, 1, 1}};
    conf_setting(page.settings, "folder", &page.project_folder);
    conf_setting(page.settings, "default_role", &page.default_role);
    Slice domain;
    if (conf_setting(page.settings, "primary_domain", &domain))
        page.usual_domain = domain_named(domain);

    Slice within = path_below(page.project_folder, source->path);
    page.whence = (Whence){place_project(arena, page.project_folder), path_folder(within),
                           .is_guessed = !conf_setting(page.settings, "conf", NULL)};
    page.document =
        name_join(arena, page.whence.project, place_document(arena, EMPTY_SLICE, within));
    return page;
}

XrefSpan page_span(SphinxPage *page, Slice part)
{
    return page->including.count > 0 ? page->include_span : span_in_text(&page->position, part);
}

unsigned page_definition_flags(const SphinxPage *page)
{
    return page->including.count > 0 ? 0 : XREF_DECLARATION;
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
    page->cites_python |= citation->domain == DOMAIN_PYTHON;
    Name outer = page_outer_scope(page, citation->domain);
    Name inner = name_join(page->arena, outer, page->class_name);
    Name described = name_join(page->arena, described_scope, inner);

    XrefReference reference = citation_reference(citation);
    reference.span = page_span(page, citation->written);
    reference.scope = inner;
    reference.enclosing = page->listed_in;
    /* An included file that is a page itself has its broken links reported where they are. */
    if (page->including.count > 0 &&
        word_is_among(slice_after_last(page->source->path, '.'), "rst md"))
        reference.flags &= ~(unsigned)XREF_EXPLICIT;
    if (citation->domain != DOMAIN_PYTHON ||
        citation_is_suffix(citation, page->class_name.length > 0)) {
        use_scopes(page->arena, &reference, &described, 1);
        return reference;
    }
    /* The class may have been named in full, and then its own module counts too. */
    bool may_be_full = name_is_qualified(page->class_name);
    Name scopes[] = {may_be_full ? page->class_name : inner,
                     may_be_full ? name_parent(inner) : outer,
                     outer,
                     name_parent(page->class_name),
                     EMPTY_SLICE,
                     described,
                     name_join(page->arena, described_scope, outer),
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

void page_cite_role(SphinxPage *page, DocLink link)
{
    if (slice_equal(link.role, default_role_mark))
        link.role = page->default_role;
    if (link.role.length == 0)
        return;
    XrefReference places[MOST_PLACES_CITED];
    size_t count = places_cited(page->arena, &page->whence, &link, places);
    for (size_t i = 0; i < count; i++) {
        places[i].span = page_span(page, places[i].text);
        xref_add_reference(page->builder, &places[i]);
    }
    Citation citation = citation_of_link(page->arena, &link, page->usual_domain);
    page_cite(page, &citation, 0);
}

static bool is_being_included(const SphinxPage *page, Slice path)
{
    size_t count = slice_equal(path, page->path);
    for (size_t i = 0; i < page->including.count; i++)
        count += slice_equal(page->including.items[i], path);
    /* A file may include another part of itself. */
    return count > 1;
}

void page_read_included(SphinxPage *page, Slice directive, Slice path, Slice text, Slice part,
                        SyntaxReader *read)
{
    if (is_being_included(page, path))
        return;
    if (page->including.count >= DEEPEST_INCLUDE || page->include_count++ >= MOST_INCLUDES) {
        xref_add_notice(page->builder,
                        SLICE("it has too many includes for xref to follow the links "
                              "in them all; split the page"));
        return;
    }
    const Source *including = page->source;
    Source included = *including;
    included.path = path;
    included.text = text;
    included.docs = NULL;

    page->include_span = page_span(page, directive);
    size_t depth = page->including.count;
    ARRAY_PUSH(page->arena, &page->including, path);
    if (page->including.count == depth)
        return;
    page->listed_in = EMPTY_SLICE;
    page->source = &included;
    read(page, part);
    page->source = including;
    page->including.count = depth;
}
