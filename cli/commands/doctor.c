/* `doctor`: what could keep xref from working here, and the cure for each problem. */
#include <inttypes.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/map.h"
#include "base/path.h"
#include "client/client.h"
#include "client/outline.h"
#include "commands/commands.h"
#include "protocol/file_systems.h"
#include "protocol/index_place.h"
#include "site/tree.h"

enum { LEAST_FREE_MEGABYTES = 256 };

/* Prints a problem and its cure, or with a NULL `cure` a check that passed. */
static void report(Session *session, Slice message, const char *cure)
{
    buffer_append_string(&session->output.held, cure ? "problem: " : "ok:      ");
    output_text(&session->output, cure ? STYLE_PROBLEM : STYLE_PLAIN, message);
    buffer_format(&session->output.held, "%s%s\n", cure ? "\n  cure:  " : "", cure ? cure : "");
    session->exit_status |= cure != NULL;
}

static bool read_watch_limit(uint64_t *limit)
{
    char line[32] = "";
    FILE *file = fopen("/proc/sys/fs/inotify/max_user_watches", "re");
    bool is_read = file && fgets(line, sizeof line, file);
    return (!file || fclose(file) == 0) && is_read &&
           slice_to_number(slice_trim(slice_of(line)), limit);
}

/* Counts the folders that have an indexed file somewhere below them. */
static XrefStatus count_folders(Session *session, size_t *count)
{
    FileArray files = {0};
    Map folders = map_on(&session->arena);
    TRY(load_files(session->store, &session->arena, &files));
    for (size_t i = 0; i < files.count; i++)
        add_folders_above(&folders, files.items[i].path);
    *count = folders.entries.count;
    return arena_status(&session->arena);
}

/* The user's other programs share the limit, and folders with no source need watches too. So the
 * sources should take no more than half. */
static XrefStatus check_watch_limit(Session *session)
{
    uint64_t limit;
    if (!read_watch_limit(&limit)) {
        report(session, SLICE("the limit on watches cannot be read"), "mount /proc");
        return XREF_OK;
    }
    size_t folder_count = 0;
    Buffer message = buffer_on(&session->arena);
    buffer_format(&message, "inotify can watch %" PRIu64 " folders", limit);
    if (session->store) {
        TRY(count_folders(session, &folder_count));
        buffer_format(&message, ", and the sources take %zu", folder_count);
    }
    Slice cure = arena_format(&session->arena, "sudo sysctl fs.inotify.max_user_watches=%zu",
                              4 * folder_count);
    report(session, buffer_slice(&message), 2 * folder_count > limit ? cure.data : NULL);
    return XREF_OK;
}

static void check_file_system(Session *session)
{
    const char *name = unwatchable_file_system(session->root);
    if (name)
        report(session,
               arena_format(&session->arena, "the tree is on %s, which misses events", name),
               "move it to a local disk, or each command has to scan it");
    else
        report(session, SLICE("the tree's file system reports changes"), NULL);
}

static void check_index_place(Session *session)
{
    Slice warning = unsafe_index_warning(&session->arena, session->index_folder);
    if (warning.length > 0)
        report(session, warning, UNSAFE_INDEX_CURE);
    else
        report(session, SLICE("the index folder is on a local file system"), NULL);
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

/* Returns whether other commands can go ahead as they are. */
static bool check_daemon(Session *session)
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
    bool is_usable = status == XREF_OK ? !is_from_older_daemon(result) : status == XREF_ABSENT;
    client_close(&client);
    return is_usable;
}

/* Catching up also tests xrefd and the settings. It is skipped where it would build or rebuild the
 * index, since `doctor` should not start that much work unasked. */
static void check_index(Session *session)
{
    if (access(session->index_folder, F_OK) != 0)
        report(session, SLICE("there is no index yet; `xrefctl index` makes one"), NULL);
    else if (xref_is_suspect(session->index_folder))
        report(session, SLICE("the index may be damaged"),
               "`xrefctl index` checks and rebuilds it");
    else if (session_open_store(session) == XREF_OK)
        report(session, SLICE("the index is up to date"), NULL);
    else
        report(session, slice_of(xref_last_error()), "mend that, then run `xrefctl index`");
}

XrefStatus run_doctor(Session *session, const Command *command)
{
    (void)command;
    check_file_system(session);
    check_index_place(session);
    TRY(check_free_space(session));
    if (check_daemon(session))
        check_index(session);
    return check_watch_limit(session);
}
