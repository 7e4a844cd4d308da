/* Answers an RPC request. A table gives each method's function, and says whether the daemon must
 * first catch up with the tree. docs/rpc.md is the manual of the methods. */
#ifndef XREF_RPC_METHODS_H
#define XREF_RPC_METHODS_H

#include "rpc/server.h"

/* Appends the response to the connection's output. Returns false if this is no request. */
bool answer_message(Server *server, Connection *connection, const msgpack_object_array *message);

#endif
