/* Reads the command line. */
#ifndef XREF_COMMANDS_ARGUMENTS_H
#define XREF_COMMANDS_ARGUMENTS_H

#include "commands/commands.h"

/* Fills in the session's options. `*command` is NULL only with --help or --version. */
XrefStatus parse_arguments(Session *session, char **arguments, const Command **command);

#endif
