/* Parses the command line against the tables of commands and options, and suggests the nearest name
 * for one that is misspelt. */
#ifndef XREF_COMMANDS_ARGUMENTS_H
#define XREF_COMMANDS_ARGUMENTS_H

#include "commands/commands.h"

/* Fills in the session's options. `*command` is NULL only with --help or --version. */
XrefStatus parse_arguments(Session *session, char **arguments, const Command **command);

#endif
