/* Renders Markdown. cmark-gfm parses it, but every tag is written here, so that the HTML and the
 * addresses in a tree's prose stay text. */
#include <cmark-gfm-core-extensions.h>
#include <cmark-gfm.h>
#include <pthread.h>

#include "base/path.h"
#include "output/percent.h"
#include "site/pages/address.h"
#include "site/pages/page.h"

typedef struct {
    Page *page;
    Buffer *out;
    Buffer *outline;
    const cmark_node *link; /* whose `<a>` is open */
} Renderer;

static bool is_a(cmark_node *node, const char *type)
{
    return node && strcmp(cmark_node_get_type_string(node), type) == 0;
}

static Slice literal_of(cmark_node *node)
{
    return slice_of(cmark_node_get_literal(node));
}

/* ---- Addresses ------------------------------------------------------------------------------- */

static bool stands_above(const void *link, const void *line)
{
    return ((const PageLink *)link)->span.line < *(const uint64_t *)line;
}

/* `place` is LINE:COL. */
static Slice address_of_symbol(const Page *page, Slice place)
{
    uint64_t line;
    uint64_t column;
    if (!slice_to_number(slice_before_last(place, ':'), &line) ||
        !slice_to_number(slice_after_last(place, ':'), &column))
        return EMPTY_SLICE;
    size_t low = ARRAY_COUNT_BEFORE(&page->links, &line, stands_above);
    for (; low < page->links.count && page->links.items[low].span.line == line; low++) {
        if (page->links.items[low].span.column == column && page->links.items[low].target)
            return page->links.items[low].target->address;
    }
    return EMPTY_SLICE;
}

/* A file or a folder of the tree is a link only if it has a page. */
static Slice address_of_path(Page *page, Slice written, Slice fragment)
{
    Arena *arena = page->arena;
    Slice decoded = percent_decoded(arena, written);
    Slice start = path_is_absolute(decoded) ? EMPTY_SLICE : path_folder(page->frame.path);
    Slice path = path_resolve(arena, start, decoded);
    if (decoded.length == 0 || path_is_within(path, SLICE("..")))
        return EMPTY_SLICE;
    ARRAY_PUSH(arena, &page->mentioned, path);
    const MapEntry *found = map_find(page->paths, path);
    if (!found)
        return EMPTY_SLICE;
    if (found->number)
        return address_from(arena, page->frame.page, page_of_folder(arena, path, "index.html"));
    return arena_format(arena, "%s%s", page_address_of(page, path).data, fragment.data);
}

/* Empty if the address may not become a link. */
static Slice address_of(Page *page, const char *written)
{
    static const char *const schemes[] = {"http:", "https:", "mailto:", "ftp:"};
    Slice scheme = {written, strcspn(written, ":/?#")};
    if (written[scheme.length] == ':') {
        scheme.length++;
        for (size_t i = 0; i < COUNT_OF(schemes); i++) {
            if (slice_equal_ignoring_case(scheme, slice_of(schemes[i])))
                return slice_of(written);
        }
        return slice_is(scheme, "xref:")
                   ? address_of_symbol(page, slice_of(written + scheme.length))
                   : EMPTY_SLICE;
    }
    /* In a comment, such an address is meant for some other generator's pages. */
    if (page->markdown.length == 0)
        return EMPTY_SLICE;
    if (written[0] == '#')
        return slice_of(written);
    Slice path = {written, strcspn(written, "?#")};
    return path.length ? address_of_path(page, path, slice_of(strchr(written, '#'))) : EMPTY_SLICE;
}

/* The site needs no network, so a picture is only named, and linked to if it is elsewhere. */
static void write_link(Renderer *renderer, cmark_node *node, bool enters)
{
    Buffer *out = renderer->out;
    bool is_picture = is_a(node, "image");
    if (!enters) {
        buffer_append_string(out, renderer->link == node ? "</a>" : "");
        buffer_append_string(out, is_picture ? "</span>" : "");
        renderer->link = renderer->link == node ? NULL : renderer->link;
        return;
    }
    buffer_append_string(out, is_picture ? "<span class=\"picture\">" : "");
    Slice address =
        renderer->link ? EMPTY_SLICE : address_of(renderer->page, cmark_node_get_url(node));
    if (address.length > 0) {
        renderer->link = node;
        buffer_append_string(out, "<a href=\"");
        html_text(out, address);
        buffer_append_string(out, "\">");
    }
    if (is_picture && !cmark_node_first_child(node))
        html_text(out, path_name(slice_of(cmark_node_get_url(node))));
}

