/* The one table of commands, which dispatch, help and hints all read. */
#ifndef XREF_CLI_COMMANDS_H
#define XREF_CLI_COMMANDS_H

#include "session.h"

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
    NEEDS_ANSWERS, /* from xrefd or from the store, as the command sees fit */
    NEEDS_STORE,   /* open, and past the freshness barrier */
} Needs;

typedef struct Command Command;
struct Command {
    const char *name;
    const char *synopsis;
    const char *summary;
    const char *flags; /* beyond the global ones, each followed by a space */
    const char *example;
    XrefStatus (*run)(Session *session, const Command *command);
    Needs needs;
    Operands operands;
    XrefQueryKind query;
};

/* Ends with a row that has no name. */
extern const Command commands[];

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
XrefStatus run_export(Session *session, const Command *command);
XrefStatus run_merge(Session *session, const Command *command);
XrefStatus run_look_up(Session *session, const Command *command);
XrefStatus run_init(Session *session, const Command *command);
XrefStatus run_doctor(Session *session, const Command *command);
XrefStatus run_manual(Session *session, const Command *command);
XrefStatus run_lsp(Session *session, const Command *command);
XrefStatus run_query(Session *session, const Command *command);

#endif
