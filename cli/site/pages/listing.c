/* A file's source: numbered lines, colours, links, and the anchors that links lead to. */
#include "site/pages/address.h"
#include "site/pages/page.h"

/* While the reader scrolls, the script keeps the head of the enclosing definition in view, if that
 * has at least this many lines. */
enum { SHORTEST_SCOPE = 4 };

typedef struct {
    Page *page;
    Buffer *out;
    uint32_t number;
    Slice line;
    Slice classes;
    size_t done;       /* bytes of the line */
    size_t definition; /* the indexes of the next definition and the next link */
    size_t link;
} Listing;

static void write_anchor(Buffer *out, Slice anchor)
{
    if (anchor.length > 0)
        buffer_format(out, "<a id=\"%s\"></a>", anchor.data);
}

void write_anchors(PageDefinition *definition, Buffer *out)
{
    if (definition->is_placed)
        return;
    definition->is_placed = true;
    write_anchor(out, definition->name_anchor);
    write_anchor(out, definition->own_anchor);
}

/* A backlink on another page leads to the anchor of the symbol that encloses the link here. That
 * anchor must exist even if this file does not define the symbol. */
static void write_enclosing_anchors(const Listing *listing, size_t link_end)
{
    Page *page = listing->page;
    for (size_t i = listing->link; i < link_end; i++) {
        const PageLink *link = &page->links.items[i];
        if (i > 0 && link[-1].enclosing.data == link->enclosing.data)
            continue;
        Slice anchor = anchor_of_name(page->arena, link->enclosing);
        if (page_take_anchor(page, anchor))
            write_anchor(listing->out, anchor);
    }
}

static void write_up_to(Listing *listing, size_t end)
{
    html_highlighted(listing->out, slice_from(slice_head(listing->line, end), listing->done),
                     slice_from(listing->classes, listing->done));
    listing->done = end;
}

/* Moves up to the span. False if it is empty, or overlaps what has been written. */
static bool reach(Listing *listing, XrefSpan span)
{
    size_t start = (size_t)span.column - 1;
    if (span.line != listing->number || span.length == 0 || start < listing->done ||
        start >= listing->line.length)
        return false;
    write_up_to(listing, start);
    return true;
}

static void write_span(Listing *listing, XrefSpan span, const char *closer)
{
    Slice text = slice_head(slice_from(listing->line, listing->done), span.length);
    html_text(listing->out, text);
    buffer_append_string(listing->out, closer);
    listing->done += text.length;
}

static void write_link(Listing *listing, const PageLink *link)
{
    if (!link->target || !reach(listing, link->span))
        return;
    html_open_link(listing->out, link->target->address, EMPTY_SLICE);
    write_span(listing, link->span, "</a>");
}

static void write_definition(Listing *listing, const PageDefinition *definition)
{
    if (definition->symbol.is_alias || !reach(listing, definition->symbol.span))
        return;
    bool has_entry = definition->entry.length > 0;
    if (has_entry)
        buffer_format(listing->out, "<a class=\"d\" href=\"#%s\">", definition->entry.data);
    else
        buffer_append(listing->out, SLICE("<b>"));
    write_span(listing, definition->symbol.span, has_entry ? "</a>" : "</b>");
}

static void open_line(Listing *listing, size_t definition_end)
{
    Buffer *out = listing->out;
    PageDefinition *definitions = listing->page->definitions.items;
    uint32_t last_line = 0;
    for (size_t i = listing->definition; i < definition_end; i++) {
        if (definitions[i].symbol.last_line > last_line && definitions[i].symbol.span.length > 0)
            last_line = definitions[i].symbol.last_line;
    }
    buffer_append(out, SLICE("<div id=\"L"));
    buffer_append_decimal(out, listing->number);
    if (last_line >= listing->number + SHORTEST_SCOPE)
        buffer_format(out, "\" data-end=\"%u", last_line);
    buffer_append(out, SLICE("\"><i>"));
    buffer_append_decimal(out, listing->number);
    buffer_append(out, SLICE("</i>"));
    for (size_t i = listing->definition; i < definition_end; i++)
        write_anchors(&definitions[i], out);
}

/* The last line takes whatever a front end has placed beyond it. */
static void write_line(Listing *listing, bool is_last)
{
    const Page *page = listing->page;
    const PageDefinition *definitions = page->definitions.items;
    const PageLink *links = page->links.items;
    uint32_t limit = is_last ? UINT32_MAX : listing->number;
    size_t definition_end = listing->definition;
    while (definition_end < page->definitions.count &&
           definitions[definition_end].symbol.span.line <= limit)
        definition_end++;
    size_t link_end = listing->link;
    while (link_end < page->links.count && links[link_end].span.line <= limit)
        link_end++;

    open_line(listing, definition_end);
    write_enclosing_anchors(listing, link_end);
    while (listing->definition < definition_end || listing->link < link_end) {
        bool is_link_next =
            listing->definition == definition_end ||
            (listing->link < link_end && links[listing->link].span.column <
                                             definitions[listing->definition].symbol.span.column);
        if (is_link_next)
            write_link(listing, &links[listing->link++]);
        else
            write_definition(listing, &definitions[listing->definition++]);
    }
    write_up_to(listing, listing->line.length);
    buffer_append(listing->out, SLICE("\n</div>"));
}

void write_listing(Page *page, Buffer *out)
{
    Listing listing = {page, out, .line = EMPTY_SLICE};
    buffer_append_string(out, "<div class=\"listing\">");
    Slice rest = page->text;
    do {
        listing.classes = slice_from(page->classes, page->text.length - rest.length);
        slice_next(&rest, '\n', &listing.line);
        listing.number++;
        listing.done = 0;
        write_line(&listing, rest.length == 0);
    } while (rest.length > 0);
    buffer_append_string(out, "</div>");
}
