/* Talks to xrefd: the running daemon, or else one that is started for this call alone. Either way
 * it is the same program on the same protocol, so there is one indexing path. */
#ifndef XREF_CLI_CLIENT_H
#define XREF_CLI_CLIENT_H

#include "rpc/wire.h"
#include "session.h"

typedef XrefStatus ResultReader(Session *session, const msgpack_object *result);

/* `read` may be NULL. */
XrefStatus client_call(Session *session, const char *method, ResultReader *read);

/* Returns once a daemon is running and current. */
XrefStatus client_start_daemon(Session *session);

/* Returns once the daemon is gone. XREF_ABSENT if none was running. */
XrefStatus client_stop_daemon(Session *session);

#endif
