/* Puts a file's page together. */
#include "base/name.h"
#include "base/path.h"
#include "site/pages/page.h"

enum { DEEPEST_INDENT = 4 };

typedef struct {
    Buffer *out;
    XrefSeparator separator;
    Map unwritten;   /* from a name to its definition, until that is written */
    SliceArray open; /* the names that the next row may stand under */
} Outline;

static bool is_in_outline(const PageDefinition *definition)
{
    return is_listed_symbol(&definition->symbol) && definition->own_anchor.length > 0;
}

static bool is_below(Name name, Name scope)
{
    return name.length > scope.length && slice_starts_with(name, scope) &&
           name.data[scope.length] == '\0';
}

static void write_row(Outline *outline, const PageDefinition *definition)
{
    const XrefSymbol *symbol = &definition->symbol;
    MapEntry *own = map_find(&outline->unwritten, symbol->name);
    if (own && own->pointer == definition)
        own->pointer = NULL;
    /* A C typedef has its name after its members. */
    Name parent = name_parent(symbol->name);
    const MapEntry *above = parent.length ? map_find(&outline->unwritten, parent) : NULL;
    if (above && above->pointer)
        write_row(outline, above->pointer);

    SliceArray *open = &outline->open;
    while (open->count > 0 && !is_below(symbol->name, open->items[open->count - 1]))
        open->count--;
    Name rest = open->count ? slice_from(symbol->name, open->items[open->count - 1].length + 1)
                            : symbol->name;
    buffer_format(outline->out, "<a href=\"#%s\" class=\"in%zu\">", definition->own_anchor.data,
                  open->count < DEEPEST_INDENT ? open->count : DEEPEST_INDENT);
    html_kind(outline->out, symbol->kind);
    html_text(outline->out, name_shown(outline->out->arena, rest, outline->separator));
    buffer_append_string(outline->out, "</a>\n");
    ARRAY_PUSH(outline->out->arena, open, symbol->name);
}

static void write_outline(Page *page, Buffer *out)
{
    Outline outline = {out, page->separator, .unwritten = map_on(page->arena)};
    for (size_t i = 0; i < page->definitions.count; i++) {
        PageDefinition *definition = &page->definitions.items[i];
        MapEntry *entry = is_in_outline(definition) && definition->name_anchor.length > 0
                              ? map_add(&outline.unwritten, definition->symbol.name)
                              : NULL;
        if (entry)
            entry->pointer = definition;
    }
    for (size_t i = 0; i < page->definitions.count; i++) {
        const PageDefinition *definition = &page->definitions.items[i];
        const MapEntry *entry = map_find(&outline.unwritten, definition->symbol.name);
        bool is_written = definition->name_anchor.length > 0 && entry && !entry->pointer;
        if (is_in_outline(definition) && !is_written)
            write_row(&outline, definition);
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

/* That of the file's own comment, or else of the symbol that the file is named after. */
static Slice summary_of(const Page *page)
{
    Slice stem = slice_before_last(path_name(page->frame.path), '.');
    Slice summary = EMPTY_SLICE;
    for (size_t i = 0; i < page->definitions.count; i++) {
        const XrefSymbol *symbol = &page->definitions.items[i].symbol;
        if (is_file_symbol(symbol) && symbol->summary.length > 0)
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
