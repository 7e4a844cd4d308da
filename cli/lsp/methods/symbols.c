/* A document's outline, and the search for symbols in the whole tree. */
#include "base/name.h"
#include "base/unicode.h"
#include "lsp/methods/methods.h"
#include "lsp/protocol/kinds.h"

/* The limit keeps a search quick, since an editor asks again for each letter that is typed. */
enum { MOST_FOUND = 500 };

/* What editors take for white space: Unicode's, and the byte order mark. */
static bool is_white(uint32_t character)
{
    static const uint32_t others[] = {0x85,   0xa0,   0x1680, 0x2028, 0x2029,
                                      0x202f, 0x205f, 0x3000, 0xfeff};
    bool is_listed = character <= ' ' || (character >= 0x2000 && character <= 0x200a);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        is_listed |= character == others[i];
    return is_listed;
}

static bool is_blank(Slice name)
{
    while (name.length > 0) {
        if (!is_white(utf8_next_folded(&name)))
            return false;
    }
    return true;
}

static void write_name_and_kind(Request *request, const XrefSymbol *symbol, Slice name)
{
    const Kind *kind = kind_named(symbol->kind);
    /* The protocol forbids a blank name, which the key in `{" ": 32}` would be. */
    if (is_blank(name))
        name = arena_format(&request->arena, "\"%.*s\"", SLICE_ARGUMENTS(name));
    write_string_field(request->writer, "name", name);
    write_number_field(request->writer, "kind",
                       request->workspace->knows_all_kinds ? kind->symbol : kind->early_symbol);
}

void write_symbol_fields(Request *request, const XrefSymbol *symbol, Slice name)
{
    uint32_t line = symbol->span.line ? symbol->span.line : 1;
    write_name_and_kind(request, symbol, name);
    if (symbol->prototype.length > 0)
        write_text_field(request->writer, "detail", symbol->prototype);
    write_range_field(request, "range", symbol->file, (XrefSpan){.line = line},
                      symbol->last_line > line ? symbol->last_line : line);
    write_range_field(request, "selectionRange", symbol->file, symbol->span, 0);
}

static bool is_shown(const XrefSymbol *symbol)
{
    return !symbol->is_alias && !is_file_symbol(symbol);
}

static void write_flat(Request *request, const SymbolArray *symbols)
{
    XrefWriter *writer = request->writer;
    begin_list(writer, NULL);
    for (size_t i = 0; i < symbols->count; i++) {
        const XrefSymbol *symbol = &symbols->items[i];
        if (!is_shown(symbol))
            continue;
        begin_object(writer, NULL);
        write_name_and_kind(request, symbol, symbol->symbol);
        write_location(request, "location", symbol->file, symbol->span);
        if (symbol->enclosing.length > 0)
            write_text_field(writer, "containerName", symbol->enclosing);
        writer->end_map(writer);
    }
    writer->end_array(writer);
}

/* Writes the symbols from `*next` on that `parent` encloses, or all if that is NULL. One that
 * stands apart from its scope, as a method defined out of line does, keeps its whole name.
 * Returns the last line of them all. */
static uint32_t write_nested(Request *request, const SymbolArray *symbols, const XrefSymbol *parent,
                             size_t *next)
{
    XrefWriter *writer = request->writer;
    uint32_t last_line = parent ? parent->last_line : 0;
    begin_list(writer, parent ? "children" : NULL);
    while (*next < symbols->count) {
        const XrefSymbol *symbol = &symbols->items[*next];
        bool is_child = parent && symbol->depth > parent->depth &&
                        slice_equal(symbol->enclosing, parent->symbol);
        if (parent && !is_child && is_shown(symbol))
            break;
        ++*next;
        if (!is_shown(symbol))
            continue;
        begin_object(writer, NULL);
        /* Editors look for the cursor's symbol only inside its parent's range, and methods may
         * follow their class. */
        XrefSymbol family = *symbol;
        family.last_line = write_nested(request, symbols, symbol, next);
        write_symbol_fields(request, &family, is_child ? name_last(symbol->name) : symbol->symbol);
        writer->end_map(writer);
        last_line = family.last_line > last_line ? family.last_line : last_line;
    }
    writer->end_array(writer);
    return last_line;
}

XrefStatus answer_document_symbols(Request *request)
{
    Answers outline = {0};
    TRY(ask_index(request, (XrefQuery){.kind = XREF_QUERY_OUTLINE}, &outline));
    size_t next = 0;
    if (request->workspace->nests_symbols)
        write_nested(request, &outline.symbols, NULL, &next);
    else
        write_flat(request, &outline.symbols);
    return XREF_OK;
}

XrefStatus answer_workspace_symbols(Request *request)
{
    if (!json_object_is_type(field_at(request->parameters, "query"), json_type_string))
        return FAIL(XREF_INVALID, "the parameter query is missing, or no string");
    Slice name = text_at(request->parameters, "query");
    Answers found = {.limit = MOST_FOUND};
    /* Exact matches come first, so that the limit cannot cut them off. */
    if (slice_trim(name).length > 0)
        TRY(ask_index(request, (XrefQuery){XREF_QUERY_DEFINITIONS, .name = name}, &found));
    size_t exact_count = found.symbols.count;
    Answers others = {.limit = MOST_FOUND};
    TRY(ask_index(request, (XrefQuery){XREF_QUERY_SEARCH, .name = name}, &others));
    for (size_t i = 0; i < others.symbols.count; i++) {
        const XrefSymbol *other = &others.symbols.items[i];
        bool is_repeat = false;
        for (size_t j = 0; j < exact_count; j++)
            is_repeat |= is_same_place(&found.symbols.items[j], other);
        if (!is_repeat)
            ARRAY_PUSH(&request->arena, &found.symbols, *other);
    }
    write_flat(request, &found.symbols);
    return XREF_OK;
}
