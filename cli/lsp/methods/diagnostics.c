/* What `xrefctl check` would say of each open document. */
#include "base/hash.h"
#include "lsp/methods/methods.h"

enum { SEVERITY_ERROR = 1 };

static XrefStatus write_diagnostics(Request *request, const Document *document,
                                    const ProblemArray *problems)
{
    XrefWriter *writer = request->writer;
    begin_object(writer, NULL);
    write_text_field(writer, "uri", document->uri);
    if (problems && document->version >= 0)
        write_number_field(writer, "version", (uint64_t)document->version);
    begin_list(writer, "diagnostics");
    for (size_t i = 0; problems && i < problems->count; i++) {
        begin_object(writer, NULL);
        write_range_field(request, "range", document->path, problems->items[i].span, 0);
        write_number_field(writer, "severity", SEVERITY_ERROR);
        write_text_field(writer, "source", SLICE("xref"));
        write_string_field(writer, "message", problems->items[i].message);
        writer->end_map(writer);
    }
    writer->end_array(writer);
    writer->end_map(writer);
    return arena_status(&request->arena);
}

static XrefStatus send_diagnostics(Request *request)
{
    return send_notification("textDocument/publishDiagnostics",
                             buffer_slice(&request->output.held));
}

static XrefStatus publish(Request *request, Document *document)
{
    Answers answers = {0};
    request->path = document->path;
    TRY(ask_index(request, (XrefQuery){XREF_QUERY_CHECK, .files = &document->path, .file_count = 1},
                  &answers));
    TRY(write_diagnostics(request, document, &answers.problems));
    uint64_t hash = hash_bytes(buffer_slice(&request->output.held));
    if (hash == document->published)
        return XREF_OK;
    document->published = hash;
    return send_diagnostics(request);
}

XrefStatus publish_diagnostics(Workspace *workspace)
{
    XrefStatus status = XREF_OK;
    for (Document *document = workspace->documents; document && status == XREF_OK;
         document = document->next) {
        Request request;
        request_open(&request, workspace, NULL);
        status = publish(&request, document);
        request_close(&request);
    }
    return status;
}

XrefStatus withdraw_diagnostics(Request *request, const Document *document)
{
    TRY(write_diagnostics(request, document, NULL));
    return send_diagnostics(request);
}
