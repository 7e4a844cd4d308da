/* `toctree`, whose entries print the titles of other documents. */
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/text.h"

static bool is_pattern(Slice entry)
{
    return slice_contains(entry, '*') || slice_contains(entry, '?') || slice_contains(entry, '[');
}

/* The documents that fit are members of the project, which so needs a definition. */
static XrefReference pattern_reference(SphinxPage *page, Slice entry)
{
    Name project = page->whence.project;
    if (!page->defines_project)
        xref_add_definition(
            page->builder,
            &(XrefDefinition){.name = project, .kind = SLICE("project"), .span = {1, 1, 0}});
    page->defines_project = true;

    Slice pattern = place_document(page->arena, page->whence.folder, entry);
    Buffer members = buffer_on(page->arena);
    buffer_format(&members, "!%.*s", SLICE_ARGUMENTS(name_last(page->document)));
    /* Sphinx's `*` stops at a slash, and the store's does not. */
    if (!memmem(pattern.data, pattern.length, "**", 2))
        name_append(&members, arena_format(page->arena, "!%.*s/*", SLICE_ARGUMENTS(pattern)));
    name_append(&members, pattern);
    XrefReference reference = place_reference(&(Whence){0}, project, entry, XREF_SHOWS_MEMBERS);
    reference.members = buffer_slice(&members);
    return reference;
}

static XrefReference entry_reference(SphinxPage *page, const Directive *toctree, Slice entry)
{
    Slice target = place_target(entry);
    bool has_title = target.length < entry.length;
    if (!has_title && directive_option(toctree, "glob", NULL) && is_pattern(entry))
        return pattern_reference(page, entry);
    Slice document = slice_is(target, "self")
                         ? name_last(page->document)
                         : place_document(page->arena, page->whence.folder, target);
    return place_reference(&page->whence, document, target, has_title ? 0 : XREF_SHOWS_TITLE);
}

static void add_entry(SphinxPage *page, const Directive *toctree, Slice entry)
{
    bool is_hidden = directive_option(toctree, "hidden", NULL);
    if (!is_hidden)
        outline_add_entry(page, entry);
    if (memmem(entry.data, entry.length, "://", strlen("://")))
        return;
    XrefReference reference = entry_reference(page, toctree, entry);
    reference.span = page_span(page, reference.text);
    if (is_hidden || slice_is(reference.text, "self")) {
        reference.shows = 0;
    } else {
        Slice written = EMPTY_SLICE;
        uint64_t depth = 0;
        directive_option(toctree, "maxdepth", &written);
        if (slice_to_number(written, &depth) && depth <= UINT16_MAX)
            reference.levels = (uint16_t)depth;
        reference.shows |= XREF_SHOWS_CONTENTS;
        reference.shows |= directive_option(toctree, "titlesonly", NULL) ? 0 : XREF_SHOWS_NESTED;
        reference.enclosing = outline_current(page);
    }
    xref_add_reference(page->builder, &reference);
}

bool toctree_follow(SphinxPage *page, const Directive *directive)
{
    if (!slice_is(directive->name, "toctree"))
        return false;
    if (directive_option(directive, "reversed", NULL))
        outline_add_entry(page, SLICE(":reversed:"));
    SliceArray entries = directive_lines(page->arena, directive);
    for (size_t i = 0; i < entries.count; i++)
        add_entry(page, directive, entries.items[i]);
    return true;
}
