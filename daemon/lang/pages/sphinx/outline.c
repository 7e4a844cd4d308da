#include "lang/pages/sphinx/outline.h"

#include "lang/pages/sphinx/conf.h"
#include "lang/shared/text.h"

static Slice collapsed(Arena *arena, Slice text)
{
    Buffer line = buffer_on(arena);
    buffer_append_collapsed(&line, text);
    return buffer_slice(&line);
}

/* ---- Labels ---------------------------------------------------------------------------------- */

static XrefDefinition label_definition(SphinxPage *page, Slice sort, Slice name, XrefSpan span)
{
    return (XrefDefinition){
        .name = name_join(page->arena, page->whence.project, place_label(page->arena, sort, name)),
        .flags = page_definition_flags(page),
        .kind = sort.length > 0 ? sort : SLICE("label"),
        .span = span,
    };
}

void outline_add_label(SphinxPage *page, Slice name)
{
    ARRAY_PUSH(page->arena, &page->outline.labels,
               label_definition(page, EMPTY_SLICE, name, page_span(page, name)));
}

void outline_settle_labels(SphinxPage *page, Slice title)
{
    Outline *outline = &page->outline;
    for (size_t i = 0; i < outline->labels.count; i++) {
        outline->labels.items[i].summary = collapsed(page->arena, title);
        xref_add_definition(page->builder, &outline->labels.items[i]);
    }
    outline->labels.count = 0;
}

void outline_add_term(SphinxPage *page, Slice sort, Slice name)
{
    XrefDefinition term = label_definition(page, sort, name, page_span(page, name));
    xref_add_definition(page->builder, &term);
}

/* The extension makes a label of the title, with or without the document's name before it. */
static void add_automatic_labels(SphinxPage *page, Slice title, XrefSpan span)
{
    Buffer text = buffer_on(page->arena);
    for (size_t i = 0; i < title.length; i++) {
        if (!is_one_of(title.data[i], "`*"))
            buffer_append_byte(&text, title.data[i]);
    }
    Slice document = slice_from(name_last(page->document), 1);
    Slice names[] = {
        buffer_slice(&text),
        arena_format(page->arena, "%.*s:%s", SLICE_ARGUMENTS(document), buffer_slice(&text).data)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ARRAY_PUSH(page->arena, &page->outline.labels,
                   label_definition(page, EMPTY_SLICE, names[i], span));
}

/* ---- Sections -------------------------------------------------------------------------------- */

static OpenSection *innermost(const SphinxPage *page)
{
    const Outline *outline = &page->outline;
    return outline->sections.count > 0 ? &outline->sections.items[outline->sections.count - 1]
                                       : NULL;
}

Name outline_current(const SphinxPage *page)
{
    return innermost(page) ? innermost(page)->definition.name : page->document;
}

static void add_line(SphinxPage *page, Slice text)
{
    if (innermost(page))
        name_append(&innermost(page)->lines, text);
}

void outline_add_object(SphinxPage *page, Slice name)
{
    if (page->listed_in.length > 0)
        add_line(page, name);
}

void outline_add_entry(SphinxPage *page, Slice entry)
{
    add_line(page, entry);
    name_append(&page->outline.entries, entry);
}

static void close_sections(SphinxPage *page, unsigned level, uint32_t last_line)
{
    for (OpenSection *section; (section = innermost(page)) && section->level >= level;) {
        XrefDefinition *definition = &section->definition;
        definition->declaration = buffer_slice(&section->lines);
        definition->last_line = last_line > definition->span.line ? last_line : 0;
        xref_add_definition(page->builder, definition);
        page->outline.sections.count--;
    }
}

/* The second section with a title gets `-1` after its anchor, and so on. */
static Slice unique_anchor(SphinxPage *page, Slice title)
{
    Slice anchor = place_section(page->arena, title);
    MapEntry *seen = map_add(&page->outline.anchors, anchor);
    if (!seen || seen->number++ == 0)
        return anchor;
    return arena_format(page->arena, "%.*s-%u", SLICE_ARGUMENTS(anchor),
                        (unsigned)seen->number - 1);
}

void outline_add_section(SphinxPage *page, unsigned level, Slice title)
{
    XrefSpan span = page_span(page, title);
    title = collapsed(page->arena, title);
    if (page->is_document && conf_setting(page->settings, "autosectionlabel", NULL))
        add_automatic_labels(page, title, span);
    outline_settle_labels(page, title);
    if (!page->is_document)
        return;
    close_sections(page, level, span.line - 1);
    add_line(page, title);
    if (page->outline.title.length == 0)
        page->outline.title = title;
    XrefDefinition definition = {
        .name = name_join(page->arena, page->document, unique_anchor(page, title)),
        .flags = XREF_PRIVATE,
        .kind = SLICE("section"),
        .summary = title,
        .span = span,
        .enclosing = outline_current(page),
    };
    ARRAY_PUSH(page->arena, &page->outline.sections,
               ((OpenSection){definition, level, buffer_on(page->arena)}));
}

void outline_close(SphinxPage *page)
{
    outline_settle_labels(page, EMPTY_SLICE);
    if (!page->is_document)
        return;
    Slice text = slice_without_suffix(page->source->text, SLICE("\n"));
    close_sections(page, 0, page_span(page, slice_between(slice_end(text), slice_end(text))).line);
    XrefDefinition document = {.name = page->document,
                               .kind = SLICE("document"),
                               .summary = page->outline.title,
                               .span = {1, 1, 0},
                               .declaration = buffer_slice(&page->outline.entries)};
    xref_add_definition(page->builder, &document);
}
