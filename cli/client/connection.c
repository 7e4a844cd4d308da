#include "client/connection.h"

#include <assert.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/fields.h"
#include "base/hash.h"

enum {
    LARGEST_RESPONSE = 1 << 30,
    READ_SIZE = 16 << 10,
    PATIENCE_SECONDS = 600,
    PATIENCE_WITH_STOPPED = 3,
};

void client_reset(Client *client, Session *session)
{
    *client = (Client){session, .socket = -1};
    client->input = buffer_on(&client->arena);
    msgpack_unpacked_init(&client->message);
}

int client_close(Client *client)
{
    int result = 0;
    if (client->socket >= 0)
        close(client->socket);
    if (client->child > 0 && waitpid(client->child, &result, 0) != client->child)
        result = 0;
    msgpack_unpacked_destroy(&client->message);
    arena_release(&client->arena);
    FollowUp follow_up = client->follow_up;
    client_reset(client, client->session);
    client->follow_up = follow_up;
    return result;
}

XrefStatus client_lost(Client *client)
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
    /* A partial message is scanned from its start after each read. Doubling the size of the reads
     * keeps the total cost linear. */
    size_t room = READ_SIZE + input->length;
    if (!buffer_reserve(input, room))
        return FAIL_NO_MEMORY();
    ssize_t count = recv(client->socket, input->data + input->length, room, 0);
    if (count <= 0)
        return client_lost(client);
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
            assert(client->used <= input->length);
            client->notice_count += wire_items(&client->message.data).size == 3;
            return XREF_OK;
        }
        TRY(state == FRAME_PARTIAL ? read_more(client, milliseconds) : client_lost(client));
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

/* A healthy daemon can be silent for minutes while it waits for another process's update. One that
 * was suspended by a signal will never answer, so that is reported within seconds. */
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
        if (seconds >= patience && daemon == 0)
            return FAIL(XREF_SYSTEM,
                        "timed out: xrefd, in another container, has been silent for %" PRIu64
                        " seconds; kill it, or raise XREF_TIMEOUT",
                        seconds);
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
        if (notice.length > 0 && hash_bytes(notice) != client->session->last_notice) {
            client->session->last_notice = hash_bytes(notice);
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

static void write_parameter(XrefWriter *writer, const Parameter *parameter)
{
    if (parameter->flag) {
        write_boolean_field(writer, parameter->key, *parameter->flag);
        return;
    }
    if (parameter->list.count == 0) {
        write_text_field(writer, parameter->key, parameter->value);
        return;
    }
    write_key(writer, parameter->key);
    writer->begin_array(writer, parameter->list.count);
    for (size_t i = 0; i < parameter->list.count; i++)
        writer->text(writer, parameter->list.items[i]);
}

static void pack_request(const Client *client, Buffer *out, const char *method,
                         const Parameter *parameters, size_t count, bool is_follow_up)
{
    bool passes_barrier = count == 0 && !is_follow_up;
    Packer packer = packer_on(out);
    XrefWriter *writer = &packer.writer;
    writer->begin_array(writer, 4);
    writer->number(writer, RPC_REQUEST);
    writer->number(writer, 1);
    writer->text(writer, slice_of(method));
    writer->begin_array(writer, 1);
    writer->begin_map(writer, 3 + count);
    write_boolean_field(writer, "stream", is_follow_up);
    write_boolean_field(writer, "no_sync", !passes_barrier || client->session->options.no_sync);
    write_boolean_field(writer, "progress", passes_barrier);
    for (size_t i = 0; i < count; i++)
        write_parameter(writer, &parameters[i]);
}

XrefStatus client_send_all(Client *client, const char *method, const Parameter *parameters,
                           size_t count)
{
    Arena arena = {0};
    Buffer requests = buffer_on(&arena);
    pack_request(client, &requests, method, parameters, count, false);
    const FollowUp *next = &client->follow_up;
    if (next->method)
        pack_request(client, &requests, next->method, next->parameters, next->parameter_count,
                     true);

    XrefStatus status = arena_status(&arena);
    if (status == XREF_OK && send(client->socket, requests.data, requests.length, MSG_NOSIGNAL) < 0)
        status = client_lost(client);
    arena_release(&arena);
    return status;
}

XrefStatus client_send(Client *client, const char *method, const char *key, Slice value)
{
    return client_send_all(client, method, &(Parameter){key, .value = value}, key != NULL);
}
