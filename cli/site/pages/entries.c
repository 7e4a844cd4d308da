/* An entry for each definition: its prototype, its comment, its relatives and who uses it. */
#include "base/name.h"
#include "output/layout.h"
#include "protocol/records/record.h"
#include "site/pages/address.h"
#include "site/pages/page.h"

enum { MOST_USERS = 1000 };

static void write_heading(const Page *page, const PageDefinition *definition, Buffer *out)
{
    const XrefSymbol *symbol = &definition->symbol;
    Slice name = is_file_symbol(symbol) ? slice_after_last(page->frame.path, '/') : symbol->symbol;
    Slice last = name_last(symbol->name);
    size_t qualifier =
        is_file_symbol(symbol) || !slice_ends_with(name, last) ? 0 : name.length - last.length;
    buffer_append_string(out, "<h3>");
    html_kind(out, symbol->kind);
    html_open_link(out, EMPTY_SLICE, definition->entry);
    if (qualifier > 0)
        html_element(out, "span", "", slice_head(name, qualifier));
    html_text(out, slice_from(name, qualifier));
    buffer_append_string(out, "</a><small>");
    html_text(out, symbol->kind);
    if (symbol->is_declaration) {
        /* The definition can move without this page being rebuilt, so the page has a search button
         * in place of a link. */
        buffer_append_string(out, " declaration<button class=\"find\" value=\"");
        html_text(out, symbol->symbol);
        buffer_append_string(out, "\">find definition</button>");
    }
    uint32_t line = symbol->span.line < page->line_count ? symbol->span.line : page->line_count;
    buffer_format(out, "<a href=\"#L%u\">line %u</a></small></h3>", line, line);
}

static void write_parents(const PageDefinition *definition, Buffer *out)
{
    for (size_t i = 0; i < definition->parents.count; i++) {
        const PageLink *parent = definition->parents.items[i];
        buffer_append_string(out, i == 0 ? "<dt>Parents</dt><dd>" : ", ");
        if (parent->target)
            html_link(out, parent->target->address, EMPTY_SLICE, parent->target->symbol);
        else
            html_text(out, parent->text);
    }
    buffer_append_string(out, definition->parents.count ? "</dd>" : "");
}

static void write_user(const Page *page, Slice address, XrefName user, Buffer *out)
{
    html_link(out, address, anchor_of_name(page->arena, user),
              name_shown(page->arena, user, page->separator));
}

static bool is_child(const Backlink *backlink)
{
    return backlink->type == XREF_BASE && backlink->enclosing.length > 0;
}

static void write_children(const Page *page, const PageDefinition *definition, Buffer *out)
{
    size_t count = 0;
    for (size_t i = 0; i < definition->backlink_count; i++) {
        const Backlink *backlink = &definition->backlinks[i];
        if (!is_child(backlink))
            continue;
        buffer_append_string(out, count++ == 0 ? "<dt>Children</dt><dd>" : ", ");
        write_user(page, page_address_of(page, backlink->file), backlink->enclosing, out);
    }
    buffer_append_string(out, count ? "</dd>" : "");
}

static void write_details(Slice details, Buffer *out)
{
    XrefDetail detail;
    while (xref_next_detail(&details, &detail)) {
        /* Those are another symbol's callers, which this page is not rebuilt for. */
        if (detail.kind == XREF_DETAIL_CALLERS || slice_is(detail.key, STRUCTURED_DETAIL) ||
            (detail.kind != XREF_DETAIL_NUMBER && detail.text.length == 0))
            continue;
        buffer_append_string(out, "<dt>");
        for (size_t i = 0; i < detail.key.length; i++)
            html_text(out,
                      detail.key.data[i] == '_' ? SLICE(" ") : (Slice){detail.key.data + i, 1});
        buffer_append_string(out, "</dt><dd>");
        if (detail.kind == XREF_DETAIL_NUMBER)
            buffer_append_decimal(out, detail.number);
        Slice item;
        for (Slice rest = detail.text; slice_next(&rest, '\0', &item);) {
            html_text(out, item);
            buffer_append_string(out, rest.length ? ", " : "");
        }
        buffer_append_string(out, "</dd>");
    }
}

static void write_facts(const Page *page, const PageDefinition *definition, Buffer *out)
{
    Buffer rows = buffer_on(page->arena);
    write_parents(definition, &rows);
    write_children(page, definition, &rows);
    if (rows.length > 0)
        buffer_format(out, "<dl class=\"facts\">%s</dl>", buffer_slice(&rows).data);

    /* The details are folded, since some languages have many and few readers want them. */
    rows.length = 0;
    write_details(definition->symbol.details, &rows);
    if (rows.length > 0)
        buffer_format(out,
                      "<details><summary>Details</summary><dl class=\"facts\">%s</dl></details>",
                      buffer_slice(&rows).data);
}

