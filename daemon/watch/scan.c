#include "watch/scan.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/path.h"
#include "input/file.h"
#include "protocol/wire.h"

/* Names that change how the rest of their folder is scanned. */
enum { HAS_GIT = 1 << 0, HAS_IGNORE_FILE = 1 << 1, HAS_SITE = 1 << 2, MAY_HAVE_ANY = 7 };

typedef struct Folder Folder;
struct Folder {
    Slice path;
    const Folder *parent;
    bool is_link;
    bool is_ignored;    /* so only what git tracks in it is taken */
    Checkout *checkout; /* set for the root, and for the top of a nested checkout */
    size_t first_rule;  /* the earlier ones in `Scan.ignored` are an outer checkout's */
};

typedef ARRAY(Folder) FolderArray;

static void add_failure(Scan *scan, Slice path, int error)
{
    if (error != ENOENT && error != ENOTDIR)
        ARRAY_PUSH(scan->arena, &scan->found,
                   (FoundFile){arena_copy(scan->arena, path), .error = error});
}

static void add_problem(Scan *scan, Slice path, const char *problem)
{
    ARRAY_PUSH(scan->arena, &scan->found, (FoundFile){path, .problem = problem});
}

/* ---- What is left out ------------------------------------------------------------------------ */

static bool is_same_file(const struct stat *left, const struct stat *right)
{
    return left->st_ino == right->st_ino && left->st_dev == right->st_dev;
}

bool scan_has_route_to(const Scan *scan, const struct stat *folder)
{
    for (size_t i = 0; i < scan->chosen.count; i++) {
        const ChosenLink *link = &scan->chosen.items[i];
        if (link->is_followed && is_same_file(&link->target, folder))
            return true;
    }
    return is_same_file(&scan->root, folder);
}

static bool is_excluded(const Scan *scan, Slice path, const struct stat *status)
{
    Slice name = path_name(path);
    bool is_folder = S_ISDIR(status->st_mode);
    return (name.data[0] == '.' && word_is_among(name, ".git .hg .svn .xref")) ||
           (is_folder &&
            (is_same_file(status, &scan->index_folder) || scan_has_route_to(scan, status))) ||
           is_ignored(&scan->excluded, path, is_folder);
}

static bool git_ignores(const Scan *scan, const Folder *folder, Slice path, bool is_folder)
{
    IgnoreRules rules = {.count = scan->ignored.count - folder->first_rule};
    rules.items = rules.count ? scan->ignored.items + folder->first_rule : NULL;
    return folder->is_ignored || is_ignored(&rules, path, is_folder);
}

/* Asks each checkout from `folder` upward. */
static bool git_tracks(Scan *scan, const Folder *folder, Slice path, bool or_below)
{
    for (; folder; folder = folder->parent) {
        Checkout *checkout = folder->checkout;
        if (checkout && (checkout_tracks(checkout, scan->arena, path) ||
                         (or_below && checkout_tracks_below(checkout, scan->arena, path))))
            return true;
    }
    return false;
}

/* ---- The entries of a folder ----------------------------------------------------------------- */

static const ChosenLink *chosen_link(const Scan *scan, Slice path)
{
    for (size_t i = 0; i < scan->chosen.count; i++) {
        if (slice_equal(scan->chosen.items[i].path, path))
            return &scan->chosen.items[i];
    }
    return NULL;
}

static void add_file(Scan *scan, Slice path, const struct stat *status)
{
    struct stat target;
    if (S_ISLNK(status->st_mode) && stat(path.data, &target) == 0 && S_ISDIR(target.st_mode)) {
        add_problem(scan, path,
                    chosen_link(scan, path)
                        ? "a symbolic link to a folder that is indexed under another name"
                        : "a symbolic link to a folder; to index that, name the link with "
                          "`follow` under [index] in .xrefconfig");
        return;
    }
    ARRAY_PUSH(scan->arena, &scan->found,
               (FoundFile){path, status->st_mode, (uint64_t)status->st_size,
                           stamp_at(scan->start_time, status), .raw_stamp = raw_stamp_of(status)});
}

/* Adds a file to what was found, or a folder to `folders`. `at` is the open folder, or AT_FDCWD.
 * `wanted` is `path` itself, a path below it, or a folder that holds it. */
static void scan_entry(Scan *scan, const Folder *folder, int at, Slice path, Slice wanted,
                       FolderArray *folders)
{
    struct stat status = {0};
    const char *name = at == AT_FDCWD ? path.data : path_name(path).data;
    int error = fstatat(at, name, &status, AT_SYMLINK_NOFOLLOW) == 0 ? 0 : errno;
    if (scan->hard_links && S_ISREG(status.st_mode) && status.st_nlink > 1)
        hard_links_add(scan->hard_links, path, &status);
    if (is_excluded(scan, path, &status))
        return;
    const ChosenLink *link = S_ISLNK(status.st_mode) ? chosen_link(scan, path) : NULL;
    bool is_followed = link && link->is_followed;
    bool is_folder = S_ISDIR(status.st_mode) || is_followed;
    bool is_ignored = !is_followed && git_ignores(scan, folder, path, is_folder);
    if (is_ignored && !git_tracks(scan, folder, path, is_folder || error != 0))
        return;
    bool is_wanted = wanted.length <= path.length;
    if (is_folder)
        ARRAY_PUSH(scan->arena, folders,
                   (Folder){path, folder, is_followed, is_ignored, NULL, folder->first_rule});
    else if (error != 0)
        add_failure(scan, is_wanted ? path : wanted, error);
    else if (is_wanted)
        add_file(scan, path, &status);
}

/* ---- Folders --------------------------------------------------------------------------------- */

static bool has_entry(const Scan *scan, const Folder *folder, const char *name)
{
    return access(path_join(scan->arena, folder->path, slice_of(name)).data, F_OK) == 0;
}

