/* The directives that put another file's text on the page. */
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/excerpt.h"
#include "lang/pages/sphinx/myst_syntax.h"
#include "lang/pages/sphinx/rst_syntax.h"

/* Sphinx starts from the page, even in a text that the page includes. */
static Slice path_of(const SphinxPage *page, Slice written)
{
    return path_is_absolute(written)
               ? path_resolve(page->arena, page->project_folder, slice_from(written, 1))
               : path_resolve(page->arena, path_folder(page->path), written);
}

static void show_whole(SphinxPage *page, Slice written)
{
    Slice path = path_of(page, written);
    Slice content;
    source_read_input(page->source, path, &content);
    xref_add_input(page->builder, path, content);
}

static void show_code(SphinxPage *page, const Directive *directive)
{
    Slice path = path_of(page, directive->argument);
    Slice content;
    if (source_read_input(page->source, path, &content) == INPUT_TEXT)
        content = excerpt_for_literalinclude(page->arena, directive, content);
    xref_add_input(page->builder, path, content);
    Slice older;
    if (directive_option(directive, "diff", &older))
        show_whole(page, older);
}

/* NULL if the text is shown as it stands. */
static SyntaxReader *reader_for(const Directive *include)
{
    Slice parser;
    if (directive_option(include, "literal", NULL) || directive_option(include, "code", NULL))
        return NULL;
    if (directive_option(include, "parser", &parser))
        return word_is_among(parser, "rst restructuredtext") ? rst_read : myst_read;
    return slice_is(include->name, "mdinclude") ? myst_read : include->read;
}

static void show_prose(SphinxPage *page, const Directive *directive)
{
    Slice path = path_of(page, directive->argument);
    Slice text;
    bool is_text = source_read_input(page->source, path, &text) == INPUT_TEXT;
    Slice part = is_text ? excerpt_for_include(directive, text) : text;
    xref_add_input(page->builder, path, part);
    if (!is_text || part.length == 0 || !reader_for(directive))
        return;

    MystOptions outside = page->myst;
    Slice written = EMPTY_SLICE;
    uint64_t offset;
    directive_option(directive, "heading-offset", &written);
    if (slice_to_number(written, &offset) && offset < UINT8_MAX)
        page->myst.heading_offset += (unsigned)offset;
    if (directive_option(directive, "relative-docs", &page->myst.relative_prefix))
        page->myst.relative_folder = path_folder(path);
    page_read_included(page, directive->argument, path, text, part, reader_for(directive));
    page->myst = outside;
}

bool includes_follow(SphinxPage *page, const Directive *directive)
{
    Slice name = directive->name;
    Slice file;
    /* `<isonum.txt>` comes with docutils. */
    bool has_path =
        directive->argument.length > 0 && !slice_starts_with(directive->argument, SLICE("<"));
    if (has_path && word_is_among(name, "include mdinclude"))
        show_prose(page, directive);
    else if (has_path && slice_is(name, "literalinclude"))
        show_code(page, directive);
    else if (has_path && slice_is(name, "graphviz") && !slice_contains(directive->argument, '\n'))
        show_whole(page, directive->argument);
    else if (word_is_among(name, "raw csv-table") && directive_option(directive, "file", &file))
        show_whole(page, file);
    else
        return false;
    return true;
}
