#include "client.h"

#include <errno.h>
#include <fcntl.h>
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

enum {
    LARGEST_RESPONSE = 1 << 30,
    READ_SIZE = 64 << 10,
    PATIENCE_SECONDS = 600,
    CHILD_SOCKET = 3,
    START_ATTEMPTS = 500,
    START_PAUSE_MICROSECONDS = 10000,
};

typedef struct {
    Session *session;
    int socket;
    ResultReader *read;
    bool is_answered;
    bool is_lost; /* the daemon went away, or found that it had nothing left to serve */
} Exchange;

static XrefStatus take_message(Exchange *exchange, const msgpack_object_array *message)
{
    Session *session = exchange->session;
    const msgpack_object *parts = message->ptr;
    if (message->size == 3) {
        if (parts[2].type == MSGPACK_OBJECT_ARRAY && parts[2].via.array.size > 0)
            show_progress(wire_number(parts[2].via.array.ptr, "done"),
                          wire_number(parts[2].via.array.ptr, "total"));
        return XREF_OK;
    }
    exchange->is_answered = true;
    Slice text;
    if (wire_text(wire_field(&parts[2], "code"), &text))
        exchange->is_lost = slice_is(text, "absent");
    if (wire_text(wire_field(&parts[2], "message"), &text))
        return FAIL(XREF_SYSTEM, "%.*s", SLICE_ARGUMENTS(text));
    if (wire_text(wire_field(&parts[3], "root"), &text) && !slice_is(text, session->root))
        return FAIL(XREF_INVALID,
                    "the daemon for %s watches %.*s, not %s; stop it or use another --db",
                    session->index_folder, SLICE_ARGUMENTS(text), session->root);
    return exchange->read ? exchange->read(session, &parts[3]) : XREF_OK;
}

static XrefStatus lost(Exchange *exchange)
{
    exchange->is_lost = true;
    return FAIL(XREF_SYSTEM,
                "xrefd ended before it answered; see any message above, or %s/xrefd.log",
                exchange->session->index_folder);
}

static XrefStatus receive(Exchange *exchange, Buffer *input)
{
    if (poll(&(struct pollfd){exchange->socket, POLLIN, 0}, 1, PATIENCE_SECONDS * 1000) == 0)
        return FAIL(XREF_SYSTEM, "xrefd has been silent for %d seconds; kill it and try again",
                    PATIENCE_SECONDS);
    if (!buffer_reserve(input, READ_SIZE))
        return FAIL_NO_MEMORY();
    ssize_t count = recv(exchange->socket, input->data + input->length, READ_SIZE, 0);
    if (count <= 0)
        return lost(exchange);
    input->length += (size_t)count;
    return XREF_OK;
}

static XrefStatus await_answer(Exchange *exchange)
{
    Buffer input = buffer_on(&exchange->session->arena);
    size_t used = 0;
    XrefStatus status = XREF_OK;
    while (status == XREF_OK && !exchange->is_answered) {
        msgpack_unpacked message;
        msgpack_unpacked_init(&message);
        size_t length = 0;
        FrameState state = wire_unpack(slice_from(buffer_slice(&input), used), LARGEST_RESPONSE,
                                       &message, &length);
        if (state == FRAME_WHOLE) {
            status = take_message(exchange, &message.data.via.array);
            used += length;
        } else {
            status = state == FRAME_PARTIAL ? receive(exchange, &input) : lost(exchange);
        }
        msgpack_unpacked_destroy(&message);
    }
    hide_progress();
    return status;
}

/* Closes the socket. */
static XrefStatus ask(Exchange *exchange, const char *method)
{
    Buffer request = buffer_on(&exchange->session->arena);
    Packer packer = packer_on(&request);
    XrefWriter *writer = &packer.writer;
    writer->begin_array(writer, 4);
    writer->number(writer, RPC_REQUEST);
    writer->number(writer, 1);
    writer->text(writer, slice_of(method));
    writer->begin_array(writer, 1);
    writer->begin_map(writer, 2);
    write_boolean_field(writer, "progress", true);
    write_boolean_field(writer, "no_sync", exchange->session->options.no_sync);

    XrefStatus status = arena_status(request.arena);
    if (status == XREF_OK)
        status = send(exchange->socket, request.data, request.length, MSG_NOSIGNAL) < 0
                     ? lost(exchange)
                     : await_answer(exchange);
    close(exchange->socket);
    return status;
}

/* Sets `is_lost` if no daemon listens. */
static XrefStatus ask_daemon(Exchange *exchange, const char *method)
{
    exchange->socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (exchange->socket < 0)
        return FAIL_SYSTEM("cannot make a socket");
    if (wire_attach(exchange->socket, exchange->session->index_folder, false))
        return ask(exchange, method);
    close(exchange->socket);
    exchange->is_lost = true;
    return FAIL(XREF_ABSENT, "no daemon is running for %s", exchange->session->root);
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
static XrefStatus spawn_daemon(Exchange *exchange, bool is_once, pid_t *child)
{
    Session *session = exchange->session;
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
                               is_once ? "--once" : NULL,
                               NULL};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL_SYSTEM("cannot make a socket");
    int error = spawn_on_socket((char **)arguments, ends[1], child);
    close(ends[1]);
    exchange->socket = ends[0];
    if (error == 0)
        return XREF_OK;
    close(ends[0]);
    return FAIL(XREF_SYSTEM, "cannot run xrefd: %s; put it beside xrefctl", strerror(error));
}

XrefStatus client_call(Session *session, const char *method, ResultReader *read)
{
    Exchange exchange = {session, .read = read};
    XrefStatus status = ask_daemon(&exchange, method);
    if (!exchange.is_lost)
        return status;

    pid_t child = 0;
    int result = 0;
    exchange = (Exchange){session, .read = read};
    TRY(spawn_daemon(&exchange, true, &child));
    status = ask(&exchange, method);
    if (waitpid(child, &result, 0) == child && result != 0 && status == XREF_OK)
        return lost(&exchange);
    return status;
}

XrefStatus client_start_daemon(Session *session)
{
    for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
        Exchange exchange = {.session = session};
        XrefStatus status = ask_daemon(&exchange, "sync");
        if (!exchange.is_lost)
            return status;

        pid_t child = 0;
        int result = 0;
        exchange = (Exchange){.session = session};
        TRY(spawn_daemon(&exchange, false, &child));
        status = ask(&exchange, "sync");
        if (status != XREF_OK && !exchange.is_lost) {
            kill(child, SIGTERM); /* a start that fails leaves nothing behind */
            waitpid(child, &result, 0);
        }
        /* Status 1: another daemon has the lock, and is about to listen or to end. */
        if (!exchange.is_lost || waitpid(child, &result, 0) != child || !WIFEXITED(result) ||
            WEXITSTATUS(result) != 1)
            return status;
        usleep(START_PAUSE_MICROSECONDS);
    }
    return FAIL(XREF_SYSTEM, "another xrefd holds %s/daemon.lock but does not listen; kill it",
                session->index_folder);
}

XrefStatus client_stop_daemon(Session *session)
{
    Exchange exchange = {.session = session};
    TRY(ask_daemon(&exchange, "stop"));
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
