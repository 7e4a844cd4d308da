/* The RPC methods. docs/rpc.md is their manual. */
#ifndef XREF_RPC_METHODS_H
#define XREF_RPC_METHODS_H

#include "rpc/server.h"

/* Appends the response to the connection's output. Returns false if this is no request. */
bool answer_message(Server *server, Connection *connection, const msgpack_object_array *message);

#endif
