#include "client/recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* The second run is marked by this argv[0]. Unlike an environment variable, that is not inherited
 * by the programs that xrefctl runs. */
static char second_run_name[] = "xrefctl (again)";

enum { EXIT_ERROR = 2 };

static const Session *current_session;
static char **first_arguments;
static int first_folder = -1;
static bool is_second_run;

/* A second run would only fail to write, and that message would hide the damage. */
static bool is_index_read_only(void)
{
    const char *folder = current_session->index_folder;
    return folder && access(folder, W_OK) != 0 && errno != ENOENT;
}

void recovery_start_again(void)
{
    if (is_second_run || !first_arguments || current_session->is_portable || is_index_read_only() ||
        (first_folder >= 0 && fchdir(first_folder) != 0))
        return;
    first_arguments[0] = second_run_name;
    execv("/proc/self/exe", first_arguments);
}

static void handle_fault(void)
{
    static const char portable[] = "xrefctl: the database is damaged; copy or export it again\n";
    static const char index[] = "xrefctl: a fault while reading the index, even after a check of "
                                "it; delete the index folder, and please report this\n";
    recovery_start_again();
    const char *message = current_session->is_portable ? portable : index;
    if (write(STDERR_FILENO, message, strlen(message)) < 0)
        _exit(EXIT_ERROR);
    _exit(EXIT_ERROR);
}

void recovery_prepare(Session *session, char **arguments)
{
    current_session = session;
    first_arguments = arguments;
    is_second_run = strcmp(arguments[0], second_run_name) == 0;
    if (is_second_run)
        session->options.no_sync = false;
    if (session->options.folder)
        first_folder = open(".", O_PATH | O_CLOEXEC);
    xref_on_fault(handle_fault);
}
