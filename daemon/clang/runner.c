#include "clang/runner.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"
#include "base/path.h"
#include "clang/shared/exits.h"
#include "clang/shared/manifest.h"

#define HELPER_NAME "xref-clang"

enum { MOST_PROCESSES = 64 };

typedef struct {
    pid_t process;
    const CompileCommand *command;
} Running;

static XrefStatus find_helper(Arena *arena, const char **program)
{
    char self[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", self, sizeof self);
    Slice folder = path_folder((Slice){self, length > 0 ? (size_t)length : 0});
    *program = path_join(arena, folder, SLICE(HELPER_NAME)).data;
    if (folder.length > 0 && access(*program, X_OK) == 0)
        return XREF_OK;
    return FAIL(XREF_INVALID,
                "[clang] in .xrefconfig needs " HELPER_NAME " beside xrefd, and it is not there; "
                "install libclang-dev and build xref again, or drop the setting");
}

/* Returns 0 or an errno value. */
static int spawn_quietly(char *const *arguments, pid_t *process)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return error;
    for (int stream = STDIN_FILENO; error == 0 && stream <= STDERR_FILENO; stream++)
        error = posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    if (error == 0)
        error = posix_spawn(process, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static XrefStatus start(const Runner *runner, Arena *arena, const char *program, Running *unit)
{
    const CompileCommand *command = unit->command;
    const char *fixed[] = {program, runner->folder,
                           stored_path(arena, runner->folder, command->key, MANIFEST_ENDING).data,
                           command->directory.data, command->file.data};
    const char **arguments =
        ARENA_NEW_ARRAY(arena, const char *, COUNT_OF(fixed) + command->flags.count + 1);
    TRY(arena_status(arena));
    memcpy((void *)arguments, (const void *)fixed, sizeof fixed);
    for (size_t i = 0; i < command->flags.count; i++)
        arguments[COUNT_OF(fixed) + i] = command->flags.items[i].data;
    errno = spawn_quietly((char *const *)arguments, &unit->process);
    if (errno == 0)
        return XREF_OK;
    unit->process = 0;
    if (errno == E2BIG)
        return runner->finish(runner->context, command, "its flags are too long");
    return FAIL_SYSTEM("cannot run %s", program);
}

static XrefStatus finish(const Runner *runner, const CompileCommand *command, int result)
{
    int code = WIFEXITED(result) ? WEXITSTATUS(result) : -1;
    if (code == HELPER_CANNOT_WRITE)
        return FAIL(XREF_SYSTEM, HELPER_NAME " cannot write in %s; free some space, or memory",
                    runner->folder);
    if (code == HELPER_CANNOT_START)
        return FAIL(XREF_SYSTEM, HELPER_NAME " cannot start; install libclang again");
    bool is_late = WIFSIGNALED(result) && WTERMSIG(result) == SIGALRM;
    const char *failure = is_late ? "clang took too long" : "clang crashed";
    if (code == HELPER_REFUSED)
        failure = "clang cannot use the directory or the flags that the compile database gives";
    return runner->finish(runner->context, command, code == 0 ? NULL : failure);
}

/* Waits for one of the processes, and frees its slot. After a failure it only does that. */
static XrefStatus reap(const Runner *runner, Running *slots, size_t *count, XrefStatus status)
{
    int result = 0;
    pid_t ended = wait(&result);
    if (ended < 0 && errno != EINTR) {
        *count = 0;
        return FAIL_SYSTEM("cannot wait for " HELPER_NAME);
    }
    for (size_t i = 0; i < *count; i++) {
        if (slots[i].process != ended)
            continue;
        const CompileCommand *command = slots[i].command;
        slots[i] = slots[--*count];
        return status == XREF_OK ? finish(runner, command, result) : status;
    }
    return status;
}

XrefStatus run_units(const Runner *runner, Arena *arena, const CommandArray *commands)
{
    const char *program = NULL;
    if (commands->count > 0)
        TRY(find_helper(arena, &program));
    Running slots[MOST_PROCESSES];
    size_t running = 0;
    XrefStatus status = XREF_OK;
    for (size_t next = 0; running > 0 || (status == XREF_OK && next < commands->count);) {
        if (status != XREF_OK || next == commands->count || running == MOST_PROCESSES ||
            running >= runner->process_count) {
            status = reap(runner, slots, &running, status);
            continue;
        }
        slots[running] = (Running){.command = &commands->items[next++]};
        status = start(runner, arena, program, &slots[running]);
        running += slots[running].process != 0;
    }
    return status;
}
