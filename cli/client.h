/* Talks to xrefd: the running daemon, or else one that is started for this call alone. Either way
 * it is the same program on the same protocol, so there is one indexing path. */
#ifndef XREF_CLI_CLIENT_H
#define XREF_CLI_CLIENT_H

#include "rpc/wire.h"
#include "session.h"

typedef struct {
    const char *key;
    Slice value;
} Parameter;

/* A query that goes out right behind a connection's one other request, to save a round trip. */
typedef struct {
    const char *method;
    Parameter parameter; /* its key may be NULL */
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

/* Connects, and passes the freshness barrier unless --no-sync was given. Close the client whatever
 * this returns. */
XrefStatus client_open(Client *client, Session *session);
void client_close(Client *client);

/* Like client_open, but it starts a daemon if none runs, and the first call is `method`. */
XrefStatus client_open_daemon(Client *client, Session *session, const char *method,
                              const msgpack_object **result);

/* Likewise, but it takes the daemon as it finds it, however old. XREF_ABSENT if none runs. */
XrefStatus client_open_running(Client *client, Session *session, const char *method,
                               const msgpack_object **result);

/* Whether a result of `sync` or `status` is from an xrefd that is older than this program. */
bool is_from_older_daemon(const msgpack_object *result);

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

typedef XrefStatus ResultReader(Session *session, const msgpack_object *result);

/* One call on a connection of its own. `read` may be NULL. */
XrefStatus client_call(Session *session, const char *method, ResultReader *read);

/* Passes the barrier and has the daemon run the query, on a connection of its own. */
XrefStatus client_query(Session *session, FollowUp query);

/* Returns once a daemon is running and current. */
XrefStatus client_start_daemon(Session *session);

/* Returns once the daemon is gone. XREF_ABSENT if none was running. */
XrefStatus client_stop_daemon(Session *session);

#endif
