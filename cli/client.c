#include "client.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/fields.h"
#include "base/path.h"
#include "base/private.h"

enum {
    LARGEST_RESPONSE = 1 << 30,
    READ_SIZE = 16 << 10,
    PATIENCE_SECONDS = 600,
    PATIENCE_WITH_STOPPED = 3,
    CHILD_SOCKET = 3,
    START_ATTEMPTS = 500,
    START_PAUSE_MICROSECONDS = 10000,
};

static void reset(Client *client, Session *session)
{
    *client = (Client){session, .socket = -1};
    client->input = buffer_on(&client->arena);
    msgpack_unpacked_init(&client->message);
}

/* Returns the wait status of the client's own xrefd, or 0. */
static int hang_up(Client *client)
{
    int result = 0;
    if (client->socket >= 0)
        close(client->socket);
    if (client->child > 0 && waitpid(client->child, &result, 0) != client->child)
        result = 0;
    msgpack_unpacked_destroy(&client->message);
    arena_release(&client->arena);
    FollowUp follow_up = client->follow_up;
    reset(client, client->session);
    client->follow_up = follow_up;
    return result;
}

void client_close(Client *client)
{
    hang_up(client);
}

static XrefStatus lost(Client *client)
{
    client->is_lost = true;
    bool met_fault = xref_is_suspect(client->session->index_folder);
    return FAIL(met_fault ? XREF_DAMAGED : XREF_SYSTEM,
                "xrefd ended before it answered; see any message above, or %s/xrefd.log",
                client->session->index_folder);
}

static XrefStatus read_more(Client *client, int milliseconds)
{
    Buffer *input = &client->input;
    if (poll(&(struct pollfd){client->socket, POLLIN, 0}, 1, milliseconds) == 0)
        return XREF_ABSENT;
    if (client->used > 0) {
        input->length -= client->used;
        memmove(input->data, input->data + client->used, input->length);
        client->used = 0;
    }
    /* A partial message is measured again after each read, so the reads grow with it. */
    size_t room = READ_SIZE + input->length;
    if (!buffer_reserve(input, room))
        return FAIL_NO_MEMORY();
    ssize_t count = recv(client->socket, input->data + input->length, room, 0);
    if (count <= 0)
        return lost(client);
    input->length += (size_t)count;
    return XREF_OK;
}

/* XREF_ABSENT if the daemon stays silent for that long. */
static XrefStatus next_message(Client *client, int milliseconds)
{
    Buffer *input = &client->input;
    for (;;) {
        size_t length = 0;
        FrameState state = wire_unpack(slice_from(buffer_slice(input), client->used),
                                       LARGEST_RESPONSE, &client->message, &length);
        if (state == FRAME_WHOLE) {
            client->used += length;
            client->notice_count += wire_items(&client->message.data).size == 3;
            return XREF_OK;
        }
        TRY(state == FRAME_PARTIAL ? read_more(client, milliseconds) : lost(client));
    }
}

XrefStatus client_await_notice(Client *client, int milliseconds)
{
    return next_message(client, milliseconds);
}

