/* Sends msgpack-RPC requests to xrefd and waits for the responses, showing progress and notices on
 * the way. client.h opens a connection, and explains the freshness barrier. */
#ifndef XREF_CLIENT_CONNECTION_H
#define XREF_CLIENT_CONNECTION_H

#include "client/session.h"
#include "protocol/wire.h"

typedef struct {
    const char *key;
    Slice value;
    SliceArray list;  /* is sent in place of the value, unless it is empty */
    const bool *flag; /* likewise, unless it is NULL */
} Parameter;

/* A query that is sent in the same write as the connection's first request, to save a round trip.
 * The connection must make no other request. xrefd streams the answers, and `take_answer` gets
 * each. */
typedef struct {
    const char *method;
    const Parameter *parameters;
    size_t parameter_count;
    XrefStatus (*take_answer)(void *context, const msgpack_object *record);
    void *context;
} FollowUp;

/* A connection for many calls. It must not move while it is open. */
typedef struct {
    Session *session;
    int socket;
    pid_t child; /* the xrefd that serves this connection alone, or 0 */
    Arena arena;
    Buffer input;
    size_t used; /* bytes of `input` that have been unpacked */
    msgpack_unpacked message;
    size_t notice_count;
    bool is_lost; /* the daemon has ended, or its tree or index folder is gone */
    FollowUp follow_up;
    bool was_outdated; /* we stopped an older daemon, so a new one must be started */
} Client;

/* Makes it a client with no connection. */
void client_reset(Client *client, Session *session);

/* Hangs up, and keeps only the follow-up. Returns the wait status of the client's own xrefd, or 0.
 */
int client_close(Client *client);

/* Notes that the daemon has gone, and fails. */
XrefStatus client_lost(Client *client);

/* Sends a request. One with no parameters passes the freshness barrier, and one with any does
 * not. */
XrefStatus client_send_all(Client *client, const char *method, const Parameter *parameters,
                           size_t count);

/* The same with one parameter, or with none if `key` is NULL. */
XrefStatus client_send(Client *client, const char *method, const char *key, Slice value);

/* Waits for the next result, which lasts until the client next receives. */
XrefStatus client_receive(Client *client, const msgpack_object **result);

/* Waits for a notification, for ever if `milliseconds` is negative. XREF_ABSENT if none came. */
XrefStatus client_await_notice(Client *client, int milliseconds);

#endif
