#include "commands/help.h"

enum { LINE_WIDTH = 80, SUMMARY_COLUMN = 27 };

Slice command_usage(Arena *arena, const Command *command)
{
    return arena_format(arena, "%s%s%s%s", command->name, command->flags[0] ? " [OPTION...]" : "",
                        command->synopsis[0] ? " " : "", command->synopsis);
}

Slice command_description(Arena *arena, const Command *command)
{
    return arena_format(arena, "%c%s.%s%s", to_upper(command->summary[0]), command->summary + 1,
                        command->details ? " " : "", command->details ? command->details : "");
}

Slice flag_description(Arena *arena, const Flag *flag)
{
    Buffer text = buffer_on(arena);
    buffer_append_string(&text, flag->summary);
    const char *separator = ":";
    Slice item;
    for (Slice rest = slice_of(flag->items); slice_next(&rest, ',', &item); separator = ",")
        buffer_format(&text, "%s %.*s", separator, SLICE_ARGUMENTS(item));
    return buffer_slice(&text);
}

/* The text starts at column `indent`, where the line stands already. */
static void append_wrapped(Buffer *out, Slice text, size_t indent)
{
    size_t column = indent;
    Slice word;
    while (slice_next(&text, ' ', &word)) {
        if (column > indent && column + 1 + word.length > LINE_WIDTH) {
            buffer_format(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            buffer_append_byte(out, ' ');
            column++;
        }
        buffer_append(out, word);
        column += word.length;
    }
    buffer_append_byte(out, '\n');
}

static void append_row(Buffer *out, const char *name, const char *operands, Slice summary)
{
    bool has_operands = operands && operands[0];
    Slice term = arena_format(out->arena, "  %s%s%s", name, has_operands ? " " : "",
                              has_operands ? operands : "");
    buffer_append(out, term);
    if (term.length + 2 <= SUMMARY_COLUMN)
        buffer_format(out, "%*s", SUMMARY_COLUMN - (int)term.length, "");
    else
        buffer_format(out, "\n%*s", SUMMARY_COLUMN, "");
    append_wrapped(out, summary, SUMMARY_COLUMN);
}

static void append_flags(Buffer *out, const Command *command)
{
    buffer_append_string(out, !command || command->flags[0] ? "\nOptions:\n" : "");
    for (const Flag *flag = flags; flag->name; flag++) {
        if (flag_belongs_to(flag, command))
            append_row(out, flag->name, flag->value, flag_description(out->arena, flag));
    }
}

static void append_command_help(Buffer *out, const Command *command)
{
    buffer_format(out, "usage: xrefctl %s\n\n", command_usage(out->arena, command).data);
    append_wrapped(out, command_description(out->arena, command), 0);
    buffer_append_string(out, command->choices ? "\n" : "");
    for (const Choice *choice = command->choices; choice && choice->name; choice++)
        append_row(out, choice->name, NULL, slice_of(choice->summary));
    append_flags(out, command);
    buffer_format(out, "\nExample:\n  xrefctl %s\n", command->example);
}

static void append_overview(Buffer *out)
{
    buffer_append_string(out, "usage: xrefctl " GLOBAL_SYNOPSIS "\n\nCommands:\n");
    for (const Command *command = commands; command->name; command++)
        append_row(out, command->name, command->synopsis, slice_of(command->summary));
    append_flags(out, NULL);
    buffer_append_string(out, "\nExample:\n  xrefctl start\n  xrefctl rebuild-list --why --ack\n\n"
                              "Exit status: " EXIT_STATUSES "\n");
}

void append_help(Buffer *out, const Command *command)
{
    if (command)
        append_command_help(out, command);
    else
        append_overview(out);
}
