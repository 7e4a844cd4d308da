/* xrefd: keeps the index of one tree up to date. */
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "base/error.h"
#include "folder.h"
#include "log.h"
#include "rpc/server.h"

static const char usage[] =
    "usage: xrefd (--foreground | --once) [-C ROOT] [--db DIR]\n"
    "\n"
    "Keeps the index of a tree up to date. `xrefctl start` runs it in the background.\n"
    "\n"
    "  --foreground     watch and serve until SIGTERM, logging to standard error\n"
    "  --once           catch up and exit\n"
    "  -C ROOT          the tree (default: this folder)\n"
    "  --db DIR         the index folder (default: ROOT/.xref)\n"
    "  --connection FD  serve this open socket; without --once, go to the background\n"
    "  --version, --help\n";

typedef struct {
    const char *root;
    const char *folder;
    int connection; /* -1 if there is none */
    bool is_once;
    bool is_foreground;
} Options;

/* Another daemon has the root. To the xrefctl that started this one, that is as good. */
enum { EXIT_ALREADY_RUNNING = 1, EXIT_ERROR = 2 };

static size_t number_from_environment(const char *name, size_t fallback)
{
    uint64_t number;
    return slice_to_number(slice_of(getenv(name)), &number) && number > 0 ? number : fallback;
}

static XrefStatus serve(Server *server, const Options *options, Arena *arena)
{
    Indexer *indexer = &server->indexer;
    char root[PATH_MAX];
    if (!realpath(options->root, root))
        return FAIL_SYSTEM("cannot find the tree %s", options->root);
    server->root = arena_copy(arena, slice_of(root)).data;
    const char *folder =
        options->folder ? options->folder : arena_format(arena, "%s/.xref", root).data;
    TRY(folder_prepare(arena, folder, &indexer->index_folder));
    if (chdir(root) != 0)
        return FAIL_SYSTEM("cannot enter the tree %s", root);
    folder = indexer->index_folder;
    if (!options->is_once)
        TRY(folder_listen(arena, folder, &server->listener));
    TRY(folder_open_store(arena, folder, number_from_environment("XREF_MAP_SIZE", 0),
                          &indexer->store));
    if (options->is_once && options->connection < 0)
        return indexer_catch_up(indexer);

    if (options->connection >= 0)
        TRY(server_add_connection(server, options->connection));
    if (options->is_once)
        return server_run(server);
    if (!options->is_foreground)
        TRY(folder_start_log(arena, folder));
    log_line("xrefd %s is watching %s", xref_version(), root);
    TRY(server_run(server));
    log_line("stopped");
    return XREF_OK;
}

static int run(const Options *options)
{
    Arena arena = {0};
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    Server server = {.listener = -1};
    server.indexer.thread_count =
        number_from_environment("XREF_THREADS", processors > 0 ? (size_t)processors : 1);
    watcher_open(&server.indexer.watcher, !options->is_once,
                 number_from_environment("XREF_MAX_WATCHES", 0));
    landmarks_clear(&server.indexer.landmarks);

    XrefStatus status = serve(&server, options, &arena);
    bool is_second = status == XREF_ABSENT && options->connection >= 0;
    if (status != XREF_OK && !is_second)
        (void)fprintf(stderr, "xrefd: %s\n", xref_last_error());
    if (server.listener >= 0 && server.indexer.store && !xref_is_detached(server.indexer.store))
        unlink(arena_format(&arena, "%s/" SOCKET_NAME, server.indexer.index_folder).data);
    xref_close(server.indexer.store);
    watcher_close(&server.indexer.watcher);
    landmarks_clear(&server.indexer.landmarks);
    arena_release(&arena);
    return status == XREF_OK ? EXIT_SUCCESS : is_second ? EXIT_ALREADY_RUNNING : EXIT_ERROR;
}

int main(int count, char **arguments)
{
    static const struct option known[] = {
        {"foreground", no_argument, NULL, 'f'},
        {"once", no_argument, NULL, 'o'},
        {"db", required_argument, NULL, 'd'},
        {"help", no_argument, NULL, 'h'},
        {"connection", required_argument, NULL, 'c'},
        {"version", no_argument, NULL, 'v'},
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
        else if (option == 'o')
            options.is_once = true;
        else if (option == 'C')
            options.root = optarg;
        else if (option == 'd')
            options.folder = optarg;
        else if (option == 'c' && slice_to_number(slice_of(optarg), &number) && number <= INT_MAX)
            options.connection = (int)number;
        else
            is_valid = false;
    }
    if (!is_valid || optind < count ||
        !(options.is_once || options.is_foreground || options.connection >= 0)) {
        (void)fputs(usage, stderr);
        return EXIT_ERROR;
    }
    return run(&options);
}
