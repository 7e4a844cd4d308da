/* The protocol's life cycle, and the way from a message to its method. */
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
