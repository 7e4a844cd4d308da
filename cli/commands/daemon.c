/* The commands that xrefd itself carries out. */
#include <inttypes.h>

#include "client.h"
#include "commands/commands.h"
#include "print.h"

XrefStatus run_index(Session *session, const Command *command)
{
    (void)command;
    session->options.no_sync = false;
    return client_call(session, "sync", NULL);
}

XrefStatus run_start(Session *session, const Command *command)
{
    (void)command;
    return client_start_daemon(session);
}

XrefStatus run_stop(Session *session, const Command *command)
{
    (void)command;
    XrefStatus status = client_stop_daemon(session);
    return status == XREF_ABSENT ? XREF_OK : status;
}

static XrefStatus print_about_file(Session *session, const msgpack_object *map, const char *key)
{
    XrefProblem problem = {.file = wire_field_text(map, "file"),
                           .message = wire_field_text(map, key)};
    return print_answer(session, &(XrefAnswer){XREF_ANSWER_PROBLEM, .problem = &problem});
}

static XrefStatus print_status(Session *session, const msgpack_object *status)
{
    Output *output = &session->output;
    if (session->options.json) {
        wire_replay(status, &output->json);
        return output_end_record(output, '\n');
    }
    Buffer *out = &output->held;
    buffer_append_string(out, "root:    ");
    output_text(output, STYLE_PLAIN, wire_field_text(status, "root"));
    if (wire_number(status, "pid") == 0)
        buffer_append_string(out, "\ndaemon:  not running; each command scans the tree\n");
    else
        buffer_format(out,
                      "\ndaemon:  running as process %" PRIu64 ", watching %" PRIu64
                      " folders; event queue overflows: %" PRIu64 "\n",
                      wire_number(status, "pid"), wire_number(status, "watches"),
                      wire_number(status, "overflows"));
    const msgpack_object *degraded = wire_field(status, "degraded");
    if (degraded && degraded->type == MSGPACK_OBJECT_BOOLEAN && degraded->via.boolean)
        buffer_append_string(out, "         degraded: out of watches, so each command scans the "
                                  "tree; raise fs.inotify.max_user_watches\n");
    msgpack_object_array skipped = wire_items(wire_field(status, "skipped"));
    buffer_format(out,
                  "index:   %" PRIu64 " files, %" PRIu64 " definitions, %" PRIu64 " links\n"
                  "skipped: %u\n",
                  wire_number(status, "files"), wire_number(status, "definitions"),
                  wire_number(status, "links"), skipped.size);
    for (size_t i = 0; i < skipped.size; i++) {
        buffer_append_string(out, "  ");
        TRY(print_about_file(session, &skipped.ptr[i], "reason"));
    }
    return XREF_OK;
}

XrefStatus run_status(Session *session, const Command *command)
{
    (void)command;
    return client_call(session, "status", print_status);
}

static XrefStatus print_problems(Session *session, const msgpack_object *result)
{
    msgpack_object_array problems = wire_items(result);
    for (size_t i = 0; i < problems.size; i++)
        TRY(print_about_file(session, &problems.ptr[i], "message"));
    session->exit_status = problems.size > 0;
    return XREF_OK;
}

XrefStatus run_verify(Session *session, const Command *command)
{
    (void)command;
    return client_call(session, "verify", print_problems);
}
