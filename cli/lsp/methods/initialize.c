/* The editor and the server tell each other what they can do. */
#include "lsp/methods/methods.h"
#include "lsp/protocol/uri.h"

enum { SYNC_INCREMENTAL = 2 };

static Slice editor_folder(Request *request)
{
    json_object *parameters = request->parameters;
    Slice uri = text_at(parameters, "rootUri");
    if (uri.length == 0 && count_at(parameters, "workspaceFolders") > 0)
        uri =
            text_at(json_object_array_get_idx(field_at(parameters, "workspaceFolders"), 0), "uri");
    Slice folder = uri.length ? path_of_uri(&request->arena, uri) : text_at(parameters, "rootPath");
    while (folder.length > 1 && slice_ends_with(folder, SLICE("/")))
        folder.length--;
    return folder;
}

static void read_capabilities(Workspace *workspace, json_object *capabilities)
{
    json_object *symbols = field_at(capabilities, "textDocument.documentSymbol");
    workspace->unit =
        has_word_at(capabilities, "general.positionEncodings", "utf-8") ? UNIT_UTF8 : UNIT_UTF16;
    workspace->nests_symbols = flag_at(symbols, "hierarchicalDocumentSymbolSupport");
    workspace->knows_all_kinds = count_at(symbols, "symbolKind.valueSet") > 0;
    workspace->shows_markdown =
        has_word_at(capabilities, "textDocument.hover.contentFormat", "markdown");
}

static void write_capabilities(XrefWriter *writer, Unit unit)
{
    static const char *const providers[] = {
        "definitionProvider",      "declarationProvider",       "referencesProvider",
        "hoverProvider",           "documentHighlightProvider", "documentSymbolProvider",
        "workspaceSymbolProvider", "callHierarchyProvider",
    };
    begin_object(writer, "capabilities");
    write_text_field(writer, "positionEncoding", slice_of(unit == UNIT_UTF8 ? "utf-8" : "utf-16"));
    begin_object(writer, "textDocumentSync");
    write_boolean_field(writer, "openClose", true);
    write_number_field(writer, "change", SYNC_INCREMENTAL);
    writer->end_map(writer);
    for (size_t i = 0; i < COUNT_OF(providers); i++)
        write_boolean_field(writer, providers[i], true);
    begin_object(writer, "completionProvider");
    begin_list(writer, "triggerCharacters");
    for (const char *trigger = "<[`.:"; *trigger; trigger++)
        writer->text(writer, (Slice){trigger, 1});
    writer->end_array(writer);
    writer->end_map(writer);
    writer->end_map(writer);
}

XrefStatus answer_initialize(Request *request)
{
    Workspace *workspace = request->workspace;
    XrefWriter *writer = request->writer;
    TRY(workspace_locate(workspace, editor_folder(request)));
    read_capabilities(workspace, field_at(request->parameters, "capabilities"));
    begin_object(writer, NULL);
    write_capabilities(writer, workspace->unit);
    begin_object(writer, "serverInfo");
    write_text_field(writer, "name", SLICE("xref"));
    write_text_field(writer, "version", slice_of(xref_version()));
    writer->end_map(writer);
    writer->end_map(writer);
    return XREF_OK;
}
