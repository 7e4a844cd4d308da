#include "watch/scan.h"

#include <dirent.h>
#include <errno.h>
#include <time.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"
#include "rpc/wire.h"

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

static uint64_t stamp_of(const struct stat *status)
{
    /* File times tick coarsely: every few milliseconds, or every two seconds on old systems. */
    int64_t tick = status->st_ctim.tv_nsec ? 50000000 : 2000000000;
    struct timespec now;
    if (clock_gettime(CLOCK_REALTIME, &now) != 0 ||
        nanoseconds(status->st_ctim) > nanoseconds(now) - tick)
        return 0;
    int64_t facts[] = {status->st_size, (int64_t)status->st_ino, nanoseconds(status->st_mtim),
                       nanoseconds(status->st_ctim)};
    return hash_bytes(MAP_KEY(facts));
}

static void add_failure(Scan *scan, Slice path, int error)
{
    if (error != ENOENT && error != ENOTDIR && path.length > 0)
        ARRAY_PUSH(scan->arena, &scan->found, (FoundFile){path, .error = error});
}

static bool is_left_out(const Scan *scan, Slice path, const struct stat *status)
{
    Slice name = path_name(path);
    bool is_folder = S_ISDIR(status->st_mode);
    bool is_index =
        status->st_ino == scan->index_folder.st_ino && status->st_dev == scan->index_folder.st_dev;
    return is_index || slice_is(name, ".git") || slice_is(name, ".hg") || slice_is(name, ".svn") ||
           slice_is(name, ".xref") || is_ignored(&scan->excluded, path, is_folder) ||
           is_ignored(&scan->ignored, path, is_folder);
}

static void scan_folder(Scan *scan, Slice folder, Slice wanted);

/* `wanted` is `path` itself, a path below it, or a folder that holds it. */
static void scan_entry(Scan *scan, Slice path, Slice wanted)
{
    struct stat status = {0};
    int error = lstat(path.data, &status) == 0 ? 0 : errno;
    bool is_wanted = wanted.length <= path.length;
    if (is_left_out(scan, path, &status))
        return;
    if (S_ISDIR(status.st_mode))
        scan_folder(scan, path, wanted);
    else if (is_wanted && error != 0)
        add_failure(scan, path, error);
    else if (is_wanted)
        ARRAY_PUSH(
            scan->arena, &scan->found,
            (FoundFile){path, status.st_mode, (uint64_t)status.st_size, stamp_of(&status), 0});
}

/* The listing is closed before any folder in it is opened, so depth costs no descriptors. */
static SliceArray list_folder(Scan *scan, Slice folder)
{
    SliceArray paths = {0};
    DIR *listing = opendir(folder.length ? folder.data : ".");
    if (!listing) {
        add_failure(scan, folder, errno);
        return paths;
    }
    const struct dirent *entry;
    for (errno = 0; (entry = readdir(listing)); errno = 0) {
        Slice name = slice_of(entry->d_name);
        if (!slice_is(name, ".") && !slice_is(name, ".."))
            ARRAY_PUSH(scan->arena, &paths, path_join(scan->arena, folder, name));
    }
    if (errno != 0)
        add_failure(scan, folder, errno);
    closedir(listing);
    return paths;
}

/* `xrefctl html` marks the folder that it writes. */
static bool holds_site(const Scan *scan, Slice folder)
{
    return folder.length > 0 &&
           access(path_join(scan->arena, folder, SLICE(SITE_MARKER)).data, F_OK) == 0;
}

static void scan_folder(Scan *scan, Slice folder, Slice wanted)
{
    bool is_wanted = wanted.length <= folder.length;
    if (is_wanted)
        watcher_add(scan->watcher, folder);
    if (holds_site(scan, folder))
        return;
    size_t outer_rule_count = scan->ignored.count;
    Slice lines;
    if (read_text_file(scan->arena, path_join(scan->arena, folder, SLICE(".gitignore")).data,
                       &lines) == 0)
        ignore_rules_add(scan->arena, &scan->ignored, folder, lines);

    if (is_wanted) {
        SliceArray paths = list_folder(scan, folder);
        for (size_t i = 0; i < paths.count && !scan->arena->failed; i++)
            scan_entry(scan, paths.items[i], wanted);
    } else {
        Slice rest = slice_from(wanted, folder.length + (folder.length > 0));
        Slice name;
        if (slice_next(&rest, '/', &name) && !scan->arena->failed)
            scan_entry(scan, path_join(scan->arena, folder, name), wanted);
    }
    scan->ignored.count = outer_rule_count;
}

void scan_path(Scan *scan, Slice path)
{
    scan_folder(scan, EMPTY_SLICE, path);
}
