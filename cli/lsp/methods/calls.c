/* The call hierarchy. The editor sends back an item that it was given earlier, and the position of
 * the item's name tells which symbol that is. */
#include "base/name.h"
#include "base/path.h"
#include "lsp/methods/methods.h"
#include "lsp/protocol/kinds.h"

/* The calls between one item and the item that was asked about. */
typedef struct {
    const XrefSymbol *item;
    LinkArray links;
} Calls;

typedef ARRAY(Calls) CallsArray;

/* A call outside any function is shown as made by its file. */
static bool is_file_item(const Request *request)
{
    uint32_t kind;
    return number_at(request->parameters, "item.kind", &kind) &&
           kind == kind_named(SLICE("file"))->symbol;
}

static void write_item(Request *request, const char *key, const XrefSymbol *symbol)
{
    begin_object(request->writer, key);
    write_symbol_fields(request, symbol, symbol->symbol);
    write_uri_field(request, symbol->file);
    request->writer->end_map(request->writer);
}

XrefStatus answer_prepare_calls(Request *request)
{
    SymbolArray found = {0};
    TRY(find_definitions(request, &found));
    if (found.count == 0)
        return XREF_OK;
    begin_list(request->writer, NULL);
    for (size_t i = 0; i < found.count; i++)
        write_item(request, NULL, &found.items[i]);
    request->writer->end_array(request->writer);
    return XREF_OK;
}

/* The first item stands for the file itself, and the rest are the file's definitions. */
static XrefStatus load_callers(Request *request, Slice path, SymbolArray *callers)
{
    Answers outline = {0};
    ARRAY_PUSH(&request->arena, &outline.symbols,
               (XrefSymbol){path, .symbol = path_name(path), .kind = SLICE("file")});
    TRY(ask_index(request, (XrefQuery){XREF_QUERY_OUTLINE, .file = path}, &outline));
    *callers = outline.symbols;
    return XREF_OK;
}

/* The last definition before the call that has the name which encloses it, or else the file. */
static const XrefSymbol *caller_of(const SymbolArray *callers, const XrefLink *call)
{
    for (size_t i = callers->count; i-- > 1;) {
        const XrefSymbol *symbol = &callers->items[i];
        if (symbol->span.line <= call->span.line && call->span.line <= symbol->last_line &&
            !symbol->is_declaration && slice_ends_with(call->enclosing, name_last(symbol->name)))
            return symbol;
    }
    return callers->items;
}

static void add_call(Arena *arena, CallsArray *all, const XrefSymbol *item, const XrefLink *link)
{
    size_t i = all->items ? all->count : 0;
    while (i > 0 && !is_same_place(all->items[i - 1].item, item))
        i--;
    if (i == 0) {
        ARRAY_PUSH(arena, all, (Calls){.item = item});
        i = all->count;
    }
    if (i > 0 && all->items)
        ARRAY_PUSH(arena, &all->items[i - 1].links, *link);
}

static void write_calls(Request *request, const char *key, const CallsArray *all)
{
    XrefWriter *writer = request->writer;
    for (size_t i = 0; i < all->count; i++) {
        const LinkArray *links = &all->items[i].links;
        begin_object(writer, NULL);
        write_item(request, key, all->items[i].item);
        begin_list(writer, "fromRanges");
        for (size_t j = 0; j < links->count; j++)
            write_range_field(request, NULL, links->items[j].file, links->items[j].span, 0);
        writer->end_array(writer);
        writer->end_map(writer);
    }
}

XrefStatus answer_incoming_calls(Request *request)
{
    Answers found = {0};
    if (!is_file_item(request))
        TRY(ask_index(request, (XrefQuery){XREF_QUERY_OCCURRENCES, .kinds = 1U << XREF_CALL},
                      &found));
    const XrefLink *links = found.links.items;
    begin_list(request->writer, NULL);
    for (size_t i = 0; i < found.links.count;) {
        Slice path = links[i].file;
        SymbolArray callers;
        CallsArray calls = {0};
        TRY(load_callers(request, path, &callers));
        for (; i < found.links.count && slice_equal(links[i].file, path); i++)
            add_call(&request->arena, &calls, caller_of(&callers, &links[i]), &links[i]);
        write_calls(request, "from", &calls);
    }
    request->writer->end_array(request->writer);
    return XREF_OK;
}

XrefStatus answer_outgoing_calls(Request *request)
{
    XrefQuery query = {XREF_QUERY_LINKS, .files = &request->path, .file_count = 1,
                       .kinds = 1U << XREF_CALL};
    Answers found = {0};
    SymbolArray callers;
    TRY(ask_index(request, query, &found));
    TRY(load_callers(request, request->path, &callers));
    XrefSymbol item = {.file = request->path};
    if (!is_file_item(request))
        item.span = (XrefSpan){request->line, request->column, 0};
    CallsArray calls = {0};
    for (size_t i = 0; i < found.links.count; i++) {
        const XrefLink *link = &found.links.items[i];
        if (link->target && is_same_place(caller_of(&callers, link), &item))
            add_call(&request->arena, &calls, link->target, link);
    }
    begin_list(request->writer, NULL);
    write_calls(request, "to", &calls);
    request->writer->end_array(request->writer);
    return XREF_OK;
}
