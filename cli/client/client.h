/* Only xrefd parses sources and stores their findings, so xrefctl must reach one before it can
 * answer. It connects to the running daemon, or else starts an xrefd that serves this one
 * connection and exits. Both speak the same protocol, so files are always indexed by the same code.
 *
 * The *freshness barrier* is the request that makes xrefd catch up with the tree. Once it is
 * answered, the index holds every write that had finished when it was sent. */
#ifndef XREF_CLIENT_CLIENT_H
#define XREF_CLIENT_CLIENT_H

#include "client/connection.h"

/* Connects, and passes the freshness barrier unless --no-sync was given. Close the client whatever
 * this returns. */
XrefStatus client_open(Client *client, Session *session);

/* Like client_open, but it starts a daemon if none runs, and the first call is `method`. */
XrefStatus client_open_daemon(Client *client, Session *session, const char *method,
                              const msgpack_object **result);

/* Connects to a running daemon, even one of an older version, and calls `method`. It starts none,
 * and returns XREF_ABSENT if none runs. */
XrefStatus client_open_running(Client *client, Session *session, const char *method,
                               const msgpack_object **result);

/* Whether a result of `sync` or `status` is from an xrefd that is older than this program. */
bool is_from_older_daemon(const msgpack_object *result);

typedef XrefStatus ResultReader(Session *session, const msgpack_object *result);

/* One call on a connection of its own. `read` may be NULL. */
XrefStatus client_call(Session *session, const char *method, ResultReader *read);

/* Passes the barrier and has the daemon run the query, on a connection of its own. */
XrefStatus client_query(Session *session, FollowUp query);

/* Asks xrefd whether the tree at `root` indexes `folder`, which is relative to it. If xrefd cannot
 * tell, the answer is yes, so that the command goes on to meet that tree's error. */
bool tree_covers(Arena *arena, const char *root, const char *folder);

/* Returns once a daemon is running and has caught up with the tree. */
XrefStatus client_start_daemon(Session *session);

/* Returns once the daemon is gone. XREF_ABSENT if none was running. */
XrefStatus client_stop_daemon(Session *session);

#endif
