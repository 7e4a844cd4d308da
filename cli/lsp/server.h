/* The language server takes one JSON-RPC message at a time. This module checks that the message is
 * allowed in the current phase (initialize, running, shut down), finds its method in a table, and
 * sends the result or the error. */
#ifndef XREF_LSP_SERVER_H
#define XREF_LSP_SERVER_H

#include "lsp/workspace/workspace.h"

typedef enum { PHASE_NEW, PHASE_RUNNING, PHASE_SHUT_DOWN } Phase;

typedef struct {
    Workspace workspace;
    Phase phase;
    bool has_exited;
} LanguageServer;

/* Answers one message, however malformed. It fails only if the editor cannot be written to. */
XrefStatus server_take_message(LanguageServer *server, Slice body);

#endif
