/* The protocol's methods. Each gets a request whose subject has been read; see lsp/server.c. */
#ifndef XREF_LSP_METHODS_H
#define XREF_LSP_METHODS_H

#include "lsp/workspace/request.h"

XrefStatus answer_initialize(Request *request);

XrefStatus take_did_open(Request *request);
XrefStatus take_did_change(Request *request);
XrefStatus take_did_close(Request *request);

XrefStatus answer_definition(Request *request);
XrefStatus answer_declaration(Request *request);
XrefStatus answer_references(Request *request);
XrefStatus answer_highlight(Request *request);
XrefStatus answer_hover(Request *request);
XrefStatus answer_document_symbols(Request *request);
XrefStatus answer_workspace_symbols(Request *request);
XrefStatus answer_prepare_calls(Request *request);
XrefStatus answer_incoming_calls(Request *request);
XrefStatus answer_outgoing_calls(Request *request);
XrefStatus answer_completion(Request *request);

/* Sends those of each open document, if they have changed. */
XrefStatus publish_diagnostics(Workspace *workspace);
XrefStatus withdraw_diagnostics(Request *request, const Document *document);

/* What the request's place leads to: definitions, or failing those declarations. */
XrefStatus find_definitions(Request *request, SymbolArray *found);

static inline bool is_same_place(const XrefSymbol *left, const XrefSymbol *right)
{
    return left->span.line == right->span.line && left->span.column == right->span.column &&
           slice_equal(left->file, right->file);
}

/* The fields that a DocumentSymbol and a CallHierarchyItem share. */
void write_symbol_fields(Request *request, const XrefSymbol *symbol, Slice name);

#endif
