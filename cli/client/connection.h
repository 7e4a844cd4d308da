/* Requests and responses on a connection to xrefd. client.h opens one. */
#ifndef XREF_CLIENT_CONNECTION_H
#define XREF_CLIENT_CONNECTION_H

#include "client/session.h"
#include "protocol/wire.h"

typedef struct {
    const char *key;
    Slice value;
    SliceArray list; /* is sent in place of the value, unless it is empty */
} Parameter;

/* A query that goes out right behind a connection's one other request, to save a round trip. */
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
    size_t used; /* of the input, by messages that have been read */
    msgpack_unpacked message;
    size_t notice_count;
    bool is_lost; /* the daemon went away, or found that it had nothing left to serve */
    FollowUp follow_up;
    bool was_outdated; /* it was told to go, so a new one is due */
} Client;

/* Makes it a client with no connection. */
void client_reset(Client *client, Session *session);

/* Hangs up, and keeps only the follow-up. Returns the wait status of the client's own xrefd, or 0.
 */
int client_close(Client *client);

/* Notes that the daemon has gone, and fails. */
XrefStatus client_lost(Client *client);

/* Sends a request, which passes the barrier only if it has no parameters. */
XrefStatus client_send_all(Client *client, const char *method, const Parameter *parameters,
                           size_t count);

/* Sends a request with one parameter, which does not pass the barrier; or, if `key` is NULL, one
 * with none, which does. */
XrefStatus client_send(Client *client, const char *method, const char *key, Slice value);

/* Waits for the next result, which lasts until the client next receives. */
XrefStatus client_receive(Client *client, const msgpack_object **result);

/* Waits for a notification, for ever if `milliseconds` is negative. XREF_ABSENT if none came. */
XrefStatus client_await_notice(Client *client, int milliseconds);

#endif
