#include "rpc/notifications.h"

#include "base/fields.h"
#include "base/hash.h"

uint64_t revision_of(const Server *server)
{
    return hash_with_number(server->indexer.rules_digest, server->indexer.work.files_changed);
}

Packer begin_bare_notification(Connection *connection, const char *method)
{
    Packer packer = packer_on(&connection->output);
    XrefWriter *writer = &packer.writer;
    writer->begin_array(writer, 3);
    writer->number(writer, RPC_NOTIFICATION);
    writer->text(writer, slice_of(method));
    writer->begin_array(writer, 1);
    return packer;
}

Packer begin_notification(Connection *connection, const char *method, size_t field_count)
{
    Packer packer = begin_bare_notification(connection, method);
    packer.writer.begin_map(&packer.writer, field_count);
    return packer;
}

void send_notice(Connection *connection, Slice message)
{
    Packer packer = begin_notification(connection, "notice", 1);
    write_text_field(&packer.writer, "message", message);
}

static XrefStatus notify_if_changed(void *context, const XrefAnswer *answer)
{
    Connection *connection = context;
    const XrefConsumer *consumer = answer->consumer;
    if (consumer->digest == connection->list_digest)
        return XREF_OK;
    connection->list_digest = consumer->digest;
    Packer packer = begin_notification(connection, "list_changed", 3);
    write_text_field(&packer.writer, "consumer", consumer->name);
    write_number_field(&packer.writer, "pending", consumer->pending_count);
    write_number_field(&packer.writer, "removed", consumer->removed_count);
    return XREF_OK;
}

static void notify_observer(const Server *server, Connection *connection)
{
    if (connection->revision == revision_of(server))
        return;
    connection->revision = revision_of(server);
    Packer packer = begin_notification(connection, "index_changed", 1);
    write_number_field(&packer.writer, "revision", connection->revision);
}

void notify_subscribers(Server *server)
{
    for (Connection *connection = server->connections; connection; connection = connection->next) {
        /* A client that has not read its earlier messages is skipped. It is told of the latest
         * state once it has read them. */
        if (connection->output.length > 0)
            continue;
        if (connection->is_observing)
            notify_observer(server, connection);
        if (!connection->is_subscribed)
            continue;
        XrefQuery query = {XREF_QUERY_CONSUMERS, .name = slice_of(connection->consumer)};
        XrefSink sink = {notify_if_changed, connection};
        connection->is_broken |= xref_query(server->indexer.store, &query, sink) != XREF_OK;
    }
}
