/* One function for each method of the Language Server Protocol. lsp/server.c has already read the
 * request's file and position. An `answer_` function writes the result of a request, and a `take_`
 * function handles a notification. */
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

/* Sends the diagnostics of each open document, if they have changed. */
XrefStatus publish_diagnostics(Workspace *workspace);
XrefStatus withdraw_diagnostics(Request *request, const Document *document);

/* The definitions of the name at the request's position, or its declarations if it has no
 * definition. */
XrefStatus find_definitions(Request *request, SymbolArray *found);

static inline bool is_same_place(const XrefSymbol *left, const XrefSymbol *right)
{
    return left->span.line == right->span.line && left->span.column == right->span.column &&
           slice_equal(left->file, right->file);
}

/* The fields that a DocumentSymbol and a CallHierarchyItem share. */
void write_symbol_fields(Request *request, const XrefSymbol *symbol, Slice name);

#endif
