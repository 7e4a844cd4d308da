/* Hover shows the prototype and the summary of the symbol under the cursor. */
#include "base/path.h"
#include "lsp/methods/methods.h"

enum { MOST_SHOWN = 8, SHORTEST_FENCE = 3 };

static void append_code(Buffer *out, Slice language, Slice code)
{
    size_t length = SHORTEST_FENCE;
    for (size_t i = 0, run = 0; i < code.length; i++) {
        run = code.data[i] == '`' ? run + 1 : 0;
        length = run < length ? length : run + 1;
    }
    for (size_t i = 0; i < length; i++)
        buffer_append_byte(out, '`');
    buffer_format(out, "%.*s\n%.*s\n", SLICE_ARGUMENTS(language), SLICE_ARGUMENTS(code));
    for (size_t i = 0; i < length; i++)
        buffer_append_byte(out, '`');
}

static void append_escaped(Buffer *out, Slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (slice_contains(SLICE("\\`*_[]<>&#~|$"), text.data[i]))
            buffer_append_byte(out, '\\');
        buffer_append_byte(out, text.data[i]);
    }
}

/* The editor's name for the symbol's language, or else its file's ending, which most know too. */
static Slice language_of(const Request *request, const XrefSymbol *symbol)
{
    const Document *document = workspace_document(request->workspace, symbol->file);
    Slice name = document ? document->language : slice_after_last(path_name(symbol->file), '.');
    for (size_t i = 0; i < name.length; i++) {
        if (!is_word_byte(name.data[i]))
            return EMPTY_SLICE;
    }
    return name;
}

static void append_symbol(Request *request, Buffer *out, const XrefSymbol *symbol)
{
    bool is_markdown = request->workspace->shows_markdown;
    Slice code = symbol->prototype.length
                     ? symbol->prototype
                     : arena_format(&request->arena, "%.*s %.*s", SLICE_ARGUMENTS(symbol->kind),
                                    SLICE_ARGUMENTS(symbol->symbol));
    buffer_append_string(out, out->length ? "\n\n" : "");
    if (is_markdown)
        append_code(out, language_of(request, symbol), code);
    else
        buffer_append(out, code);
    buffer_append_string(out, symbol->summary.length ? "\n\n" : "");
    (is_markdown ? append_escaped : buffer_append)(out, symbol->summary);
}

/* In C the comment is often on the declaration in a header, and not on the definition. The store
 * copies that summary to a link's target; this does the same for any other symbol. */
static XrefStatus borrow_summary(Request *request, XrefSymbol *symbol)
{
    XrefQuery query = {XREF_QUERY_OCCURRENCES, .file = symbol->file, .line = symbol->span.line,
                       .column = symbol->span.column, .kinds = XREF_KIND_DECLARATION};
    Answers declared = {0};
    TRY(ask_index(request, query, &declared));
    for (size_t i = 0; i < declared.symbols.count && symbol->summary.length == 0; i++) {
        if (slice_equal(declared.symbols.items[i].signature, symbol->signature))
            symbol->summary = declared.symbols.items[i].summary;
    }
    return XREF_OK;
}

XrefStatus answer_hover(Request *request)
{
    SymbolArray found = {0};
    TRY(find_definitions(request, &found));
    if (found.count == 0)
        return XREF_OK;
    Buffer text = buffer_on(&request->arena);
    for (size_t i = 0; i < found.count && i < MOST_SHOWN; i++) {
        if (found.items[i].summary.length == 0)
            TRY(borrow_summary(request, &found.items[i]));
        append_symbol(request, &text, &found.items[i]);
    }
    if (found.count > MOST_SHOWN)
        buffer_format(&text, "\n\nand %zu more", found.count - MOST_SHOWN);

    XrefWriter *writer = request->writer;
    begin_object(writer, NULL);
    begin_object(writer, "contents");
    write_text_field(writer, "kind",
                     slice_of(request->workspace->shows_markdown ? "markdown" : "plaintext"));
    write_string_field(writer, "value", buffer_slice(&text));
    writer->end_map(writer);
    writer->end_map(writer);
    return XREF_OK;
}
