/* The daemon's event loop. One thread waits on the clients' connections, inotify and signals. It
 * catches up with the tree before it answers a request, and also shortly after an edit, so that the
 * next request finds little left to do. */
#ifndef XREF_RPC_SERVER_H
#define XREF_RPC_SERVER_H

#include "pipeline/indexer.h"
#include "protocol/wire.h"
#include "rpc/index_folder.h"

typedef struct Connection {
    struct Connection *next;
    int descriptor;
    Arena arena;
    Buffer input;
    Buffer output;
    size_t sent;    /* bytes of `output` that have been sent */
    size_t offered; /* the length of `output` when connection_send_some last tried */
    bool is_broken;
    bool wants_progress;
    bool is_subscribed;
    char consumer[256];
    uint64_t list_digest; /* of the subscribed list, when it was last reported */
    bool is_observing;
    uint64_t revision; /* of the index, when that was last reported */
} Connection;

typedef struct {
    Indexer indexer;
    const char *root;
    FolderLock folder_lock; /* none when it serves one connection and exits */
    Connection *connections;
    size_t connection_count;
    size_t most_connections; /* so that descriptors are left for reading the tree */
    unsigned logged_notices; /* those of the indexer that are in the log, and wait for a client */
    uint64_t logged_warning; /* a hash of the last one about what cannot be read */
    bool is_stopping;
    bool has_failed; /* the last catch-up that the timer started has failed */
    int64_t last_progress;
} Server;

static inline bool server_is_daemon(const Server *server)
{
    return server->folder_lock.listener >= 0;
}

/* Sends what the socket will take, if enough has gathered to be worth it. It never waits. */
void connection_send_some(Connection *connection);

/* Takes over the descriptor. */
XrefStatus server_add_connection(Server *server, int descriptor);

/* Serves until it is told to stop, or until the tree or the index is gone. */
XrefStatus server_run(Server *server);

/* Hangs up on every client. */
void server_close(Server *server);

/* Opens the store and, with `catches_up`, passes the barrier. It fails, and stops the server, if
 * the tree or the index folder is no longer there. */
XrefStatus server_prepare(Server *server, bool catches_up);

#endif
