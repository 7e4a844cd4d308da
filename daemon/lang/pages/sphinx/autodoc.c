#include "lang/pages/sphinx/directives.h"

static void add_listed_members(SphinxPage *page, const Directive *directive, const char *option)
{
    Slice names = EMPTY_SLICE;
    directive_option(directive, option, &names);
    Slice name;
    while (slice_next(&names, ',', &name)) {
        Citation member = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), slice_trim(name));
        member.flags &= ~(unsigned)XREF_ANY_MODULE;
        page_cite(page, &member, 0);
    }
}

static void add_summarised(SphinxPage *page, Slice body)
{
    Slice line;
    while (slice_next(&body, '\n', &line)) {
        Citation entry = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), slice_trim(line));
        page_cite(page, &entry, 0);
    }
}

bool autodoc_follow(SphinxPage *page, const Directive *directive)
{
    Slice kind = directive->name;
    Domain domain = domain_of(&kind, DOMAIN_PYTHON);
    if (slice_starts_with(kind, SLICE("doxygen"))) {
        domain = DOMAIN_CPP;
        kind = slice_from(kind, strlen("doxygen"));
    } else if (slice_starts_with(kind, SLICE("auto"))) {
        kind = slice_from(kind, strlen("auto"));
    } else {
        return false;
    }
    if (slice_is(kind, "summary")) {
        add_summarised(page, directive->body);
        return true;
    }
    Citation citation = citation_of(page->arena, domain, kind, directive->argument);
    /* Sphinx must be able to import it, so it is hardly from outside. */
    citation.flags = (citation.flags & XREF_ANY_MODULE) | XREF_EXPLICIT;
    page_cite(page, &citation, 0);
    page_enter(page, kind, &citation);
    if (citation.domain == DOMAIN_PYTHON) {
        add_listed_members(page, directive, "members");
        add_listed_members(page, directive, "private-members");
        add_listed_members(page, directive, "special-members");
    }
    return true;
}
