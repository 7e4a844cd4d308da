/* `manual`: the command table as a manual page, a reference and shell completions. */
#include "arguments.h"

/* The help is the one description of a command, so both documents quote it. */
static Slice help_for(Arena *arena, const Command *command)
{
    Buffer help = buffer_on(arena);
    append_help(&help, command);
    return buffer_slice(&help);
}

static void write_markdown(Buffer *out)
{
    buffer_format(
        out, "# Command reference\n\n`xrefctl manual markdown` writes this page.\n\n```\n%s```\n",
        help_for(out->arena, NULL).data);
    for (const Command *command = commands; command->name; command++)
        buffer_format(out, "\n## %s\n\n```\n%s```\n", command->name,
                      help_for(out->arena, command).data);
}

static void append_roff(Buffer *out, Slice text)
{
    buffer_append_string(out, ".nf\n\\&");
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        const char *escape = byte == '\\'   ? "\\e"
                             : byte == '-'  ? "\\-"
                             : byte == '\'' ? "\\(aq"
                             : byte == '`'  ? "\\(ga"
                             : byte == '\n' ? "\n\\&"
                                            : NULL;
        buffer_append(out, escape ? slice_of(escape) : (Slice){&byte, 1});
    }
    buffer_append_string(out, "\n.fi\n");
}

static void write_man(Buffer *out)
{
    buffer_format(out,
                  ".TH XREFCTL 1 \"\" \"xref %s\"\n.SH NAME\n"
                  "xrefctl \\- look symbols up, and list the pages that an edit made stale\n"
                  ".SH SYNOPSIS\n",
                  xref_version());
    append_roff(out, help_for(out->arena, NULL));
    buffer_append_string(out, ".SH COMMANDS\n");
    for (const Command *command = commands; command->name; command++) {
        buffer_format(out, ".SS %s\n", command->name);
        append_roff(out, help_for(out->arena, command));
    }
}

XrefStatus run_manual(Session *session, const Command *command)
{
    Slice format = session->options.words.items[0];
    if (slice_is(format, "man"))
        write_man(&session->output.held);
    else if (slice_is(format, "markdown"))
        write_markdown(&session->output.held);
    else
        return FAIL(XREF_INVALID, "usage: xrefctl manual %s", command->synopsis);
    return XREF_OK;
}
