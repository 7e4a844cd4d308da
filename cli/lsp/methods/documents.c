/* Follows the editor's buffers. Nothing is parsed until an answer needs it. */
#include "lsp/methods/methods.h"

static XrefStatus check_text(json_object *holder)
{
    return json_object_is_type(field_at(holder, "text"), json_type_string)
               ? XREF_OK
               : FAIL(XREF_INVALID, "the parameter text is missing, or no string");
}

static int64_t version_of(const Request *request)
{
    return json_object_get_int(field_at(request->parameters, "textDocument.version"));
}

XrefStatus take_did_open(Request *request)
{
    Workspace *workspace = request->workspace;
    json_object *item = field_at(request->parameters, "textDocument");
    TRY(check_text(item));
    Document *document = workspace_document(workspace, request->path);
    if (!document)
        document = workspace_add(workspace, text_at(item, "uri"), request->path,
                                 text_at(item, "languageId"));
    if (!document)
        return FAIL_NO_MEMORY();
    document->version = version_of(request);
    return workspace_edit(workspace, document, 0, SIZE_MAX, text_at(item, "text"));
}

static XrefStatus apply_change(Workspace *workspace, Document *document, json_object *change)
{
    TRY(check_text(change));
    size_t start = 0;
    size_t end = SIZE_MAX;
    if (field_at(change, "range")) {
        Position first;
        Position last;
        TRY(read_position(change, "range.start", &first));
        TRY(read_position(change, "range.end", &last));
        start = text_offset(&document->text, first, workspace->unit);
        end = text_offset(&document->text, last, workspace->unit);
    }
    if (end < start)
        return FAIL(XREF_INVALID, "a change to %s ends before it starts", document->path.data);
    return workspace_edit(workspace, document, start, end, text_at(change, "text"));
}

XrefStatus take_did_change(Request *request)
{
    Document *document = workspace_document(request->workspace, request->path);
    if (!document)
        return FAIL(XREF_INVALID, "%.*s is not open", SLICE_ARGUMENTS(request->path));
    document->version = version_of(request);
    json_object *changes = field_at(request->parameters, "contentChanges");
    for (size_t i = 0; i < count_at(changes, ""); i++)
        TRY(apply_change(request->workspace, document, json_object_array_get_idx(changes, i)));
    return XREF_OK;
}

XrefStatus take_did_close(Request *request)
{
    Document *document = workspace_document(request->workspace, request->path);
    if (!document)
        return XREF_OK;
    XrefStatus status = withdraw_diagnostics(request, document);
    workspace_remove(request->workspace, document);
    return status;
}