/* A checkout in an ignored folder counts only as a submodule, which git tracks by its own path. */
static void enter_checkout(Scan *scan, Folder *folder)
{
    if (folder->is_ignored && !git_tracks(scan, folder->parent, folder->path, false))
        return;
    Checkout *checkout = checkouts_get(scan->checkouts, scan->watcher, folder->path);
    scan->arena->failed |= !checkout || checkout->arena.failed;
    if (!checkout || !checkout->exists)
        return;
    folder->checkout = checkout;
    folder->is_ignored = false;
    folder->first_rule = scan->ignored.count;
    for (size_t i = 0; i < checkout->rules.count; i++)
        ARRAY_PUSH(scan->arena, &scan->ignored, checkout->rules.items[i]);
}

/* Like git, this passes over one that is a link or a folder. */
static void read_ignore_file(Scan *scan, const Folder *folder, bool reports)
{
    Slice path = path_join(scan->arena, folder->path, SLICE(".gitignore"));
    Slice lines;
    int error = read_text_file(scan->arena, path.data, &lines);
    if (error == 0)
        ignore_rules_add(scan->arena, &scan->ignored, folder->path, lines);
    else if (reports && error != ENOENT && error != ELOOP && error != EINVAL)
        add_problem(
            scan, path,
            arena_format(scan->arena, "its rules are not obeyed: %s", why_unread(error)).data);
}

/* Takes on the folder's rules. Returns false if it holds a site, which `xrefctl html` marks. */
static bool enter(Scan *scan, Folder *folder, unsigned names, bool is_wanted)
{
    bool is_root = folder->path.length == 0;
    if (!is_root && (names & HAS_SITE) && has_entry(scan, folder, SITE_MARKER))
        return false;
    if (is_root || ((names & HAS_GIT) && has_entry(scan, folder, ".git")))
        enter_checkout(scan, folder);
    if ((names & HAS_IGNORE_FILE) && !folder->is_ignored)
        read_ignore_file(scan, folder, is_wanted);
    return true;
}

/* Returns the HAS_* bits of the names. */
static unsigned read_listing(Scan *scan, Slice folder, DIR *listing, SliceArray *paths)
{
    unsigned names = 0;
    const struct dirent *entry;
    for (errno = 0; (entry = readdir(listing)) && !scan->arena->failed; errno = 0) {
        Slice name = slice_of(entry->d_name);
        if (slice_is(name, ".") || slice_is(name, ".."))
            continue;
        names |= (slice_is(name, ".git") ? HAS_GIT : 0) |
                 (slice_is(name, ".gitignore") ? HAS_IGNORE_FILE : 0) |
                 (slice_is(name, SITE_MARKER) ? HAS_SITE : 0);
        ARRAY_PUSH(scan->arena, paths, path_join(scan->arena, folder, name));
    }
    if (errno != 0)
        add_failure(scan, folder, errno);
    return names;
}

/* The listing is closed before any folder in it is opened, so depth costs no descriptors. */
static void scan_all_entries(Scan *scan, Folder *folder, FolderArray *folders)
{
    DIR *listing = opendir(folder->path.length ? folder->path.data : ".");
    if (!listing) {
        add_failure(scan, folder->path, errno);
        return;
    }
    SliceArray paths = {0};
    bool is_entered = enter(scan, folder, read_listing(scan, folder->path, listing, &paths), true);
    for (size_t i = 0; is_entered && i < paths.count && !scan->arena->failed; i++)
        scan_entry(scan, folder, dirfd(listing), paths.items[i], folder->path, folders);
    closedir(listing);
}

/* Takes only the entry that leads to `wanted`. */
static void scan_one_entry(Scan *scan, Folder *folder, Slice wanted, FolderArray *folders)
{
    Slice rest = path_below(folder->path, wanted);
    Slice name;
    if (!enter(scan, folder, MAY_HAVE_ANY, false))
        return;
    if (slice_next(&rest, '/', &name))
        scan_entry(scan, folder, AT_FDCWD, path_join(scan->arena, folder->path, name), wanted,
                   folders);
    else
        scan->has_arrived = !folder->is_ignored;
}

static void scan_folder(Scan *scan, Folder *folder, Slice wanted)
{
    bool is_wanted = wanted.length <= folder->path.length && !scan->is_probing;
    /* An ignored folder on the way may have just gained its first tracked file. */
    if (is_wanted || folder->is_ignored)
        (folder->is_link ? watcher_add_linked : watcher_add)(scan->watcher, folder->path);
    size_t outer_rule_count = scan->ignored.count;
    FolderArray folders = {0};
    if (is_wanted)
        scan_all_entries(scan, folder, &folders);
    else
        scan_one_entry(scan, folder, wanted, &folders);
    for (size_t i = 0; i < folders.count && !scan->arena->failed; i++)
        scan_folder(scan, &folders.items[i], wanted);
    scan->ignored.count = outer_rule_count;

    const Checkout *checkout = folder->checkout;
    scan->arena->failed |= checkout && checkout->arena.failed;
    if (is_wanted && checkout && checkout->files.problem)
        add_problem(scan, path_join(scan->arena, folder->path, SLICE(".git")),
                    checkout->files.problem);
}

void scan_path(Scan *scan, Slice path)
{
    scan->start_time = stamp_clock();
    scan_folder(scan, &(Folder){.path = EMPTY_SLICE}, path);
}

bool scan_covers(Scan *scan, Slice folder)
{
    size_t found_count = scan->found.count;
    scan->is_probing = true;
    scan->has_arrived = false;
    scan_path(scan, folder);
    scan->is_probing = false;
    scan->found.count = found_count;
    return scan->has_arrived;
}
