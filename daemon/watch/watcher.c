/* The library sets inotify up and reads its events. Its recursive watches and its table of paths
 * lose folders under races and renames, so those two jobs are done here. */
#include "watch/watcher.h"

#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <inotifytools/inotifytools.h>

#include "base/path.h"
#include "protocol/file_systems.h"
#include "protocol/wire.h"

enum {
    WRITE_IN_PROGRESS = IN_MODIFY | IN_CREATE,
    EVENTS = WRITE_IN_PROGRESS | IN_CLOSE_WRITE | IN_ATTRIB | IN_DELETE | IN_MOVE | IN_MOVE_SELF |
             IN_DELETE_SELF | IN_ONLYDIR | IN_DONT_FOLLOW | IN_EXCL_UNLINK,
};

typedef struct {
    int number;
    char folder[];
} Watch;

static int watch_order(const void *left, const void *right)
{
    return ((const Watch *)left)->number - ((const Watch *)right)->number;
}

/* Finds libinotifytools' inotify descriptor, which it has no call to return. */
static int find_descriptor(void)
{
    static const char wanted[] = "anon_inode:inotify";
    for (int descriptor = 0; descriptor < FD_SETSIZE; descriptor++) {
        char path[32];
        char target[sizeof wanted];
        (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
        if (readlink(path, target, sizeof target) == (ssize_t)sizeof wanted - 1 &&
            memcmp(target, wanted, sizeof wanted - 1) == 0)
            return descriptor;
    }
    return -1;
}

void watcher_open(Watcher *watcher, bool wants_events, size_t watch_limit)
{
    *watcher = (Watcher){.descriptor = -1, .watch_limit = watch_limit};
    watcher->unwatched = map_on(&watcher->unwatched_arena);
    watcher_clear(watcher);
    int descriptor = wants_events && inotifytools_initialize() ? find_descriptor() : -1;
    if (descriptor >= 0 && fcntl(descriptor, F_SETFL, O_NONBLOCK) == 0 &&
        fcntl(descriptor, F_SETFD, FD_CLOEXEC) == 0)
        watcher->descriptor = descriptor;
}

void watcher_close(Watcher *watcher)
{
    tdestroy(watcher->watches, free);
    arena_release(&watcher->arena);
    arena_release(&watcher->unwatched_arena);
    if (watcher->descriptor >= 0)
        inotifytools_cleanup();
}

static Watch *find_watch(const Watcher *watcher, int number)
{
    Watch *const *node = tfind(&(Watch){number}, &watcher->watches, watch_order);
    return node ? *node : NULL;
}

static void forget_watch(Watcher *watcher, int number)
{
    Watch *watch = find_watch(watcher, number);
    if (watch) {
        tdelete(watch, &watcher->watches, watch_order);
        free(watch);
        watcher->watch_count--;
    }
}

static void leave_unwatched(Watcher *watcher, Slice folder, const char *cause, const char *cure)
{
    if (watcher->unwatched.entries.count == 0)
        (void)snprintf(watcher->reason, sizeof watcher->reason, "%s; %s", cause, cure);
    watcher->has_lost_track |= !map_add(&watcher->unwatched, folder);
}

static bool is_below_unwatched(const Watcher *watcher, Slice folder)
{
    while (watcher->unwatched.entries.count > 0 && folder.length > 0) {
        folder = path_folder(folder);
        if (map_find(&watcher->unwatched, folder))
            return true;
    }
    return false;
}

/* Takes over `watch`, or else returns false and sets errno. */
static bool add_watch(Watcher *watcher, Watch *watch, const char *path)
{
    watch->number = inotify_add_watch(watcher->descriptor, path, EVENTS);
    if (watch->number < 0)
        return false;
    forget_watch(watcher, watch->number);
    bool has_room = watcher->watch_limit == 0 || watcher->watch_count < watcher->watch_limit;
    if (has_room && tsearch(watch, &watcher->watches, watch_order)) {
        watcher->watch_count++;
        return true;
    }
    inotify_rm_watch(watcher->descriptor, watch->number);
    errno = ENOSPC;
    return false;
}

static void poll_if_due(Watcher *watcher, Slice folder, const char *path)
{
    const char *unwatchable =
        watcher->polling == POLL_WHERE_UNWATCHABLE ? unwatchable_file_system(path) : NULL;
    if (unwatchable)
        leave_unwatched(watcher, folder, unwatchable,
                        "that file system can change without an event; `poll = no` trusts it");
    else if (watcher->polling == POLL_ALWAYS)
        leave_unwatched(watcher, folder, "`poll = yes`", "the settings ask for this");
}

void watcher_add(Watcher *watcher, Slice folder)
{
    if (is_below_unwatched(watcher, folder))
        return;
    if (watcher->descriptor < 0) {
        leave_unwatched(watcher, folder, "no inotify instance was left",
                        "raise fs.inotify.max_user_instances, then restart the daemon");
        return;
    }
    Watch *watch = calloc(1, sizeof *watch + folder.length + 1);
    if (!watch) {
        watcher->has_lost_track = true;
        return;
    }
    memcpy(watch->folder, folder.data, folder.length);
    const char *path = folder.length ? watch->folder : ".";
    poll_if_due(watcher, folder, path);
    if (add_watch(watcher, watch, path))
        return; /* NOLINT(clang-analyzer-unix.Malloc): tsearch keeps the pointer */
    int error = errno;
    free(watch);
    /* A folder that is gone or unreadable changes through its parent, which is watched. */
    if (error == ENOSPC || error == ENOMEM)
        leave_unwatched(watcher, folder, "out of watches", "raise fs.inotify.max_user_watches");
}

void watcher_wake_on(Watcher *watcher, const char *file)
{
    /* If this fails, the change is only noticed later, at the next request. */
    if (watcher->descriptor >= 0)
        inotify_add_watch(watcher->descriptor, file, IN_ATTRIB);
}

void watcher_watch_parent(Watcher *watcher)
{
    if (watcher->descriptor >= 0)
        inotify_add_watch(watcher->descriptor, "..", IN_DELETE | IN_MASK_CREATE);
}

void watcher_mark_unwatched(Watcher *watcher)
{
    for (size_t i = 0; i < watcher->unwatched.entries.count; i++)
        watcher_mark(watcher, watcher->unwatched.entries.items[i].key);
    arena_release(&watcher->unwatched_arena);
    watcher->unwatched = map_on(&watcher->unwatched_arena);
}

typedef struct {
    int descriptor;
    Slice folder;
} Departure;

/* The kernel answers each removal with IN_IGNORED, and the watch is forgotten then. */
static void remove_if_within(const void *node, VISIT visit, void *context)
{
    const Departure *departure = context;
    const Watch *watch = *(Watch *const *)node;
    if ((visit == postorder || visit == leaf) &&
        path_is_within(slice_of(watch->folder), departure->folder))
        inotify_rm_watch(departure->descriptor, watch->number);
}

static bool take_event(Watcher *watcher, const struct inotify_event *event)
{
    if (event->mask & IN_Q_OVERFLOW) {
        watcher->overflow_count++;
        watcher_mark(watcher, EMPTY_SLICE);
        return true;
    }
    const Watch *watch = find_watch(watcher, event->wd);
    if (!watch) {
        struct stat root;
        watcher->root_is_gone |=
            (event->mask & IN_DELETE) && stat(".", &root) == 0 && root.st_nlink == 0;
        return false;
    }
    if (event->len == 0) {
        watcher->root_is_gone |=
            !watch->folder[0] && (event->mask & (IN_MOVE_SELF | IN_DELETE_SELF | IN_UNMOUNT));
        if (event->mask & IN_IGNORED)
            forget_watch(watcher, event->wd);
        return false;
    }
    Slice folder = slice_of(watch->folder);
    Slice name = slice_of(event->name);
    Slice path = path_join(&watcher->arena, folder, name);
    if ((event->mask & IN_ISDIR) && (event->mask & IN_MOVED_FROM) && path.length > 0)
        twalk_r(watcher->watches, remove_if_within, &(Departure){watcher->descriptor, path});
    bool concerns_folder = slice_is(name, ".gitignore") || slice_is(name, SITE_MARKER);
    watcher_mark(watcher, concerns_folder ? folder : path);
    watcher->is_settled = (event->mask & IN_ISDIR) || !(event->mask & WRITE_IN_PROGRESS);
    return true;
}

bool watcher_drain(Watcher *watcher)
{
    bool has_news = false;
    const struct inotify_event *event;
    /* The library reads ahead, so the descriptor can look idle while events wait. */
    while (watcher->descriptor >= 0 && (event = inotifytools_next_events(0, 1)))
        has_news |= take_event(watcher, event);
    return has_news;
}

void watcher_mark(Watcher *watcher, Slice path)
{
    if (!map_add(&watcher->changed, path) || watcher->arena.failed)
        watcher->has_lost_track = true;
}

void watcher_clear(Watcher *watcher)
{
    arena_release(&watcher->arena);
    watcher->changed = map_on(&watcher->arena);
}