/* ---- Headings -------------------------------------------------------------------------------- */

static Slice plain_text_of(Arena *arena, cmark_node *node)
{
    Buffer text = buffer_on(arena);
    cmark_iter *walk = cmark_iter_new(node);
    while (cmark_iter_next(walk) != CMARK_EVENT_DONE)
        buffer_append(&text, literal_of(cmark_iter_get_node(walk)));
    cmark_iter_free(walk);
    return buffer_slice(&text);
}

/* Takes `{#label}` off the heading, and writes that label's anchors. */
static void take_label(Renderer *renderer, cmark_node *heading)
{
    Page *page = renderer->page;
    cmark_node *last = cmark_node_last_child(heading);
    Slice text = is_a(last, "text") ? literal_of(last) : EMPTY_SLICE;
    Slice label = slice_after_last(text, '{');
    if (!slice_starts_with(label, SLICE("#")) || !slice_ends_with(label, SLICE("}")) ||
        label.length == text.length)
        return;
    label = (Slice){label.data + 1, label.length - 2};
    for (size_t i = 0; i < page->definitions.count; i++) {
        if (slice_equal(page->definitions.items[i].symbol.symbol, label))
            write_anchors(&page->definitions.items[i], renderer->out);
    }
    cmark_node_set_literal(last, arena_copy(page->arena, slice_before_last(text, '{')).data);
}

/* As on GitHub, so that links which were written for there work here. */
static Slice take_slug(Page *page, Slice title)
{
    Buffer slug = buffer_on(page->arena);
    for (size_t i = 0; i < title.length; i++) {
        if (is_word_byte(title.data[i]) || title.data[i] == '-' || title.data[i] == ' ')
            buffer_append_byte(&slug, (char)(title.data[i] == ' ' ? '-' : to_lower(title.data[i])));
    }
    Slice first = buffer_slice(&slug);
    Slice taken = first;
    while (!page_take_anchor(page, taken) && !page->arena->failed)
        taken = arena_format(page->arena, "%s-%zu", first.data,
                             (size_t)map_find(&page->anchors, first)->number++ - 1);
    return taken;
}

static void write_heading(Renderer *renderer, cmark_node *node, bool enters)
{
    Page *page = renderer->page;
    int level = renderer->outline ? cmark_node_get_heading_level(node) : 4;
    if (!enters || !renderer->outline) {
        buffer_format(renderer->out, enters ? "<h%d>" : "</h%d>\n", level);
        return;
    }
    take_label(renderer, node);
    Slice title = slice_trim(plain_text_of(page->arena, node));
    Slice slug = take_slug(page, title);
    buffer_format(renderer->out, "<h%d id=\"%s\">", level, slug.data);
    buffer_format(renderer->outline, "<a href=\"#%s\" class=\"in%d\">", slug.data,
                  level < 5 ? level - 1 : 4);
    html_text(renderer->outline, title);
    buffer_append_string(renderer->outline, "</a>\n");
    if (page->summary.length == 0)
        page->summary = title;
}

/* ---- The rest -------------------------------------------------------------------------------- */

/* The text that follows the term, if the item has the form "`term` — description". */
static cmark_node *description_of(cmark_node *item)
{
    cmark_node *term = cmark_node_first_child(cmark_node_first_child(item));
    cmark_node *text = is_a(term, "code") ? cmark_node_next(term) : NULL;
    return is_a(text, "text") && slice_starts_with(literal_of(text), SLICE(" —")) ? text : NULL;
}

static const char *tag_of_list(cmark_node *list)
{
    if (cmark_node_get_list_type(list) == CMARK_ORDERED_LIST)
        return "ol";
    for (cmark_node *item = cmark_node_first_child(list); item; item = cmark_node_next(item)) {
        if (!description_of(item))
            return "ul";
    }
    return "dl";
}

/* An item of a list of terms loses its term and its dash to a `<dt>`. */
static void write_list_part(Renderer *renderer, cmark_node *node, bool enters)
{
    bool is_list = is_a(node, "list");
    cmark_node *list = is_list ? node : cmark_node_parent(node);
    if (is_list && enters)
        cmark_node_set_user_data(list, (void *)tag_of_list(list));
    const char *tag = cmark_node_get_user_data(list);
    bool has_terms = strcmp(tag, "dl") == 0;
    if (!is_list && enters && has_terms) {
        cmark_node *text = description_of(node);
        html_element(renderer->out, "dt", "", literal_of(cmark_node_previous(text)));
        cmark_node_free(cmark_node_previous(text));
        Slice rest = slice_from(literal_of(text), strlen(" —"));
        cmark_node_set_literal(text, arena_copy(renderer->page->arena, rest).data);
    }
    if (is_list && enters && cmark_node_get_list_start(list) > 1)
        buffer_format(renderer->out, "<ol start=\"%d\">", cmark_node_get_list_start(list));
    else
        buffer_format(renderer->out, enters ? "<%s>" : "</%s>\n",
                      is_list     ? tag
                      : has_terms ? "dd"
                                  : "li");
}

