#include "rpc/server.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"
#include "base/fields.h"
#include "log.h"
#include "rpc/methods.h"

enum {
    LARGEST_REQUEST = 4 << 20,
    READ_SIZE = 16 << 10,
    /* In milliseconds. A file that is still open for writing is given longer. */
    SETTLED_DELAY = 25,
    UNSETTLED_DELAY = 1000,
    PROGRESS_INTERVAL = 100,
};

enum { SLOT_SIGNALS, SLOT_WATCHER, SLOT_LISTENER, SLOT_CONNECTIONS };

static int64_t now(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

XrefStatus server_add_connection(Server *server, int descriptor)
{
    Connection *connection = calloc(1, sizeof *connection);
    if (!connection) {
        close(descriptor);
        return FAIL_NO_MEMORY();
    }
    connection->next = server->connections;
    connection->descriptor = descriptor;
    connection->input = buffer_on(&connection->arena);
    connection->output = buffer_on(&connection->arena);
    server->connections = connection;
    return XREF_OK;
}

static void flush(Connection *connection)
{
    connection->is_broken |= connection->arena.failed;
    while (!connection->is_broken && connection->sent < connection->output.length) {
        ssize_t count =
            send(connection->descriptor, connection->output.data + connection->sent,
                 connection->output.length - connection->sent, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (count < 0) {
            connection->is_broken = errno != EAGAIN && errno != EINTR;
            return;
        }
        connection->sent += (size_t)count;
    }
    connection->sent = connection->output.length = 0;
}

static void receive(Connection *connection)
{
    Buffer *input = &connection->input;
    if (!buffer_reserve(input, READ_SIZE))
        return;
    ssize_t count =
        recv(connection->descriptor, input->data + input->length, READ_SIZE, MSG_DONTWAIT);
    if (count > 0)
        input->length += (size_t)count;
    else
        connection->is_broken = count == 0 || (errno != EAGAIN && errno != EINTR);
}

/* A client that does not read gets no further answers, so it cannot fill the daemon's memory. */
static void serve(Server *server, Connection *connection)
{
    Buffer *input = &connection->input;
    flush(connection);
    while (!connection->is_broken && connection->output.length == 0 && input->length > 0) {
        msgpack_unpacked message;
        msgpack_unpacked_init(&message);
        size_t length = 0;
        FrameState state = wire_unpack(buffer_slice(input), LARGEST_REQUEST, &message, &length);
        if (state == FRAME_WHOLE && !answer_message(server, connection, &message.data.via.array))
            state = FRAME_MALFORMED;
        msgpack_unpacked_destroy(&message);
        if (state == FRAME_MALFORMED) {
            log_line("closed a connection that sent a malformed message");
            connection->is_broken = true;
        }
        if (state != FRAME_WHOLE)
            return;
        input->length -= length;
        memmove(input->data, input->data + length, input->length);
        flush(connection);
    }
}

static void drop_connections(Server *server, bool all)
{
    for (Connection **link = &server->connections; *link;) {
        Connection *connection = *link;
        if (!all && !connection->is_broken) {
            link = &connection->next;
            continue;
        }
        *link = connection->next;
        close(connection->descriptor);
        arena_release(&connection->arena);
        free(connection);
    }
}

static void send_progress(void *context, size_t done, size_t total)
{
    Server *server = context;
    if (done == 1)
        server->last_progress = now();
    if (now() - server->last_progress < PROGRESS_INTERVAL)
        return;
    server->last_progress = now();
    for (Connection *connection = server->connections; connection; connection = connection->next) {
        if (!connection->wants_progress)
            continue;
        Packer packer = begin_notification(connection, "progress", 2);
        write_number_field(&packer.writer, "done", done);
        write_number_field(&packer.writer, "total", total);
        flush(connection);
    }
}

XrefStatus server_catch_up(Server *server)
{
    watcher_drain(&server->indexer.watcher);
    if (server->indexer.watcher.root_is_gone || xref_is_detached(server->indexer.store)) {
        server->is_stopping = true;
        return FAIL(XREF_ABSENT, "the tree or its index was moved or deleted; run `xrefctl start`");
    }
    return indexer_catch_up(&server->indexer);
}

typedef ARRAY(struct pollfd) PollArray;

static XrefStatus wait_for_events(Server *server, Arena *arena, int signals, int timeout,
                                  PollArray *slots)
{
    slots->count = 0;
    ARRAY_PUSH(arena, slots, (struct pollfd){signals, POLLIN, 0});
    ARRAY_PUSH(arena, slots, (struct pollfd){server->indexer.watcher.descriptor, POLLIN, 0});
    ARRAY_PUSH(arena, slots, (struct pollfd){server->listener, POLLIN, 0});
    for (Connection *connection = server->connections; connection; connection = connection->next)
        ARRAY_PUSH(arena, slots,
                   (struct pollfd){connection->descriptor,
                                   connection->output.length ? POLLOUT : POLLIN, 0});
    if (arena->failed || slots->count < SLOT_CONNECTIONS)
        return FAIL_NO_MEMORY();
    if (poll(slots->items, slots->count, timeout) < 0 && errno != EINTR)
        return FAIL_SYSTEM("cannot wait for events");
    return XREF_OK;
}

static void serve_clients(Server *server, const PollArray *slots)
{
    Connection *connection = server->connections;
    for (size_t i = SLOT_CONNECTIONS; connection && i < slots->count; i++) {
        if (slots->items[i].revents && connection->output.length == 0)
            receive(connection);
        if (slots->items[i].revents)
            serve(server, connection);
        connection = connection->next;
    }
    drop_connections(server, false);
    if (slots->items[SLOT_LISTENER].revents) {
        int descriptor = accept4(server->listener, NULL, NULL, SOCK_CLOEXEC);
        if (descriptor >= 0 && server_add_connection(server, descriptor) != XREF_OK)
            log_line("%s", xref_last_error());
    }
}

static XrefStatus run_loop(Server *server, Arena *arena, int signals)
{
    Watcher *watcher = &server->indexer.watcher;
    PollArray slots = {0};
    int64_t due = now() + SETTLED_DELAY; /* of the next catch-up that nobody asked for, or 0 */
    while (!server->is_stopping && (server->listener >= 0 || server->connections)) {
        int64_t left = due - now();
        TRY(wait_for_events(server, arena, signals,
                            due == 0   ? -1
                            : left > 0 ? (int)left
                                       : 0,
                            &slots));
        server->is_stopping = slots.items[SLOT_SIGNALS].revents != 0;
        if (watcher_drain(watcher) || watcher->root_is_gone) {
            int64_t wanted = now() + (watcher->is_settled ? SETTLED_DELAY : UNSETTLED_DELAY);
            due = due == 0 || wanted < due ? wanted : due;
        }
        serve_clients(server, &slots);
        if (due != 0 && now() >= due) {
            due = 0;
            if (server->listener >= 0 && server_catch_up(server) != XREF_OK)
                log_line("%s", xref_last_error());
        }
        notify_subscribers(server);
    }
    return XREF_OK;
}

XrefStatus server_run(Server *server)
{
    /* A daemon ends between transactions. A single run may simply die: nothing is lost. */
    sigset_t stopping;
    sigemptyset(&stopping);
    if (server->listener >= 0) {
        sigaddset(&stopping, SIGTERM);
        sigaddset(&stopping, SIGINT);
    }
    int signals =
        sigprocmask(SIG_BLOCK, &stopping, NULL) ? -1 : signalfd(-1, &stopping, SFD_CLOEXEC);
    if (signals < 0)
        return FAIL_SYSTEM("cannot catch signals");
    server->indexer.report_progress = send_progress;
    server->indexer.progress_context = server;

    Arena arena = {0};
    XrefStatus status = run_loop(server, &arena, signals);
    arena_release(&arena);
    drop_connections(server, true);
    close(signals);
    return status;
}
