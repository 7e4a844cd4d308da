/* Makes the text of --help from the tables of commands and options. The manual page uses the same
 * pieces, so the two agree. */
#ifndef XREF_COMMANDS_HELP_H
#define XREF_COMMANDS_HELP_H

#include "commands/flags.h"

#define GLOBAL_SYNOPSIS "[-C DIR] [--db PATH] [--no-sync] COMMAND"
#define EXIT_STATUSES "0 for success, 1 if nothing is found or a check fails, 2 on error."

/* For one command, or for all if it is NULL. */
void append_help(Buffer *out, const Command *command);

/* What follows `xrefctl` in a use of the command. */
Slice command_usage(Arena *arena, const Command *command);

/* The summary as a sentence, and then the details. */
Slice command_description(Arena *arena, const Command *command);

Slice flag_description(Arena *arena, const Flag *flag);

#endif
