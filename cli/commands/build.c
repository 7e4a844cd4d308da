#include "commands/build.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/temporary.h"
#include "output/disk.h"

static XrefStatus run_command(const Session *session, const char **arguments)
{
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int result = 0;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return FAIL_NO_MEMORY();
    int error = posix_spawn_file_actions_addchdir_np(&actions, session->root);
    if (error == 0)
        error = posix_spawnp(&child, arguments[0], &actions, NULL, (char **)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        return FAIL(XREF_SYSTEM, "cannot run %s from the root: %s; nothing was acknowledged",
                    arguments[0], strerror(error));
    if (waitpid(child, &result, 0) != child)
        return FAIL_SYSTEM("cannot wait for %s; nothing was acknowledged", arguments[0]);
    if (result == 0)
        return XREF_OK;
    return FAIL(XREF_SYSTEM, "%s %s %d; nothing was acknowledged, so the list stays pending",
                arguments[0], WIFEXITED(result) ? "exited with status" : "was ended by signal",
                WIFEXITED(result) ? WEXITSTATUS(result) : WTERMSIG(result));
}

/* Runs the command on as many files from `*next` on as fit. */
static XrefStatus run_on_some(Session *session, const SliceArray *files, size_t *next)
{
    Arena *arena = &session->arena;
    ARRAY(const char *) arguments = {0};
    for (char **word = session->options.exec; *word; word++)
        ARRAY_PUSH(arena, &arguments, *word);
    /* Half is left for the environment. */
    for (long room = sysconf(_SC_ARG_MAX) / 2; *next < files->count && room > 0; ++*next) {
        const char *path = files->items[*next].data;
        ARRAY_PUSH(arena, &arguments,
                   path[0] == '-' ? arena_format(arena, "./%s", path).data : path);
        room -= (long)(files->items[*next].length + sizeof path + 3);
    }
    ARRAY_PUSH(arena, &arguments, NULL);
    if (arena->failed || arguments.count < 2)
        return FAIL_NO_MEMORY();
    return run_command(session, arguments.items);
}

static XrefStatus run_on_all(Session *session, const SliceArray *files, const SliceArray *removed,
                             const char *removals_path)
{
    Buffer removals = buffer_on(&session->arena);
    for (size_t i = 0; i < removed->count; i++) {
        if (!session->options.nul && slice_contains(removed->items[i], '\n'))
            return FAIL(XREF_INVALID, "the name of the removed \"%s\" holds a line break; use -0",
                        removed->items[i].data);
        buffer_append(&removals, removed->items[i]);
        buffer_append_byte(&removals, session->options.nul ? '\0' : '\n');
    }
    if (setenv("XREF_REMOVED", removals_path, 1) != 0)
        return FAIL_NO_MEMORY();
    size_t next = 0;
    do {
        TRY(write_whole_file(removals_path, next == 0 ? buffer_slice(&removals) : EMPTY_SLICE));
        TRY(run_on_some(session, files, &next));
    } while (next < files->count);
    return XREF_OK;
}

XrefStatus run_build(Session *session, const SliceArray *files, const SliceArray *removed)
{
    const char *folder = getenv("TMPDIR");
    char *path = (char *)arena_format(&session->arena, "%s/xref-removed-XXXXXX",
                                      folder && folder[0] == '/' ? folder : "/tmp")
                     .data;
    TRY(arena_status(&session->arena));
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return FAIL_SYSTEM("cannot make %s; set TMPDIR to a writable folder", path);
    temporary_remember(path);
    close(descriptor);
    XrefStatus status = run_on_all(session, files, removed, path);
    unlink(path);
    temporary_forget(path);
    return status;
}
