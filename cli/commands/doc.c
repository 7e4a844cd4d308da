/* `xrefctl doc`. Only xrefd has the parsers that give a whole comment, so it makes the records. */
#include "client/client.h"
#include "commands/commands.h"
#include "commands/print.h"

static void print_indented(Output *output, Style style, Slice text)
{
    Slice line;
    while (slice_next(&text, '\n', &line)) {
        if (line.length > 0)
            buffer_append_string(&output->held, "    ");
        output_text(output, style, line);
        buffer_append_byte(&output->held, '\n');
    }
}

/* The line that `def` would print, less the summary, then the prototype and the comment. */
static XrefStatus print_documentation(Output *output, const msgpack_object *record)
{
    XrefSpan span = wire_span(record);
    output_text(output, STYLE_PLACE, wire_field_text(record, "file"));
    buffer_format(&output->held, ":%u:%u: ", span.line, span.column);
    output_text(output, STYLE_PLAIN, wire_field_text(record, "kind"));
    buffer_append_byte(&output->held, ' ');
    output_text(output, STYLE_NAME, wire_field_text(record, "symbol"));
    buffer_append_byte(&output->held, '\n');

    Slice prototype = wire_field_text(record, "prototype");
    Slice comment = wire_field_text(record, "markdown");
    if (comment.length == 0)
        comment = wire_field_text(record, "summary");
    print_indented(output, STYLE_FAINT, prototype);
    if (prototype.length > 0 && comment.length > 0)
        buffer_append_byte(&output->held, '\n');
    print_indented(output, STYLE_PLAIN, comment);
    return output_end_record(output, '\n');
}

static XrefStatus ask_and_print(Session *session, Client *client)
{
    const Options *options = &session->options;
    Parameter parameters[] = {
        {"name", .value = options->words.items[0]},
        {"members", .flag = &options->members},
        {"inherited", .flag = &options->inherited},
        {"unlinked", .flag = &(bool){!options->json}},
    };
    const msgpack_object *result;
    TRY(client_open(client, session));
    TRY(client_send_all(client, "doc", parameters, COUNT_OF(parameters)));
    TRY(client_receive(client, &result));
    msgpack_object_array records = wire_items(result);
    for (size_t i = 0; i < records.size; i++)
        TRY(options->json ? print_record(session, &records.ptr[i])
                          : print_documentation(&session->output, &records.ptr[i]));
    return XREF_OK;
}

XrefStatus run_doc(Session *session, const Command *command)
{
    Client client;
    XrefStatus status = ask_and_print(session, &client);
    client_close(&client);
    if (status == XREF_OK)
        note_if_empty(session, command);
    return status;
}
