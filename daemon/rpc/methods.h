/* The RPC methods and notifications. docs/rpc.md is their manual. */
#ifndef XREF_RPC_METHODS_H
#define XREF_RPC_METHODS_H

#include "rpc/server.h"

/* Appends the response to the connection's output. Returns false if this is no request. */
bool answer_message(Server *server, Connection *connection, const msgpack_object_array *message);

/* Tells each subscriber whose list has changed, and each observer if the index has. */
void notify_subscribers(Server *server);

/* Starts a notification whose one parameter is a map. */
Packer begin_notification(Connection *connection, const char *method, size_t field_count);

#endif