static const char *tag_of(cmark_node *node)
{
    static const char *const tags[][2] = {
        {"paragraph", "p"},   {"emph", "em"},
        {"strong", "strong"}, {"strikethrough", "del"},
        {"table", "table"},   {"table_header", "tr"},
        {"table_row", "tr"},  {"block_quote", "blockquote"},
    };
    if (is_a(node, "table_cell"))
        return is_a(cmark_node_parent(node), "table_header") ? "th" : "td";
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        if (is_a(node, tags[i][0]))
            return tags[i][1];
    }
    return NULL;
}

static void write_leaf(Buffer *out, cmark_node *node)
{
    Slice text = literal_of(node);
    cmark_node_type type = cmark_node_get_type(node);
    bool is_html = type == CMARK_NODE_HTML_BLOCK || type == CMARK_NODE_HTML_INLINE;
    if (is_html && slice_starts_with(text, SLICE("<!--")) &&
        slice_ends_with(slice_trim(text), SLICE("-->")))
        return;
    if (type == CMARK_NODE_CODE_BLOCK || type == CMARK_NODE_HTML_BLOCK)
        html_element(out, "pre", is_html ? " class=\"raw\"" : "", text);
    else if (type == CMARK_NODE_CODE)
        html_element(out, "code", "", text);
    else if (type == CMARK_NODE_SOFTBREAK || type == CMARK_NODE_LINEBREAK)
        buffer_append_string(out, type == CMARK_NODE_SOFTBREAK ? "\n" : "<br>\n");
    else if (type == CMARK_NODE_THEMATIC_BREAK)
        buffer_append_string(out, "<hr>\n");
    else
        html_text(out, text);
}

static void write_node(Renderer *renderer, cmark_node *node, bool enters)
{
    cmark_node_type type = cmark_node_get_type(node);
    const char *tag = type == CMARK_NODE_TEXT ? NULL : tag_of(node);
    if (tag)
        buffer_format(renderer->out, enters ? "<%s>" : "</%s>", tag);
    else if (type == CMARK_NODE_LINK || type == CMARK_NODE_IMAGE)
        write_link(renderer, node, enters);
    else if (type == CMARK_NODE_HEADING)
        write_heading(renderer, node, enters);
    else if (type == CMARK_NODE_LIST || type == CMARK_NODE_ITEM)
        write_list_part(renderer, node, enters);
    else
        write_leaf(renderer->out, node);
}

static Slice without_front_matter(Slice markdown)
{
    const char *end = slice_starts_with(markdown, SLICE("---\n"))
                          ? memmem(markdown.data, markdown.length, "\n---\n", 5)
                          : NULL;
    return end ? slice_from(markdown, (size_t)(end - markdown.data) + 5) : markdown;
}

/* While it parses, cmark-gfm keeps the extensions' special characters in a global table. */
static cmark_node *parse(Slice markdown)
{
    static const char *const extensions[] = {"table", "strikethrough", "autolink"};
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    cmark_gfm_core_extensions_ensure_registered();
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_DEFAULT);
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension(extensions[i]));
    cmark_parser_feed(parser, markdown.data, markdown.length);
    cmark_node *document = cmark_parser_finish(parser);
    cmark_parser_free(parser);
    pthread_mutex_unlock(&lock);
    cmark_consolidate_text_nodes(document);
    return document;
}

void write_markdown(Page *page, Slice markdown, Buffer *out, Buffer *outline)
{
    cmark_node *document = parse(outline ? without_front_matter(markdown) : markdown);
    Renderer renderer = {page, out, .outline = outline};
    buffer_append_string(out, "<div class=\"prose\">");
    cmark_iter *walk = cmark_iter_new(document);
    for (cmark_event_type event; (event = cmark_iter_next(walk)) != CMARK_EVENT_DONE;)
        write_node(&renderer, cmark_iter_get_node(walk), event == CMARK_EVENT_ENTER);
    buffer_append_string(out, "</div>");
    cmark_iter_free(walk);
    cmark_node_free(document);
}
