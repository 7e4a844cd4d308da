/* Each option is one row of a table. The parser, the help and shell completion all read it. */
#ifndef XREF_CLI_FLAGS_H
#define XREF_CLI_FLAGS_H

#include "commands/commands.h"

typedef struct {
    const char *name;
    const char *value; /* a placeholder, as in a command's synopsis; NULL for a switch */
    size_t offset;     /* in Options */
    const char *summary;
    const char *items; /* if the value is a list: what it may hold, with commas between */
} Flag;

/* Ends with a row that has no name. */
extern const Flag flags[];

/* NULL if there is no such option. */
const Flag *flag_named(Slice name);

/* Whether the option is one of the command's own; with no command, one that all take. */
bool flag_belongs_to(const Flag *flag, const Command *command);

#endif
