/* The command line, and the help that describes it. */
#ifndef XREF_CLI_ARGUMENTS_H
#define XREF_CLI_ARGUMENTS_H

#include "commands/commands.h"

/* Fills in the session's options. `*command` is NULL only with --help or --version. */
XrefStatus parse_arguments(Session *session, char **arguments, const Command **command);

/* For one command, or for all if it is NULL. */
void append_help(Buffer *out, const Command *command);

#endif
