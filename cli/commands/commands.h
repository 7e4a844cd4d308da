/* Each command is one row of a table, in table.c. Dispatch, help, the manual page and shell
 * completion all read that table, so they cannot disagree. A row also says what the command needs,
 * and main.c prepares that, so no command can forget to catch up with the tree. */
#ifndef XREF_CLI_COMMANDS_H
#define XREF_CLI_COMMANDS_H

#include "client/session.h"

typedef enum {
    TAKES_NOTHING,
    TAKES_FILES,
    TAKES_FILE,
    TAKES_NAME,
    TAKES_POSITION,
    TAKES_OWN_WORDS, /* the command checks them */
} Operands;

typedef enum {
    NEEDS_NOTHING,    /* the command finds a root itself, if it wants one */
    NEEDS_ANY_FOLDER, /* with no root to be found, the working folder becomes one */
    NEEDS_ROOT,
    /* Xrefd runs the query; with --no-sync or an exported database, this process does. */
    NEEDS_ANSWERS,
    NEEDS_STORE, /* the store is open, and has caught up with the tree */
} Needs;

/* One of the words that a command's first operand may be. */
typedef struct {
    const char *name;
    const char *summary;
    XrefStatus (*run)(Session *session, const char *operand); /* the second, or NULL */
} Choice;

typedef struct Command Command;
struct Command {
    const char *name;
    const char *synopsis; /* its placeholders, such as FILE, also say what completion offers */
    const char *summary;
    const char *flags; /* beyond the global ones, with spaces between */
    const char *example;
    XrefStatus (*run)(Session *session, const Command *command);
    Needs needs;
    Operands operands;
    XrefQueryKind query;
    const char *details;   /* sentences that follow the summary in the help, or NULL */
    const Choice *choices; /* or NULL */
};

/* Each ends with a row that has no name. */
extern const Command commands[];
extern const Choice consumer_actions[];
extern const Choice export_formats[];
extern const Choice manual_formats[];

/* NULL if there is no such command. */
const Command *command_named(Slice name);

XrefStatus run_index(Session *session, const Command *command);
XrefStatus run_start(Session *session, const Command *command);
XrefStatus run_stop(Session *session, const Command *command);
XrefStatus run_status(Session *session, const Command *command);
XrefStatus run_verify(Session *session, const Command *command);
XrefStatus run_rebuild_list(Session *session, const Command *command);
XrefStatus run_ack(Session *session, const Command *command);
XrefStatus run_consumers(Session *session, const Command *command);
XrefStatus run_hierarchy(Session *session, const Command *command);
XrefStatus run_layout(Session *session, const Command *command);
XrefStatus run_info(Session *session, const Command *command);
XrefStatus run_watch(Session *session, const Command *command);
XrefStatus run_html(Session *session, const Command *command);
XrefStatus run_choice(Session *session, const Command *command);
XrefStatus run_merge(Session *session, const Command *command);
XrefStatus run_init(Session *session, const Command *command);
XrefStatus run_doctor(Session *session, const Command *command);
XrefStatus run_complete(Session *session, const Command *command);
XrefStatus run_lsp(Session *session, const Command *command);
XrefStatus run_doc(Session *session, const Command *command);
XrefStatus run_query(Session *session, const Command *command);

/* Sets the exit status by whether a record was printed. A script needs only that, but a person
 * would wonder at the silence, and so gets a hint. */
void note_if_empty(Session *session, const Command *command);

#endif
