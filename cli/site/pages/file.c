/* Puts a file's page together. */
#include "base/name.h"
#include "base/path.h"
#include "site/pages/page.h"

enum { DEEPEST_INDENT = 4 };

static bool is_below(Name name, Name scope)
{
    return name.length > scope.length && slice_starts_with(name, scope) &&
           name.data[scope.length] == '\0';
}

static void write_outline(const Page *page, Buffer *out)
{
    SliceArray scopes = {0}; /* the names that the next row may stand under */
    for (size_t i = 0; i < page->reading_order.count; i++) {
        const PageDefinition *definition = page->reading_order.items[i];
        const XrefSymbol *symbol = &definition->symbol;
        if (!is_listed_symbol(symbol) || definition->own_anchor.length == 0)
            continue;
        while (scopes.count > 0 && !is_below(symbol->name, scopes.items[scopes.count - 1]))
            scopes.count--;
        Slice label = symbol->symbol;
        if (scopes.count > 0)
            label = name_shown(page->arena,
                               slice_from(symbol->name, scopes.items[scopes.count - 1].length + 1),
                               page->separator);
        buffer_format(out, "<a href=\"#%s\" class=\"in%zu\">", definition->own_anchor.data,
                      scopes.count < DEEPEST_INDENT ? scopes.count : DEEPEST_INDENT);
        html_kind(out, symbol->kind);
        html_text(out, label);
        buffer_append_string(out, "</a>\n");
        ARRAY_PUSH(page->arena, &scopes, symbol->name);
    }
}

/* The script finds a link's tooltip by its address. */
static void write_tooltips(const Page *page, Buffer *out)
{
    buffer_append_string(out, "<div class=\"tips\" hidden>");
    for (size_t i = 0; i < page->targets.entries.count; i++) {
        const Target *target = page->targets.entries.items[i].pointer;
        buffer_format(out, "<div data-for=\"%s\"><small>", target->address.data);
        html_text(out, target->kind);
        buffer_append_string(out, " · ");
        html_text(out, target->file);
        buffer_append_string(out, "</small>");
        html_element(out, "code", "",
                     target->prototype.length ? target->prototype : target->symbol);
        if (target->summary.length > 0)
            html_element(out, "p", "", target->summary);
        buffer_append_string(out, "</div>\n");
    }
    buffer_append_string(out, "</div>");
}

/* The summary of the file's own comment, or else of the symbol that the file is named after. */
static Slice summary_of(const Page *page)
{
    Slice stem = slice_before_last(path_name(page->frame.path), '.');
    Slice summary = EMPTY_SLICE;
    for (size_t i = 0; i < page->definitions.count; i++) {
        const XrefSymbol *symbol = &page->definitions.items[i].symbol;
        bool is_whole_file = is_file_symbol(symbol) ||
                             (slice_is(symbol->kind, "module") && symbol->span.length == 0);
        if (is_whole_file && symbol->summary.length > 0)
            return symbol->summary;
        if (summary.length == 0 && slice_equal_ignoring_case(name_last(symbol->name), stem))
            summary = symbol->summary;
    }
    return summary;
}

static void write_tabs(const Page *page, Buffer *out)
{
    bool has_entries = false;
    bool has_prose = page->markdown.length > 0;
    for (size_t i = 0; i < page->definitions.count; i++) {
        has_entries |= page->definitions.items[i].entry.length > 0;
        has_prose |= is_documented(&page->definitions.items[i]);
    }
    /* The first is what the page opens with. */
    const char *source = "<a href=\"#~source\">Source</a>";
    buffer_format(out, "<nav class=\"tabs\">%s%s</nav>",
                  has_prose ? "<a href=\"#~docs\">Documentation</a>" : source,
                  has_prose     ? source
                  : has_entries ? "<a href=\"#~docs\">Symbols</a>"
                                : "");
}

void write_file_page(Page *page, Buffer *out)
{
    Buffer prose = buffer_on(page->arena);
    Buffer outline = buffer_on(page->arena);
    Buffer tooltips = buffer_on(page->arena);
    page->summary = summary_of(page);
    if (page->markdown.length > 0)
        write_markdown(page, page->markdown, &prose, &outline);
    else
        write_outline(page, &outline);
    write_tooltips(page, &tooltips);

    html_start_page(out, &page->frame);
    if (outline.length > 0)
        buffer_format(out, "<nav class=\"outline\" aria-label=\"Outline\">%s</nav>",
                      buffer_slice(&outline).data);
    html_middle_of_page(out);
    buffer_append_string(out, "<div class=\"top\">");
    html_path_heading(out, &page->frame);
    write_tabs(page, out);
    buffer_append_string(out, "</div>\n<section id=\"~docs\" class=\"docs\">");
    buffer_append(out, buffer_slice(&prose));
    write_entries(page, out);
    buffer_append_string(out, "</section>\n<section id=\"~source\" class=\"source\">");
    write_listing(page, out);
    buffer_append_string(out, "</section>\n");
    buffer_append(out, buffer_slice(&tooltips));
    html_end_page(out);

    if (prose.length > 0)
        buffer_append(&prose, buffer_slice(&tooltips));
    page->introduction = buffer_slice(&prose);
}