static bool is_stopped(pid_t process)
{
    char text[128];
    (void)snprintf(text, sizeof text, "/proc/%d/stat", process);
    int descriptor = open(text, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    ssize_t length = read(descriptor, text, sizeof text);
    close(descriptor);
    Slice state = slice_after_last((Slice){text, length > 0 ? (size_t)length : 0}, ')');
    return slice_equal_ignoring_case(slice_head(state, 2), SLICE(" t"));
}

/* A daemon may rightly be silent for minutes, behind another's update; a stopped one is not. */
static XrefStatus await_message(Client *client)
{
    uint64_t patience;
    if (!slice_to_number(slice_of(getenv("XREF_TIMEOUT")), &patience))
        patience = PATIENCE_SECONDS;
    unsigned seconds_stopped = 0;
    for (uint64_t seconds = 1;; seconds++) {
        XrefStatus status = next_message(client, 1000);
        if (status != XREF_ABSENT)
            return status;
        pid_t daemon = client->child ? client->child : wire_peer(client->socket);
        seconds_stopped = is_stopped(daemon) ? seconds_stopped + 1 : 0;
        if (seconds_stopped == PATIENCE_WITH_STOPPED)
            return FAIL(XREF_SYSTEM, "timed out: xrefd is stopped; `kill -CONT %d` resumes it",
                        daemon);
        if (seconds >= patience)
            return FAIL(XREF_SYSTEM,
                        "timed out: xrefd, process %d, has been silent for %" PRIu64
                        " seconds; kill it, or raise XREF_TIMEOUT",
                        daemon, seconds);
    }
}

/* Shows the progress and the notices that come on the way. */
static XrefStatus await_response(Client *client)
{
    for (;;) {
        XrefStatus status = await_message(client);
        if (status != XREF_OK && !client->is_lost && client->child > 0)
            kill(client->child, SIGKILL); /* or hanging up would wait for it */
        msgpack_object_array parts = wire_items(&client->message.data);
        if (status != XREF_OK || parts.size > 3)
            return status;
        const msgpack_object *news = wire_items(&parts.ptr[2]).ptr;
        Slice method = EMPTY_SLICE;
        if (client->follow_up.take_answer && wire_text(&parts.ptr[1], &method) &&
            slice_is(method, "answer")) {
            TRY(client->follow_up.take_answer(client->follow_up.context, news));
            continue;
        }
        Slice notice = wire_field_text(news, "message");
        if (notice.length > 0) {
            hide_progress();
            print_message("xrefctl: %.*s", SLICE_ARGUMENTS(notice));
        }
        show_progress(wire_number(news, "done"), wire_number(news, "total"));
    }
}

XrefStatus client_receive(Client *client, const msgpack_object **result)
{
    TRY(await_response(client));
    const msgpack_object *parts = client->message.data.via.array.ptr;
    client->is_lost = slice_is(wire_field_text(&parts[2], "code"), "absent");
    Slice message = wire_field_text(&parts[2], "message");
    *result = &parts[3];
    bool is_damaged = slice_is(wire_field_text(&parts[2], "code"), "damaged");
    return message.length
               ? FAIL(is_damaged ? XREF_DAMAGED : XREF_SYSTEM, "%.*s", SLICE_ARGUMENTS(message))
               : XREF_OK;
}

static void pack_request(const Client *client, Buffer *out, const char *method,
                         const Parameter *parameters, size_t count, bool passes_barrier)
{
    Packer packer = packer_on(out);
    XrefWriter *writer = &packer.writer;
    writer->begin_array(writer, 4);
    writer->number(writer, RPC_REQUEST);
    writer->number(writer, 1);
    writer->text(writer, slice_of(method));
    writer->begin_array(writer, 1);
    writer->begin_map(writer, 3 + count);
    write_boolean_field(writer, "stream", client->follow_up.method != NULL);
    write_boolean_field(writer, "no_sync", !passes_barrier || client->session->options.no_sync);
    write_boolean_field(writer, "progress", passes_barrier);
    for (size_t i = 0; i < count; i++)
        write_text_field(writer, parameters[i].key, parameters[i].value);
}

XrefStatus client_send_all(Client *client, const char *method, const Parameter *parameters,
                           size_t count)
{
    Arena arena = {0};
    Buffer requests = buffer_on(&arena);
    pack_request(client, &requests, method, parameters, count, count == 0);
    const FollowUp *next = &client->follow_up;
    if (next->method)
        pack_request(client, &requests, next->method, &next->parameter, next->parameter.key != NULL,
                     false);

    XrefStatus status = arena_status(&arena);
    if (status == XREF_OK && send(client->socket, requests.data, requests.length, MSG_NOSIGNAL) < 0)
        status = lost(client);
    arena_release(&arena);
    return status;
}

XrefStatus client_send(Client *client, const char *method, const char *key, Slice value)
{
    return client_send_all(client, method, &(Parameter){key, value}, key != NULL);
}

static XrefStatus ask(Client *client, const char *method, const msgpack_object **result)
{
    const Session *session = client->session;
    TRY(client_send(client, method, NULL, EMPTY_SLICE));
    XrefStatus status = client_receive(client, result);
    hide_progress();
    TRY(status);
    Slice root = wire_field_text(*result, "root");
    if (root.length > 0 && !slice_is(root, session->root))
        return FAIL(XREF_INVALID,
                    "the daemon for %s watches %.*s, not %s; stop it or use another --db",
                    session->index_folder, SLICE_ARGUMENTS(root), session->root);
    return XREF_OK;
}

/* Sets `is_lost` if no daemon listens. */
static XrefStatus ask_running(Client *client, const char *method, const msgpack_object **result)
{
    const Session *session = client->session;
    client->socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (client->socket < 0)
        return FAIL_SYSTEM("cannot make a socket");
    int folder;
    XrefStatus status = private_folder_open(session->index_folder, &folder);
    if (status != XREF_ABSENT) {
        TRY(status);
        close(folder);
    }
    if (status == XREF_OK && wire_attach(client->socket, session->index_folder, false) &&
        wire_peer(client->socket) >= 0)
        return ask(client, method, result);
    client->is_lost = true;
    return FAIL(XREF_ABSENT, "no daemon is running for %s", session->root);
}

XrefStatus client_open_running(Client *client, Session *session, const char *method,
                               const msgpack_object **result)
{
    reset(client, session);
    return ask_running(client, method, result);
}

bool is_from_older_daemon(const msgpack_object *result)
{
    char version[32];
    (void)snprintf(version, sizeof version, "%.*s",
                   SLICE_ARGUMENTS(wire_field_text(result, "version")));
    return wire_field(result, "root") && strverscmp(version, xref_version()) < 0;
}

/* Ends a daemon that an upgrade has left behind. To the caller it is then as if none had run. */
static XrefStatus ask_daemon(Client *client, const char *method, const msgpack_object **result)
{
    TRY(ask_running(client, method, result));
    if (!is_from_older_daemon(*result))
        return XREF_OK;
    hang_up(client);
    print_message("xrefctl: restarting the daemon, which is older than %s", xref_version());
    XrefStatus status = client_stop_daemon(client->session);
    client->is_lost = client->was_outdated = status == XREF_OK || status == XREF_ABSENT;
    return client->is_lost ? FAIL(XREF_ABSENT, "the daemon was too old") : status;
}

static int spawn_on_socket(char **arguments, int socket, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, socket, CHILD_SOCKET);
    /* A daemon that kept a build's pipes open would keep the build waiting. */
    if (error == 0)
        error = posix_spawn_file_actions_addclosefrom_np(&actions, CHILD_SOCKET + 1);
    if (error == 0)
        error = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* xrefd is beside xrefctl, or else on the PATH. */
static XrefStatus spawn_daemon(Client *client, bool is_once)
{
    Session *session = client->session;
    char self[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", self, sizeof self);
    Slice folder = path_folder((Slice){self, length > 0 ? (size_t)length : 0});
    const char *program = path_join(&session->arena, folder, SLICE("xrefd")).data;
    const char *arguments[] = {access(program, X_OK) == 0 ? program : "xrefd",
                               "-C",
                               session->root,
                               "--db",
                               session->index_folder,
                               "--connection",
                               "3",
                               is_once ? "--once" : "--background",
                               NULL};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL_SYSTEM("cannot make a socket");
    int error = spawn_on_socket((char **)arguments, ends[1], &client->child);
    close(ends[1]);
    client->socket = ends[0];
    if (error == 0)
        return XREF_OK;
    return FAIL(XREF_SYSTEM, "cannot run xrefd: %s; put it beside xrefctl", strerror(error));
}

static XrefStatus start_and_ask(Client *client, const char *method, const msgpack_object **result)
{
    TRY(client_start_daemon(client->session));
    return ask_running(client, method, result);
}

static XrefStatus ask_any(Client *client, const char *method, const msgpack_object **result)
{
    XrefStatus status = ask_daemon(client, method, result);
    if (!client->is_lost)
        return status;
    bool was_outdated = client->was_outdated;
    hang_up(client);
    if (was_outdated)
        return start_and_ask(client, method, result);
    TRY(spawn_daemon(client, true));
    return ask(client, method, result);
}

XrefStatus client_open_daemon(Client *client, Session *session, const char *method,
                              const msgpack_object **result)
{
    reset(client, session);
    XrefStatus status = ask_daemon(client, method, result);
    if (!client->is_lost)
        return status;
    hang_up(client);
    return start_and_ask(client, method, result);
}

XrefStatus client_open(Client *client, Session *session)
{
    const msgpack_object *result;
    reset(client, session);
    return ask_any(client, "sync", &result);
}

XrefStatus client_query(Session *session, FollowUp query)
{
    Client client;
    const msgpack_object *result;
    reset(&client, session);
    client.follow_up = query;
    XrefStatus status = ask_any(&client, "sync", &result);
    if (status == XREF_OK)
        status = client_receive(&client, &result);
    return hang_up(&client) != 0 && status == XREF_OK ? lost(&client) : status;
}

XrefStatus client_call(Session *session, const char *method, ResultReader *read)
{
    Client client;
    const msgpack_object *result = NULL;
    reset(&client, session);
    XrefStatus status = ask_any(&client, method, &result);
    if (status == XREF_OK && read)
        status = read(session, result);
    return hang_up(&client) != 0 && status == XREF_OK ? lost(&client) : status;
}

/* Sets `*is_early` if another daemon has the lock, and is about to listen or to end. */
static XrefStatus try_to_start(Session *session, bool *is_early)
{
    Client client;
    const msgpack_object *result;
    reset(&client, session);
    XrefStatus status = ask_daemon(&client, "sync", &result);
    if (client.is_lost) {
        hang_up(&client);
        status = spawn_daemon(&client, false);
        if (status == XREF_OK)
            status = ask(&client, "sync", &result);
        if (status == XREF_OK && is_from_older_daemon(result))
            status = FAIL(XREF_SYSTEM, "xrefd is older than xrefctl %s; install the two together",
                          xref_version());
    }
    if (status == XREF_OK)
        client.child = 0; /* it lives on */
    else if (client.child > 0 && !client.is_lost)
        kill(client.child, SIGTERM); /* a start that fails leaves nothing behind */
    int ending = hang_up(&client);
    *is_early = WIFEXITED(ending) && WEXITSTATUS(ending) == 1;
    return status;
}

XrefStatus client_start_daemon(Session *session)
{
    for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
        bool is_early;
        XrefStatus status = try_to_start(session, &is_early);
        if (!is_early)
            return status;
        usleep(START_PAUSE_MICROSECONDS);
    }
    return FAIL(XREF_SYSTEM, "another xrefd holds %s/daemon.lock but does not listen; kill it",
                session->index_folder);
}

XrefStatus client_stop_daemon(Session *session)
{
    Client client;
    const msgpack_object *result;
    XrefStatus status = client_open_running(&client, session, "stop", &result);
    hang_up(&client);
    TRY(status);
    int lock = open(arena_format(&session->arena, "%s/daemon.lock", session->index_folder).data,
                    O_RDONLY | O_CLOEXEC);
    if (lock < 0)
        return XREF_OK;
    /* Not a blocking wait: a new daemon may take the lock first, and keep it. */
    for (int attempt = 0; attempt < START_ATTEMPTS && flock(lock, LOCK_SH | LOCK_NB) != 0;
         attempt++)
        usleep(START_PAUSE_MICROSECONDS / 5);
    close(lock);
    return XREF_OK;
}
