/* Clients that follow the tree should not have to poll. A *subscriber*, such as `xrefctl watch`, is
 * notified when its consumer's rebuild list changes. An *observer*, such as the language server, is
 * notified when anything in the index does. */
#ifndef XREF_RPC_NOTIFICATIONS_H
#define XREF_RPC_NOTIFICATIONS_H

#include "rpc/server.h"

/* It changes whenever this daemon changes the index or reads new settings. */
uint64_t revision_of(const Server *server);

/* Tells each subscriber whose list has changed, and each observer if the index has. */
void notify_subscribers(Server *server);

/* Sends something that the user should know. */
void send_notice(Connection *connection, Slice message);

/* Starts a notification whose one parameter is a map. */
Packer begin_notification(Connection *connection, const char *method, size_t field_count);

/* Starts one whose one parameter is still to be written. */
Packer begin_bare_notification(Connection *connection, const char *method);

#endif
