/* xrefd keeps the index of one tree up to date. This file reads the options, prepares the index
 * folder, and runs the server of rpc/server.h, as a daemon or for one catch-up. */
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/temporary.h"
#include "base/threads.h"
#include "pipeline/recovery.h"
#include "protocol/index_place.h"
#include "rpc/index_folder.h"
#include "rpc/log.h"
#include "rpc/server.h"

static const char usage[] =
    "usage: xrefd (--foreground | --background | --once | --covers DIR) [-C ROOT] [--db DIR]\n"
    "\n"
    "Keeps the index of a tree up to date. `xrefctl start` runs it in the background.\n"
    "\n"
    "  --foreground     watch and serve until SIGTERM, logging to standard error\n"
    "  --background     likewise, but leave the terminal and log to the index folder\n"
    "  --once           catch up and exit\n"
    "  --covers DIR     exit with 0 if this folder below the root is indexed, and else with 1\n"
    "  -C ROOT          the tree (default: this folder)\n"
    "  --db DIR         the index folder (default: ROOT/.xref, or one in $XREF_INDEX_HOME)\n"
    "  --connection FD  serve this open socket too, or with --once until it closes\n"
    "  --version, --help\n";

typedef struct {
    const char *root;
    const char *folder;
    const char *covered; /* the folder that --covers asks about */
    int connection;      /* -1 if there is none */
    bool is_once;
    bool is_foreground;
    bool is_background;
} Options;

/* EXIT_ALREADY_RUNNING means that another daemon serves this tree. The xrefctl that started this
 * one then uses that daemon. */
enum { EXIT_ALREADY_RUNNING = 1, EXIT_NOT_COVERED = 1, EXIT_ERROR = 2 };

static size_t number_from_environment(const char *name, size_t fallback)
{
    uint64_t number;
    return slice_to_number(slice_of(getenv(name)), &number) && number > 0 ? number : fallback;
}

static XrefStatus enter_tree(Server *server, const Options *options, Arena *arena)
{
    char root[PATH_MAX];
    if (!realpath(options->root, root))
        return FAIL_SYSTEM("cannot find the tree %s", options->root);
    server->root = arena_copy(arena, slice_of(root)).data;
    const char *folder = options->folder;
    if (!folder)
        TRY(default_index_folder(arena, root, &folder));
    TRY(folder_prepare(arena, folder, &server->indexer.index_folder));
    return chdir(root) == 0 ? XREF_OK : FAIL_SYSTEM("cannot enter the tree %s", root);
}

static XrefStatus serve_once(Server *server)
{
    if (server->connections) {
        restart_after_faults(NULL); /* the client tries again */
        return server_run(server);
    }
    XrefStatus status = catch_up_or_repair(&server->indexer);
    Arena arena = {0};
    SliceArray notices = notices_describe(&server->indexer, &arena, server->indexer.notices);
    for (size_t i = 0; i < notices.count; i++)
        print_message("xrefd: %s", notices.items[i].data);
    Slice warning = unreadable_warning(&server->indexer.unreadable, &arena);
    if (warning.length > 0)
        print_message("xrefd: %s", warning.data);
    arena_release(&arena);
    return status;
}

static XrefStatus serve(Server *server, const Options *options, Arena *arena)
{
    TRY(enter_tree(server, options, arena));
    if (options->connection >= 0 && fcntl(options->connection, F_SETFD, FD_CLOEXEC) != 0)
        return FAIL_SYSTEM("cannot use the connection");
    if (options->connection >= 0)
        TRY(server_add_connection(server, options->connection));

    const char *folder = server->indexer.index_folder;
    const char *root = server->root;
    const char *mode = options->is_foreground ? "--foreground" : "--background";
    const char *arguments[] = {
        "xrefd", options->is_once ? "--once" : mode, "-C", root, "--db", folder, NULL};
    restart_after_faults((char **)arguments);
    if (options->is_once)
        return serve_once(server);

    TRY(folder_lock_and_listen(arena, folder, &server->folder_lock));
    watcher_watch_mounts(&server->indexer.watcher);
    /* The daemon must notice when the tree is deleted. If the index folder is inside the tree, its
     * deletion shows that; otherwise only the parent folder gets an event. */
    if (!path_is_within(slice_of(folder), slice_of(root)))
        watcher_watch_parent(&server->indexer.watcher);
    /* In the foreground the store is opened at once, so that a supervisor such as systemd sees a
     * failure to start. */
    TRY(options->is_foreground ? open_sound_store(&server->indexer)
                               : folder_start_log(arena, folder));
    log_line("xrefd %s is watching %s", xref_version(), root);
    TRY(server_run(server));
    log_line("stopped");
    return XREF_OK;
}

