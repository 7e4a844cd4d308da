#include "rpc/server.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/error.h"
#include "base/fields.h"
#include "base/hash.h"
#include "base/memory.h"
#include "pipeline/recovery.h"
#include "rpc/log.h"
#include "rpc/methods.h"
#include "rpc/notifications.h"

enum {
    READ_SIZE = 16 << 10,
    SPARE_DESCRIPTORS = 96,
    /* In milliseconds. A file that is still open for writing is given longer. */
    SETTLED_DELAY = 25,
    UNSETTLED_DELAY = 1000,
    PROGRESS_INTERVAL = 100,
    TIDYING_DELAY = 1000,
    /* Polling for subscribers takes at most a tenth of the time. */
    SHORTEST_POLL = 1000,
    POLL_TO_SCAN = 10,
};

enum { SLOT_SIGNALS, SLOT_WATCHER, SLOT_MOUNTS, SLOT_LISTENER, SLOT_CONNECTIONS };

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
    server->connection_count++;
    return XREF_OK;
}

static void flush(Connection *connection)
{
    assert(connection->sent <= connection->output.length);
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
    connection->sent = connection->offered = connection->output.length = 0;
}

void connection_send_some(Connection *connection)
{
    if (connection->output.length - connection->offered < READ_SIZE)
        return;
    connection->offered = connection->output.length;
    flush(connection);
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
            log_line("closed a connection that sent a malformed message, or one of over 4 MB");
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
        server->connection_count--;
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

/* If nobody is listening, the next client to ask for progress is told. */
static void tell_notices(Server *server, Arena *arena)
{
    Indexer *indexer = &server->indexer;
    SliceArray messages = notices_describe(indexer, arena, indexer->notices);
    bool are_told = messages.count == 0;
    for (Connection *connection = server->connections; connection; connection = connection->next) {
        if (!connection->wants_progress)
            continue;
        for (size_t i = 0; i < messages.count; i++)
            send_notice(connection, messages.items[i]);
        are_told = true;
    }
    indexer->notices = server->logged_notices = are_told ? 0 : indexer->notices;
}

/* This lasts, so each client that asks is told. The log has it once. */
static void warn_of_unreadable(Server *server, Arena *arena)
{
    Slice warning = unreadable_warning(&server->indexer.unreadable, arena);
    uint64_t logged = server->logged_warning;
    server->logged_warning = hash_bytes(warning);
    if (warning.length == 0)
        return;
    if (server_is_daemon(server) && server->logged_warning != logged)
        log_line("%s", warning.data);
    for (Connection *connection = server->connections; connection; connection = connection->next) {
        if (connection->wants_progress)
            send_notice(connection, warning);
    }
}

static void report_notices(Server *server)
{
    Arena arena = {0};
    unsigned unlogged = server->indexer.notices & ~server->logged_notices;
    SliceArray messages = notices_describe(&server->indexer, &arena, unlogged);
    for (size_t i = 0; server_is_daemon(server) && i < messages.count; i++)
        log_line("%s", messages.items[i].data);
    tell_notices(server, &arena);
    warn_of_unreadable(server, &arena);
    arena_release(&arena);
}

XrefStatus server_prepare(Server *server, bool catches_up)
{
    Indexer *indexer = &server->indexer;
    watcher_drain(&indexer->watcher);
    if (indexer->watcher.root_is_gone ||
        (server_is_daemon(server) &&
         !folder_is_still_locked(indexer->index_folder, &server->folder_lock))) {
        server->is_stopping = true;
        return FAIL(XREF_ABSENT, "the tree or its index was moved or deleted; run `xrefctl start`");
    }
    XrefStatus status = open_sound_store(indexer);
    if (status == XREF_OK && (catches_up || (indexer->notices & NOTICE_REBUILT)))
        status = catch_up_or_repair(indexer);
    report_notices(server);
    return status;
}

typedef ARRAY(struct pollfd) PollArray;

static XrefStatus wait_for_events(Server *server, Arena *arena, int signals, int timeout,
                                  PollArray *slots)
{
    slots->count = 0;
    ARRAY_PUSH(arena, slots, (struct pollfd){signals, POLLIN, 0});
    ARRAY_PUSH(arena, slots, (struct pollfd){server->indexer.watcher.descriptor, POLLIN, 0});
    ARRAY_PUSH(arena, slots,
               (struct pollfd){server->indexer.watcher.mounts.descriptor, POLLPRI, 0});
    /* Clients that there is no room for wait in the listener's queue. */
    bool has_room = server->connection_count < server->most_connections;
    ARRAY_PUSH(arena, slots,
               (struct pollfd){has_room ? server->folder_lock.listener : -1, POLLIN, 0});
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

static void accept_client(Server *server)
{
    int descriptor = accept4(server->folder_lock.listener, NULL, NULL, SOCK_CLOEXEC);
    if (descriptor >= 0 && wire_peer(descriptor) < 0)
        close(descriptor);
    else if (descriptor >= 0 && server_add_connection(server, descriptor) != XREF_OK)
        log_line("%s", xref_last_error());
}

static void serve_clients(Server *server, const PollArray *slots)
{
    Connection *connection = server->connections;
    for (size_t i = SLOT_CONNECTIONS; connection && i < slots->count; i++) {
        assert(slots->items[i].fd == connection->descriptor);
        if (slots->items[i].revents && connection->output.length == 0)
            receive(connection);
        if (slots->items[i].revents)
            serve(server, connection);
        connection = connection->next;
    }
    drop_connections(server, false);
    if (slots->items[SLOT_LISTENER].revents)
        accept_client(server);
}

static bool has_subscriber(const Server *server)
{
    const Connection *connection = server->connections;
    while (connection && !connection->is_subscribed && !connection->is_observing)
        connection = connection->next;
    return connection != NULL;
}

/* Each request scans the unwatched folders, and retries a failed catch-up. A subscriber makes no
 * requests, so for its sake the daemon does both on a timer. */
static bool must_poll(const Server *server)
{
    return server_is_daemon(server) && has_subscriber(server) &&
           (server->indexer.watcher.unwatched.entries.count > 0 || server->has_failed);
}

/* Returns the milliseconds that it took. A lasting failure is logged once. */
static int64_t catch_up_unasked(Server *server)
{
    int64_t start = now();
    bool has_failed = server_prepare(server, true) != XREF_OK;
    if (has_failed && !server->has_failed)
        log_line("%s", xref_last_error());
    server->has_failed = has_failed;
    return now() - start;
}

/* The earlier of `due` and `delay` milliseconds from now. A `due` of 0 means never. */
static int64_t sooner(int64_t due, int64_t delay)
{
    int64_t wanted = now() + delay;
    return due == 0 || wanted < due ? wanted : due;
}

static int milliseconds_until(int64_t due)
{
    int64_t left = due - now();
    return due == 0 ? -1 : left > 0 ? (int)left : 0;
}

static bool has_lost_store(const Server *server)
{
    return server->indexer.store && xref_is_detached(server->indexer.store);
}

static XrefStatus run_loop(Server *server, Arena *arena, int signals)
{
    Indexer *indexer = &server->indexer;
    PollArray slots = {0};
    int64_t due = server_is_daemon(server) ? sooner(0, SETTLED_DELAY) : 0;
    int64_t last_cost = 0;
    bool is_tidy = false;
    int64_t held_until = 0;
    while (!server->is_stopping && (server_is_daemon(server) || server->connections)) {
        bool is_resting = due == 0 && !is_tidy;
        int timeout = is_resting ? TIDYING_DELAY : milliseconds_until(due);
        int64_t start = now();
        TRY(wait_for_events(server, arena, signals, timeout, &slots));
        is_tidy = is_resting && now() - start >= TIDYING_DELAY;
        if (is_tidy)
            memory_return_freed();
        server->is_stopping = slots.items[SLOT_SIGNALS].revents != 0;
        if (slots.items[SLOT_MOUNTS].revents && watcher_take_mount_event(&indexer->watcher))
            due = sooner(due, SETTLED_DELAY);
        if (watcher_drain(&indexer->watcher) || indexer->watcher.root_is_gone)
            due = sooner(due, indexer->watcher.is_settled ? SETTLED_DELAY : UNSETTLED_DELAY);
        else if (slots.items[SLOT_WATCHER].revents && has_lost_store(server))
            due = sooner(due, 0);
        serve_clients(server, &slots);
        bool is_due = due != 0 && now() >= due;
        /* The index file is gone, perhaps because `rm -r` is deleting the whole folder. Wait before
         * making a new one, however many events arrive meanwhile. */
        if (is_due && held_until == 0 && has_lost_store(server))
            held_until = now() + UNSETTLED_DELAY;
        if (is_due && now() < held_until) {
            due = held_until;
        } else if (is_due) {
            held_until = 0;
            due = 0;
            last_cost = catch_up_unasked(server);
        }
        if (indexer->store)
            notify_subscribers(server);
        if (must_poll(server))
            due = sooner(due, SHORTEST_POLL + POLL_TO_SCAN * last_cost);
    }
    return XREF_OK;
}

static size_t room_for_connections(void)
{
    struct rlimit limit = {0};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0 &&
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){limit.rlim_max, limit.rlim_max}) == 0)
        limit.rlim_cur = limit.rlim_max;
    return limit.rlim_cur > SPARE_DESCRIPTORS + 1 ? limit.rlim_cur - SPARE_DESCRIPTORS : 2;
}

XrefStatus server_run(Server *server)
{
    /* A daemon takes signals in its loop, so it ends between transactions. A run with --once may
     * simply be killed, since an unfinished transaction loses nothing. */
    sigset_t stopping;
    sigemptyset(&stopping);
    if (server_is_daemon(server)) {
        server->most_connections = room_for_connections();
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
    close(signals);
    return status;
}

void server_close(Server *server)
{
    drop_connections(server, true);
}
