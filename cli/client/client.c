#include "client/client.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/path.h"
#include "base/private.h"

enum { CHILD_SOCKET = 3, START_ATTEMPTS = 500, START_PAUSE_MICROSECONDS = 10000 };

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
    client_reset(client, session);
    return ask_running(client, method, result);
}

bool is_from_older_daemon(const msgpack_object *result)
{
    char version[32];
    (void)snprintf(version, sizeof version, "%.*s",
                   SLICE_ARGUMENTS(wire_field_text(result, "version")));
    return wire_field(result, "root") && strverscmp(version, xref_version()) < 0;
}

/* Like ask_running, but it stops a daemon that is older than this program. The caller then goes on
 * as if none had been running. */
static XrefStatus ask_daemon(Client *client, const char *method, const msgpack_object **result)
{
    TRY(ask_running(client, method, result));
    if (!is_from_older_daemon(*result))
        return XREF_OK;
    client_close(client);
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
static const char *daemon_program(Arena *arena)
{
    char self[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", self, sizeof self);
    Slice folder = path_folder((Slice){self, length > 0 ? (size_t)length : 0});
    const char *program = path_join(arena, folder, SLICE("xrefd")).data;
    return access(program, X_OK) == 0 ? program : "xrefd";
}

bool tree_covers(Arena *arena, const char *root, const char *folder)
{
    const char *arguments[] = {daemon_program(arena), "-C", root, "--covers", folder, NULL};
    pid_t child;
    int result;
    return posix_spawnp(&child, arguments[0], NULL, NULL, (char **)arguments, environ) != 0 ||
           waitpid(child, &result, 0) != child || !WIFEXITED(result) || WEXITSTATUS(result) != 1;
}

static XrefStatus spawn_daemon(Client *client, bool is_once)
{
    Session *session = client->session;
    const char *arguments[] = {daemon_program(&session->arena),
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
    client_close(client);
    if (was_outdated)
        return start_and_ask(client, method, result);
    TRY(spawn_daemon(client, true));
    return ask(client, method, result);
}

XrefStatus client_open_daemon(Client *client, Session *session, const char *method,
                              const msgpack_object **result)
{
    client_reset(client, session);
    XrefStatus status = ask_daemon(client, method, result);
    if (!client->is_lost)
        return status;
    client_close(client);
    return start_and_ask(client, method, result);
}

XrefStatus client_open(Client *client, Session *session)
{
    const msgpack_object *result;
    client_reset(client, session);
    return ask_any(client, "sync", &result);
}

/* If an xrefd was started for this call alone, the call fails when that process does. */
static XrefStatus finish_call(Client *client, XrefStatus status)
{
    return client_close(client) != 0 && status == XREF_OK ? client_lost(client) : status;
}

XrefStatus client_query(Session *session, FollowUp query)
{
    Client client;
    const msgpack_object *result;
    client_reset(&client, session);
    client.follow_up = query;
    XrefStatus status = ask_any(&client, "sync", &result);
    if (status == XREF_OK)
        status = client_receive(&client, &result);
    return finish_call(&client, status);
}

XrefStatus client_call(Session *session, const char *method, ResultReader *read)
{
    Client client;
    const msgpack_object *result = NULL;
    client_reset(&client, session);
    XrefStatus status = ask_any(&client, method, &result);
    if (status == XREF_OK && read)
        status = read(session, result);
    return finish_call(&client, status);
}

/* Sets `*is_early` if another daemon holds the lock but does not listen. It is just starting or
 * just ending, so the caller should try again. */
static XrefStatus try_to_start(Session *session, bool *is_early)
{
    Client client;
    const msgpack_object *result;
    client_reset(&client, session);
    XrefStatus status = ask_daemon(&client, "sync", &result);
    if (client.is_lost) {
        client_close(&client);
        status = spawn_daemon(&client, false);
        if (status == XREF_OK)
            status = ask(&client, "sync", &result);
        if (status == XREF_OK && is_from_older_daemon(result))
            status = FAIL(XREF_SYSTEM, "xrefd is older than xrefctl %s; install the two together",
                          xref_version());
    }
    if (status == XREF_OK)
        client.child = 0; /* the daemon outlives this process, so do not wait for it */
    else if (client.child > 0 && !client.is_lost)
        kill(client.child, SIGTERM); /* a start that fails leaves nothing behind */
    int ending = client_close(&client);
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
    client_close(&client);
    TRY(status);
    int lock = open(arena_format(&session->arena, "%s/daemon.lock", session->index_folder).data,
                    O_RDONLY | O_CLOEXEC);
    if (lock < 0)
        return XREF_OK;
    /* This polls and does not block, because a new daemon may take the lock first and keep it. */
    for (int attempt = 0; attempt < START_ATTEMPTS && flock(lock, LOCK_SH | LOCK_NB) != 0;
         attempt++)
        usleep(START_PAUSE_MICROSECONDS / 5);
    close(lock);
    return XREF_OK;
}