static int run(const Options *options)
{
    memory_keep_freed();
    Arena arena = {0};
    Server server = {.folder_lock = {-1, -1}};
    server.indexer.map_size = number_from_environment("XREF_MAP_SIZE", 0);
    (void)signal(SIGXFSZ, SIG_IGN); /* a full quota is an error like any other */
    (void)signal(SIGCHLD, SIG_DFL); /* if it was ignored, no child could be waited for */
    temporaries_delete_on_signals();
    server.indexer.thread_count = thread_count();
    indexer_open(&server.indexer, !options->is_once,
                 number_from_environment("XREF_MAX_WATCHES", 0));

    XrefStatus status = serve(&server, options, &arena);
    bool is_second = status == XREF_ABSENT && options->connection >= 0;
    if (status != XREF_OK && !is_second)
        print_message("xrefd: %s", xref_last_error());
    server_close(&server);
    folder_mark_clean_stop(&arena, server.indexer.index_folder, &server.folder_lock);
    indexer_close(&server.indexer);
    arena_release(&arena);
    return status == XREF_OK ? EXIT_SUCCESS : is_second ? EXIT_ALREADY_RUNNING : EXIT_ERROR;
}

static int tell_whether_covered(const Options *options)
{
    Indexer indexer = {0};
    bool is_covered = false;
    indexer_open(&indexer, false, 0);
    XrefStatus status = chdir(options->root) == 0
                            ? indexer_covers(&indexer, slice_of(options->covered), &is_covered)
                            : FAIL_SYSTEM("cannot enter the tree %s", options->root);
    indexer_close(&indexer);
    if (status == XREF_OK)
        return is_covered ? EXIT_SUCCESS : EXIT_NOT_COVERED;
    print_message("xrefd: in %s: %s", options->root, xref_last_error());
    return EXIT_ERROR;
}

int main(int count, char **arguments)
{
    static const struct option known[] = {
        {"foreground", no_argument, NULL, 'f'},
        {"background", no_argument, NULL, 'b'},
        {"once", no_argument, NULL, 'o'},
        {"db", required_argument, NULL, 'd'},
        {"help", no_argument, NULL, 'h'},
        {"connection", required_argument, NULL, 'c'},
        {"version", no_argument, NULL, 'v'},
        {"covers", required_argument, NULL, 'i'},
        {0},
    };
    Options options = {.root = ".", .connection = -1};
    bool is_valid = true;
    uint64_t number = 0;
    int option;
    while ((option = getopt_long(count, arguments, "C:h", known, NULL)) != -1) {
        if (option == 'h' || option == 'v')
            return (option == 'h' ? fputs(usage, stdout) : printf("xrefd %s\n", xref_version())) < 0
                       ? EXIT_ERROR
                       : EXIT_SUCCESS;
        if (option == 'f')
            options.is_foreground = true;
        else if (option == 'b')
            options.is_background = true;
        else if (option == 'o')
            options.is_once = true;
        else if (option == 'C')
            options.root = optarg;
        else if (option == 'i' && path_is_plain(slice_of(optarg)))
            options.covered = optarg;
        else if (option == 'd')
            options.folder = optarg;
        else if (option == 'c' && slice_to_number(slice_of(optarg), &number) && number <= INT_MAX)
            options.connection = (int)number;
        else
            is_valid = false;
    }
    if (!is_valid || optind < count ||
        options.is_once + options.is_foreground + options.is_background +
                (options.covered != NULL) !=
            1) {
        (void)fputs(usage, stderr);
        return EXIT_ERROR;
    }
    return options.covered ? tell_whether_covered(&options) : run(&options);
}
