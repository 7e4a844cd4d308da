/* xrefctl, the command line. It parses the arguments, prepares what the command's row in
 * commands/table.c says that it needs, runs the command, and turns the result into an exit
 * status. */
#include <signal.h>

#include "base/temporary.h"
#include "client/recovery.h"
#include "commands/arguments.h"
#include "commands/help.h"

enum { EXIT_NOT_FOUND = 1, EXIT_ERROR = 2 };

static XrefStatus run(Session *session, char **arguments)
{
    const Command *command;
    TRY(parse_arguments(session, arguments + 1, &command));
    if (session->options.version) {
        buffer_format(&session->output.held, "xrefctl %s\n", xref_version());
    } else if (session->options.help || !command) {
        append_help(&session->output.held, command);
    } else if (command->needs == NEEDS_NOTHING) {
        TRY(command->run(session, command));
    } else {
        recovery_prepare(session, arguments);
        TRY(session_locate(session, command->needs == NEEDS_ANY_FOLDER));
        if (session->is_portable && command->needs < NEEDS_ANSWERS)
            return FAIL(XREF_INVALID, "%s needs a tree, and %s is a portable database; drop --db",
                        command->name, session->index_folder);
        bool avoids_daemon = session->options.no_sync || session->is_portable;
        if (command->needs == NEEDS_STORE || (command->needs == NEEDS_ANSWERS && avoids_daemon))
            TRY(session_open_store(session));
        TRY(command->run(session, command));
    }
    return output_finish(&session->output);
}

int main(int count, char **arguments)
{
    (void)signal(SIGCHLD, SIG_DFL); /* if it was ignored, no child could be waited for */
    temporaries_delete_on_signals();
    Session session = {0};
    output_open(&session.output, &session.arena);
    XrefStatus status = count > 0 ? run(&session, arguments) : FAIL(XREF_INVALID, "no arguments");
    if (status == XREF_DAMAGED)
        recovery_start_again();
    if (status != XREF_OK) {
        print_message("xrefctl: %s", xref_last_error());
        session.exit_status = status == XREF_ABSENT ? EXIT_NOT_FOUND : EXIT_ERROR;
    }
    xref_close(session.store);
    arena_release(&session.arena);
    return session.exit_status;
}
