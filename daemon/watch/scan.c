#include "watch/scan.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"
#include "protocol/wire.h"

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

static int64_t time_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now); /* without it, no stamp is trusted */
    return nanoseconds(now);
}

static uint64_t stamp_at(int64_t time, const struct stat *status)
{
    /* File times tick coarsely: every few milliseconds, or every two seconds on old systems. */
    int64_t tick = status->st_ctim.tv_nsec ? 50000000 : 2000000000;
    if (nanoseconds(status->st_ctim) > time - tick)
        return 0;
    int64_t facts[] = {status->st_size, (int64_t)status->st_ino, nanoseconds(status->st_mtim),
                       nanoseconds(status->st_ctim)};
    return hash_bytes(MAP_KEY(facts));
}

uint64_t stamp_of(const struct stat *status)
{
    return stamp_at(time_now(), status);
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

/* Adds a file to what was found, or a folder to `folders`. `name` is relative to `at`. `wanted` is
 * `path` itself, a path below it, or a folder that holds it. */
static void scan_entry(Scan *scan, int at, const char *name, Slice path, Slice wanted,
                       SliceArray *folders)
{
    struct stat status = {0};
    int error = fstatat(at, name, &status, AT_SYMLINK_NOFOLLOW) == 0 ? 0 : errno;
    bool is_wanted = wanted.length <= path.length;
    if (is_left_out(scan, path, &status))
        return;
    if (S_ISDIR(status.st_mode))
        ARRAY_PUSH(scan->arena, folders, path);
    else if (is_wanted && error != 0)
        add_failure(scan, path, error);
    else if (is_wanted)
        ARRAY_PUSH(scan->arena, &scan->found,
                   (FoundFile){path, status.st_mode, (uint64_t)status.st_size,
                               stamp_at(scan->start_time, &status), 0});
}

/* The listing is closed before any folder in it is opened, so depth costs no descriptors. */
static void list_folder(Scan *scan, Slice folder, SliceArray *folders)
{
    DIR *listing = opendir(folder.length ? folder.data : ".");
    if (!listing) {
        add_failure(scan, folder, errno);
        return;
    }
    const struct dirent *entry;
    for (errno = 0; (entry = readdir(listing)) && !scan->arena->failed; errno = 0) {
        Slice name = slice_of(entry->d_name);
        if (!slice_is(name, ".") && !slice_is(name, ".."))
            scan_entry(scan, dirfd(listing), name.data, path_join(scan->arena, folder, name),
                       folder, folders);
    }
    if (errno != 0)
        add_failure(scan, folder, errno);
    closedir(listing);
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

    SliceArray folders = {0};
    Slice rest = path_below(folder, wanted);
    Slice name;
    if (is_wanted) {
        list_folder(scan, folder, &folders);
    } else if (slice_next(&rest, '/', &name)) {
        Slice path = path_join(scan->arena, folder, name);
        scan_entry(scan, AT_FDCWD, path.data, path, wanted, &folders);
    }
    for (size_t i = 0; i < folders.count && !scan->arena->failed; i++)
        scan_folder(scan, folders.items[i], wanted);
    scan->ignored.count = outer_rule_count;
}

void scan_path(Scan *scan, Slice path)
{
    scan->start_time = time_now();
    scan_folder(scan, EMPTY_SLICE, path);
}
