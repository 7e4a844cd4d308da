/* The event loop: connections, inotify, signals, and the timer that lets edits settle. */
#ifndef XREF_RPC_SERVER_H
#define XREF_RPC_SERVER_H

#include "pipeline/indexer.h"
#include "rpc/wire.h"

typedef struct Connection {
    struct Connection *next;
    int descriptor;
    Arena arena;
    Buffer input;
    Buffer output;
    size_t sent; /* of the output */
    bool is_broken;
    bool wants_progress;
    bool is_subscribed;
    char consumer[256];
    uint64_t list_digest; /* of the subscribed list, when it was last reported */
} Connection;

typedef struct {
    Indexer indexer;
    const char *root;
    int listener; /* -1 when it serves one connection and exits */
    Connection *connections;
    bool is_stopping;
    int64_t last_progress;
} Server;

/* Takes over the descriptor. */
XrefStatus server_add_connection(Server *server, int descriptor);

/* Serves until it is told to stop, or until the tree or the index is gone. */
XrefStatus server_run(Server *server);

/* The barrier. It fails, and stops the server, if the tree or the index is no longer there. */
XrefStatus server_catch_up(Server *server);

#endif