static void write_layout(const Page *page, const XrefSymbol *symbol, Buffer *out)
{
    LayoutArray layouts = layouts_of(page->arena, symbol);
    if (layouts.count == 0)
        return;
    LayoutTable table = layout_table(page->arena, &layouts);
    buffer_append_string(out, "<div class=\"layout\"><table><thead>");
    if (table.titles.count > 1) {
        buffer_append_string(out, "<tr><td colspan=\"2\"></td>");
        for (size_t i = 0; i < table.titles.count; i++)
            html_element(out, "th", " colspan=\"2\" class=\"platform\"", table.titles.items[i]);
        buffer_append_string(out, "</tr>");
    }
    buffer_append_string(out, "<tr><th>Field</th><th>Type</th>");
    for (size_t i = 0; i < table.titles.count; i++)
        buffer_append_string(out, "<th>Offset</th><th>Size</th>");
    buffer_append_string(out, "</tr></thead><tbody>");
    for (size_t i = 0; i < table.rows.count; i++) {
        buffer_append_string(out, table.rows.items[i].is_gap ? "<tr class=\"gap\">" : "<tr>");
        for (size_t j = 0; j < table.column_count; j++)
            html_element(out, "td", "", table.rows.items[i].cells[j]);
        buffer_append_string(out, "</tr>");
    }
    buffer_append_string(out, "</tbody></table></div>");
}

/* One function may both call and assign a symbol. That gives two backlinks, but counts as one
 * user. */
static bool is_new_user(const PageDefinition *definition, size_t index)
{
    const Backlink *backlink = &definition->backlinks[index];
    return index == 0 || !slice_equal(backlink[-1].file, backlink->file) ||
           !slice_equal(backlink[-1].enclosing, backlink->enclosing);
}

static void write_users(const Page *page, const PageDefinition *definition, Buffer *out)
{
    size_t count = 0;
    for (size_t i = 0; i < definition->backlink_count; i++)
        count += is_new_user(definition, i);
    if (count == 0)
        return;
    buffer_format(out, "<details class=\"users\"><summary>Used in %zu place%s</summary><dl>", count,
                  count == 1 ? "" : "s");
    Slice address = EMPTY_SLICE;
    size_t shown = 0;
    for (size_t i = 0; i < definition->backlink_count && shown < MOST_USERS; i++) {
        const Backlink *backlink = &definition->backlinks[i];
        if (i == 0 || !slice_equal(backlink[-1].file, backlink->file)) {
            address = page_address_of(page, backlink->file);
            buffer_append_string(out, i == 0 ? "<dt>" : "</dd><dt>");
            html_link(out, address, EMPTY_SLICE, backlink->file);
            buffer_append_string(out, "</dt><dd>");
        }
        shown += is_new_user(definition, i);
        if (is_new_user(definition, i) && backlink->enclosing.length > 0) {
            buffer_append_byte(out, ' ');
            write_user(page, address, backlink->enclosing, out);
        }
        if (backlink->enclosing.length > 0 &&
            (backlink->type == XREF_TEXT || backlink->type == XREF_ASSIGN))
            buffer_append_string(out, backlink->type == XREF_TEXT ? "<sup>doc</sup>"
                                                                  : "<sup>sets</sup>");
    }
    buffer_append_string(out, "</dd></dl>");
    if (shown < count)
        buffer_format(out, "<p>and %zu more, which <code>xrefctl refs</code> lists</p>",
                      count - shown);
    buffer_append_string(out, "</details>");
}

static void write_entry(Page *page, const PageDefinition *definition, Buffer *out)
{
    const XrefSymbol *symbol = &definition->symbol;
    buffer_format(out, "<article id=\"%s\">", definition->entry.data);
    write_heading(page, definition, out);
    if (symbol->prototype.length > 0) {
        buffer_append_string(out, "<pre class=\"prototype\">");
        html_highlighted(out, symbol->prototype, definition->prototype_classes);
        buffer_append_string(out, "</pre>");
    }
    if (definition->comment.length > 0)
        write_markdown(page, definition->comment, out, NULL);
    else if (symbol->summary.length > 0)
        html_element(out, "p", " class=\"prose\"", symbol->summary);
    write_facts(page, definition, out);
    write_layout(page, symbol, out);
    write_users(page, definition, out);
    buffer_append_string(out, "</article>\n");
}

void write_entries(Page *page, Buffer *out)
{
    /* A Markdown page already shows its headings in its text, so they get no full entries. */
    bool is_prose = page->markdown.length > 0;
    size_t start = out->length;
    for (size_t i = 0; !is_prose && i < page->reading_order.count; i++) {
        if (is_documented(page->reading_order.items[i]))
            write_entry(page, page->reading_order.items[i], out);
    }
    const char *opener = is_prose ? "<div class=\"others\"><h2>Labels and links here</h2>"
                         : out->length > start ? "<div class=\"others\"><h2>Other symbols</h2>"
                                               : "<div class=\"others\">";
    for (size_t i = 0; i < page->reading_order.count; i++) {
        const PageDefinition *definition = page->reading_order.items[i];
        if (definition->entry.length == 0 || (!is_prose && is_documented(definition)))
            continue;
        buffer_append_string(out, opener);
        opener = "";
        write_entry(page, definition, out);
    }
    buffer_append_string(out, opener[0] ? "" : "</div>");
}
