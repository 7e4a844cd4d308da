#include "lsp/server.h"

#include "lsp/methods/methods.h"

typedef struct {
    const char *name;
    XrefStatus (*run)(Request *request);
    const char *uri;      /* the parameter that names its file, if it has one */
    const char *position; /* likewise */
} Method;

static const char document[] = "textDocument.uri";

static const Method requests[] = {
    {"textDocument/definition", answer_definition, document, "position"},
    {"textDocument/declaration", answer_declaration, document, "position"},
    {"textDocument/references", answer_references, document, "position"},
    {"textDocument/documentHighlight", answer_highlight, document, "position"},
    {"textDocument/hover", answer_hover, document, "position"},
    {"textDocument/completion", answer_completion, document, "position"},
    {"textDocument/prepareCallHierarchy", answer_prepare_calls, document, "position"},
    {"textDocument/documentSymbol", answer_document_symbols, document, NULL},
    {"callHierarchy/incomingCalls", answer_incoming_calls, "item.uri", "item.selectionRange.start"},
    {"callHierarchy/outgoingCalls", answer_outgoing_calls, "item.uri", "item.selectionRange.start"},
    {"workspace/symbol", answer_workspace_symbols, NULL, NULL},
    {0},
};

static const Method notifications[] = {
    {"textDocument/didOpen", take_did_open, document, NULL},
    {"textDocument/didChange", take_did_change, document, NULL},
    {"textDocument/didClose", take_did_close, document, NULL},
    {0},
};

static const Method initialize = {"initialize", answer_initialize, NULL, NULL};

static const Method *find_method(const Method *methods, Slice name)
{
    while (methods->name && !slice_is(name, methods->name))
        methods++;
    return methods->name ? methods : NULL;
}

/* A request about a file outside the tree gets a null result. */
static XrefStatus run_method(Request *request, const Method *method, bool reads_index)
{
    if (method->uri)
        TRY(read_uri(request, method->uri));
    if (method->uri && request->path.length == 0)
        return XREF_OK;
    if (reads_index)
        TRY(workspace_refresh(request->workspace));
    if (method->position)
        TRY(read_place(request, method->position));
    TRY(method->run(request));
    return arena_status(&request->arena);
}

static XrefStatus answer(LanguageServer *server, const Method *method, json_object *message)
{
    json_object *id = field_at(message, "id");
    Workspace *workspace = &server->workspace;
    Request request;
    request_open(&request, workspace, field_at(message, "params"));
    XrefStatus status = run_method(&request, method, method != &initialize);
    /* By the second try, a damaged index has been rebuilt, or a dead daemon has been replaced. */
    if (method != &initialize && status != XREF_OK &&
        (status == XREF_DAMAGED || !workspace->is_connected)) {
        request_close(&request);
        request_open(&request, workspace, field_at(message, "params"));
        status = run_method(&request, method, true);
    }
    if (status == XREF_OK && method == &initialize)
        server->phase = PHASE_RUNNING;
    ErrorCode code = status == XREF_INVALID ? ERROR_INVALID_PARAMETERS : ERROR_REQUEST_FAILED;
    status = status == XREF_OK ? send_result(id, buffer_slice(&request.output.held))
                               : send_error(id, code, xref_last_error());
    request_close(&request);
    return status;
}

static XrefStatus take_request(LanguageServer *server, Slice name, json_object *message)
{
    json_object *id = field_at(message, "id");
    if (server->phase == PHASE_SHUT_DOWN)
        return send_error(id, ERROR_INVALID_REQUEST, "the server is shut down; send exit");
    if (slice_is(name, initialize.name))
        return server->phase == PHASE_NEW
                   ? answer(server, &initialize, message)
                   : send_error(id, ERROR_INVALID_REQUEST, "the server is initialized already");
    if (server->phase == PHASE_NEW)
        return send_error(id, ERROR_NOT_INITIALIZED, "send initialize first");
    if (slice_is(name, "shutdown")) {
        server->phase = PHASE_SHUT_DOWN;
        return send_result(id, EMPTY_SLICE);
    }
    const Method *method = find_method(requests, name);
    return method ? answer(server, method, message)
                  : send_error(id, ERROR_METHOD_NOT_FOUND, "xref has no such method");
}

/* A notification gets no reply, so its failure goes to the editor's log. */
static void take_notification(LanguageServer *server, Slice name, json_object *message)
{
    server->has_exited = slice_is(name, "exit");
    if (server->phase != PHASE_RUNNING)
        return;
    /* This schedules a refresh, so that a first index starts before the editor asks anything. */
    server->workspace.has_changed |= slice_is(name, "initialized");
    const Method *method = find_method(notifications, name);
    if (!method)
        return;
    Request request;
    request_open(&request, &server->workspace, field_at(message, "params"));
    if (run_method(&request, method, false) != XREF_OK)
        print_message("xrefctl: %s: %s", method->name, xref_last_error());
    request_close(&request);
}

static bool has_field(json_object *message, const char *key)
{
    return json_object_object_get_ex(message, key, NULL);
}

static XrefStatus dispatch(LanguageServer *server, json_object *message)
{
    json_object *id = field_at(message, "id");
    bool has_id =
        json_object_is_type(id, json_type_int) || json_object_is_type(id, json_type_string);
    Slice name = text_at(message, "method");
    if (!has_field(message, "method") &&
        (has_field(message, "result") || has_field(message, "error")))
        return XREF_OK;
    if (name.length == 0 || !slice_is(text_at(message, "jsonrpc"), "2.0") ||
        has_field(message, "id") != has_id)
        return send_error(
            has_id ? id : NULL, ERROR_INVALID_REQUEST,
            "a message is an object with jsonrpc \"2.0\", a method, and for a request "
            "an id that is a string or an integer");
    if (has_id)
        return take_request(server, name, message);
    take_notification(server, name, message);
    return XREF_OK;
}

XrefStatus server_take_message(LanguageServer *server, Slice body)
{
    json_object *message = NULL;
    XrefStatus status = message_parse(body, &message) == XREF_OK
                            ? dispatch(server, message)
                            : send_error(NULL, ERROR_PARSE, xref_last_error());
    json_object_put(message);
    return status;
}
