/* `doctor`: what could keep xref from working here, and the cure for each finding. */
#include <inttypes.h>
#include <sys/statvfs.h>

#include "client.h"
#include "commands/commands.h"
#include "watch/silent.h"

enum { LEAST_FREE_MEGABYTES = 256, FEWEST_WATCHES = 65536 };

/* With no `cure`, all is well. */
static void report(Session *session, Slice finding, const char *cure)
{
    buffer_append_string(&session->output.held, cure ? "problem: " : "ok:      ");
    output_text(&session->output, cure ? STYLE_PROBLEM : STYLE_PLAIN, finding);
    buffer_format(&session->output.held, "%s%s\n", cure ? "\n  cure:  " : "", cure ? cure : "");
    session->exit_status |= cure != NULL;
}

static void check_watch_limit(Session *session)
{
    char line[32] = "";
    uint64_t limit = 0;
    FILE *file = fopen("/proc/sys/fs/inotify/max_user_watches", "re");
    bool is_read = file && fgets(line, sizeof line, file);
    if ((file && fclose(file) != 0) || !is_read ||
        !slice_to_number(slice_trim(slice_of(line)), &limit))
        report(session, SLICE("the limit on watches cannot be read"), "mount /proc");
    else
        report(session,
               arena_format(&session->arena, "inotify can watch %" PRIu64 " folders", limit),
               limit < FEWEST_WATCHES ? "sudo sysctl fs.inotify.max_user_watches=524288" : NULL);
}

static void check_file_system(Session *session)
{
    const char *name = silent_file_system(session->root);
    if (name)
        report(session,
               arena_format(&session->arena, "the tree is on %s, which misses events", name),
               "move it to a local disk, or each command has to scan it");
    else
        report(session, SLICE("the tree's file system reports changes"), NULL);
}

static XrefStatus check_free_space(Session *session)
{
    struct statvfs disk;
    if (statvfs(session->index_folder, &disk) != 0 && statvfs(session->root, &disk) != 0)
        return FAIL_SYSTEM("cannot measure the free space for %s", session->index_folder);
    uint64_t megabytes = (uint64_t)disk.f_bavail * disk.f_frsize >> 20;
    report(session,
           arena_format(&session->arena, "%" PRIu64 " MB are free for the index", megabytes),
           megabytes < LEAST_FREE_MEGABYTES ? "free some, or keep the index elsewhere with --db"
                                            : NULL);
    return XREF_OK;
}

static void check_running_daemon(Session *session, const msgpack_object *status)
{
    Slice version = wire_field_text(status, "version");
    Slice reason = wire_field_text(status, "degraded_reason");
    report(session,
           arena_format(&session->arena, "the daemon answers, and is version %.*s",
                        SLICE_ARGUMENTS(version)),
           is_from_older_daemon(status) ? "`xrefctl start` replaces it with the newer one" : NULL);
    if (reason.length > 0)
        report(session,
               arena_format(&session->arena, "some folders are not watched: %.*s",
                            SLICE_ARGUMENTS(reason)),
               "lift that limit or exclude large folders, or each command has to scan them");
}

static void check_daemon(Session *session)
{
    Client client;
    const msgpack_object *result = NULL;
    XrefStatus status = client_open_running(&client, session, "status", &result);
    if (status == XREF_OK)
        check_running_daemon(session, result);
    else if (status == XREF_ABSENT)
        report(session, SLICE("no daemon runs; `xrefctl start` saves each command a scan"), NULL);
    else
        report(session, slice_of(xref_last_error()), "mend that, then run `xrefctl start`");
    client_close(&client);
}

XrefStatus run_doctor(Session *session, const Command *command)
{
    (void)command;
    check_watch_limit(session);
    check_file_system(session);
    TRY(check_free_space(session));
    check_daemon(session);
    if (xref_is_suspect(session->index_folder))
        report(session, SLICE("the index may be damaged"),
               "`xrefctl index` checks and rebuilds it");
    return XREF_OK;
}
