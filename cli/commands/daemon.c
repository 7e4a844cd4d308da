/* The commands that xrefd itself carries out. */
#include <inttypes.h>

#include "client/client.h"
#include "commands/commands.h"
#include "commands/print.h"

enum { MOST_NOTICES_SHOWN = 5 };

static XrefStatus warn_of_notice(void *context, const msgpack_object *notice)
{
    size_t *count = context;
    Slice file = wire_field_text(notice, "file");
    Slice message = wire_field_text(notice, "message");
    if (++*count <= MOST_NOTICES_SHOWN)
        print_message("xrefctl: %.*s: %.*s", SLICE_ARGUMENTS(file), SLICE_ARGUMENTS(message));
    return XREF_OK;
}

/* Warns of the files that were indexed with some doubt, such as those whose encoding was
 * guessed. */
static XrefStatus warn_of_notices(Session *session)
{
    size_t count = 0;
    TRY(client_query(session, (FollowUp){"notices", .take_answer = warn_of_notice, &count}));
    if (count > MOST_NOTICES_SHOWN)
        print_message("xrefctl: and %zu more, which `xrefctl status` lists",
                      count - MOST_NOTICES_SHOWN);
    return XREF_OK;
}

XrefStatus run_index(Session *session, const Command *command)
{
    (void)command;
    session->options.no_sync = false;
    return warn_of_notices(session);
}

XrefStatus run_start(Session *session, const Command *command)
{
    (void)command;
    TRY(client_start_daemon(session));
    session->options.no_sync = true;
    return warn_of_notices(session);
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

static XrefStatus print_section(Session *session, const msgpack_object *status, const char *name,
                                const char *key)
{
    msgpack_object_array items = wire_items(wire_field(status, name));
    buffer_format(&session->output.held, "%s: %u\n", name, items.size);
    for (size_t i = 0; i < items.size; i++) {
        buffer_append_string(&session->output.held, "  ");
        TRY(print_about_file(session, &items.ptr[i], key));
    }
    return XREF_OK;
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
    Slice reason = wire_field_text(status, "degraded_reason");
    if (reason.length > 0)
        buffer_format(out,
                      "         degraded: each command scans %" PRIu64
                      " folders and all below them (%.*s)\n",
                      wire_number(status, "unwatched"), SLICE_ARGUMENTS(reason));
    buffer_format(out, "index:   %" PRIu64 " files, %" PRIu64 " definitions, %" PRIu64 " links\n",
                  wire_number(status, "files"), wire_number(status, "definitions"),
                  wire_number(status, "links"));
    TRY(print_section(session, status, "skipped", "reason"));
    return print_section(session, status, "notices", "message");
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
