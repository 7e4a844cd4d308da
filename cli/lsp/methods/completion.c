/* Completes names inside a doc link.
 *
 * Only a front end knows whether `<` opens a link or a template's arguments. So after `<Sha`, this
 * finishes the link as `<Shape>` in a copy of the text, has the daemon parse the copy, and offers
 * names only if a doc link is found there. */
#include "lsp/methods/methods.h"
#include "lsp/protocol/kinds.h"

enum { MOST_OFFERED = 200 };

/* What stands before and after a link's name in some dialect. The first that fits counts. */
static const struct {
    const char *opening;
    const char *closing;
} brackets[] = {
    {"<", ">"},
    {" at ", ">"},
    {"[`", "`]"},
    {"[", "]"},
    {"`~", "`"},
    {"`", "`"},
    {"{@link ", "}"},
    {"{@linkcode ", "}"},
    {"{@linkplain ", "}"},
    {"ref ", " "},
    {"@see ", " "},
    {"\\see ", " "},
    {"@sa ", " "},
    {"\\sa ", " "},
    {"@link ", " @endlink"},
    {"\\link ", " \\endlink"},
    {"#", " "},
};

typedef struct {
    const Document *document;
    XrefSpan span; /* of the name so far */
    Slice typed;
    const char *closing; /* NULL if nothing opens a link here */
} TypedLink;

static TypedLink typed_link_at(const Request *request, const Document *document)
{
    Slice before = slice_head(text_line(&document->text, request->line - 1), request->column - 1);
    size_t start = before.length;
    while (start > 0 && (is_word_byte(before.data[start - 1]) ||
                         slice_contains(SLICE(".:$"), before.data[start - 1])))
        start--;
    TypedLink link = {document,
                      {request->line, (uint32_t)start + 1, (uint32_t)(before.length - start)},
                      slice_from(before, start),
                      NULL};
    for (size_t i = 0; i < COUNT_OF(brackets) && !link.closing; i++) {
        if (slice_ends_with(slice_head(before, start), slice_of(brackets[i].opening)))
            link.closing = brackets[i].closing;
    }
    return link;
}

/* A name with nothing typed could be any in the tree, so the document's own are offered. */
static XrefStatus find_offers(Request *request, const TypedLink *link, SymbolArray *offers)
{
    Answers found = {.limit = MOST_OFFERED};
    XrefQueryKind kind = link->typed.length ? XREF_QUERY_SEARCH : XREF_QUERY_OUTLINE;
    TRY(ask_index(request, (XrefQuery){kind, .name = link->typed}, &found));
    Map seen = map_on(&request->arena);
    for (size_t i = 0; i < found.symbols.count; i++) {
        const XrefSymbol *symbol = &found.symbols.items[i];
        if (symbol->is_alias || is_file_symbol(symbol) ||
            (symbol->is_local && !slice_equal(symbol->file, request->path)))
            continue;
        MapEntry *entry = map_add(&seen, symbol->symbol);
        if (entry && entry->number++ == 0)
            ARRAY_PUSH(&request->arena, offers, *symbol);
    }
    return XREF_OK;
}

static XrefStatus is_link_with(Request *request, const TypedLink *link, Slice name, bool *is_link)
{
    const Text *text = &link->document->text;
    size_t start =
        text_offset(text, (Position){link->span.line - 1, link->span.column - 1}, UNIT_UTF8);
    Slice after = slice_from(text->bytes, start + link->typed.length);
    Buffer finished = buffer_on(&request->arena);
    buffer_append(&finished, slice_head(text->bytes, start));
    buffer_append(&finished, name);
    if (!slice_starts_with(after, slice_of(link->closing)))
        buffer_append_string(&finished, link->closing);
    buffer_append(&finished, after);
    TRY(arena_status(&request->arena));

    XrefOverlay *overlay;
    TRY(workspace_parse(request->workspace, request->path, buffer_slice(&finished), &overlay));
    Answers here = {0};
    XrefQuery query = {XREF_QUERY_AT, .file = request->path, .line = link->span.line,
                       .column = link->span.column + (uint32_t)name.length - 1};
    request->extra_overlay = overlay;
    XrefStatus status = overlay ? ask_index(request, query, &here) : XREF_OK;
    request->extra_overlay = NULL;
    xref_overlay_destroy(overlay);
    for (size_t i = 0; i < here.links.count; i++)
        *is_link |= here.links.items[i].type == XREF_TEXT;
    return status;
}

static void write_offer(Request *request, const TypedLink *link, const XrefSymbol *symbol)
{
    XrefWriter *writer = request->writer;
    begin_object(writer, NULL);
    write_text_field(writer, "label", symbol->symbol);
    write_number_field(writer, "kind", kind_named(symbol->kind)->completion);
    write_string_field(writer, "detail",
                       symbol->prototype.length ? symbol->prototype : symbol->kind);
    if (symbol->summary.length > 0)
        write_text_field(writer, "documentation", symbol->summary);
    /* Any suffix of the name may be what matched, and editors filter by the start. */
    if (link->typed.length > 0)
        write_text_field(writer, "filterText", link->typed);
    begin_object(writer, "textEdit");
    write_range_field(request, "range", request->path, link->span, 0);
    write_text_field(writer, "newText", symbol->symbol);
    writer->end_map(writer);
    writer->end_map(writer);
}

XrefStatus answer_completion(Request *request)
{
    const Document *document = workspace_document(request->workspace, request->path);
    TypedLink link = document ? typed_link_at(request, document) : (TypedLink){0};
    if (!link.closing)
        return XREF_OK;
    SymbolArray offers = {0};
    TRY(find_offers(request, &link, &offers));
    bool is_link = false;
    if (offers.count > 0)
        TRY(is_link_with(request, &link, offers.items[0].symbol, &is_link));

    XrefWriter *writer = request->writer;
    begin_object(writer, NULL);
    write_boolean_field(writer, "isIncomplete", true);
    begin_list(writer, "items");
    for (size_t i = 0; is_link && i < offers.count; i++)
        write_offer(request, &link, &offers.items[i]);
    writer->end_array(writer);
    writer->end_map(writer);
    return XREF_OK;
}
