#include "client/session.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "client/client.h"
#include "protocol/index_place.h"

static bool exists(Arena *arena, Slice folder, const char *name)
{
    return access(arena_format(arena, "%.*s/%s", SLICE_ARGUMENTS(folder), name).data, F_OK) == 0;
}

static bool is_marked_as_root(Arena *arena, Slice folder)
{
    if (exists(arena, folder, ".xref") || exists(arena, folder, ".xrefconfig"))
        return true;
    const char *root = folder.length ? arena_copy(arena, folder).data : "/";
    const char *index;
    return index_home() && default_index_folder(arena, root, &index) == XREF_OK &&
           access(index, F_OK) == 0;
}

static bool is_top_of_work_tree(Arena *arena, Slice folder)
{
    return exists(arena, folder, ".git");
}

static const char *find_upward(Arena *arena, const char *start,
                               bool (*is_wanted)(Arena *arena, Slice folder))
{
    for (Slice folder = slice_of(start);; folder = path_folder(folder)) {
        if (is_wanted(arena, folder))
            return folder.length ? arena_copy(arena, folder).data : "/";
        if (folder.length == 0)
            return NULL;
    }
}

/* Whether a root above a work tree answers for it. An index that an editor once made in the home
 * folder does not: it is in no checkout, and has no settings. */
static bool answers_for(Arena *arena, const char *root, const char *top)
{
    const char *below = top + strlen(root);
    return (exists(arena, slice_of(root), ".xrefconfig") ||
            find_upward(arena, root, is_top_of_work_tree)) &&
           tree_covers(arena, root, below + (*below == '/'));
}

static const char *find_root(Arena *arena, const char *here)
{
    const char *marked = find_upward(arena, here, is_marked_as_root);
    if (marked && strcmp(marked, here) == 0)
        return marked;
    const char *top = find_upward(arena, here, is_top_of_work_tree);
    if (!marked || !top)
        return marked ? marked : top;
    return strlen(top) <= strlen(marked) || answers_for(arena, marked, top) ? marked : top;
}

XrefStatus session_locate(Session *session, bool may_start_here)
{
    const Options *options = &session->options;
    char here[PATH_MAX];
    if (options->folder && chdir(options->folder) != 0)
        return FAIL_SYSTEM("cannot enter %s", options->folder);
    if (!getcwd(here, sizeof here))
        return FAIL_SYSTEM("cannot find the working folder");
    session->here = arena_copy(&session->arena, slice_of(here)).data;

    const char *root = find_root(&session->arena, session->here);
    /* With --db there is no .xref folder to mark the root, so the working folder is taken. */
    if (!root && !may_start_here && !options->database)
        return FAIL(XREF_INVALID,
                    "%s is in no indexed tree and no git work tree; run "
                    "`xrefctl index` at the top of your sources",
                    here);
    struct stat database;
    session->is_portable =
        options->database && stat(options->database, &database) == 0 && S_ISREG(database.st_mode);
    session->root = root ? root : session->here;
    session->index_folder = options->database;
    if (!session->index_folder)
        TRY(default_index_folder(&session->arena, session->root, &session->index_folder));
    return arena_status(&session->arena);
}

XrefStatus session_check_store(const Session *session)
{
    if (xref_is_detached(session->store))
        return FAIL(XREF_DAMAGED, "the index in %s was replaced meanwhile; try again",
                    session->index_folder);
    return XREF_OK;
}

XrefStatus session_open_store(Session *session)
{
    if (!session->options.no_sync && !session->is_portable)
        TRY(client_call(session, "sync", NULL));
    if (session->store)
        return session_check_store(session);
    XrefStatus status = xref_open(session->index_folder, NULL, &session->store);
    XrefTotals totals;
    if (status == XREF_OK && session->options.no_sync) {
        TRY(xref_totals(session->store, &totals));
        if (!totals.is_complete)
            return FAIL(XREF_INVALID, "the first index is not finished; run `xrefctl index`");
    }
    return status == XREF_ABSENT ? XREF_INVALID : status;
}

Slice session_path(Session *session, Slice written)
{
    Arena *arena = &session->arena;
    if (session->is_portable)
        return path_resolve(arena, EMPTY_SLICE, written);
    Slice root = path_resolve(arena, EMPTY_SLICE, slice_of(session->root));
    char real[PATH_MAX];
    /* What does not exist from here may be a path that xrefctl printed, which is from the root. */
    bool is_found = realpath(arena_copy(arena, written).data, real) != NULL;
    if (!is_found && !slice_starts_with(written, SLICE("/")))
        return path_resolve(arena, EMPTY_SLICE, written);
    Slice path = path_resolve(arena, EMPTY_SLICE, is_found ? slice_of(real) : written);
    return path_is_within(path, root) ? path_below(root, path) : written;
}
