/* The library sets inotify up and reads its events. Its recursive watches and its table of paths
 * lose folders under races and renames, so those two jobs are done here. */
#include "watch/watcher.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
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
    FINISHED_WRITES = IN_CLOSE_WRITE | IN_MOVED_TO,
};

/* The kernel has one watch for a folder, even if a bind mount or a followed link gives that folder
 * several paths. Each further path has a Watch of its own, chained to the first. */
typedef struct Watch {
    int number;
    struct Watch *alias;
    char folder[];
} Watch;

static void free_watch(void *first)
{
    for (Watch *watch = first, *next; watch; watch = next) {
        next = watch->alias;
        free(watch);
    }
}

static int watch_order(const void *left, const void *right)
{
    return ((const Watch *)left)->number - ((const Watch *)right)->number;
}

/* libinotifytools has no call that returns its descriptor. A new descriptor always takes the lowest
 * free number, so this learns that number first. A search would find an inherited one too. */
static int start_inotify(void)
{
    int lowest = open("/", O_PATH | O_CLOEXEC);
    if (lowest < 0 || close(lowest) != 0 || lowest >= FD_SETSIZE || !inotifytools_initialize())
        return -1;
    return lowest;
}

void watcher_open(Watcher *watcher, bool wants_events, size_t watch_limit)
{
    *watcher = (Watcher){.descriptor = -1, .mounts.descriptor = -1, .watch_limit = watch_limit};
    watcher->unwatched = map_on(&watcher->unwatched_arena);
    watcher_clear(watcher);
    int descriptor = wants_events ? start_inotify() : -1;
    if (descriptor >= 0 && fcntl(descriptor, F_SETFL, O_NONBLOCK) == 0 &&
        fcntl(descriptor, F_SETFD, FD_CLOEXEC) == 0)
        watcher->descriptor = descriptor;
}

void watcher_close(Watcher *watcher)
{
    tdestroy(watcher->watches, free_watch);
    if (watcher->mounts.descriptor >= 0)
        close(watcher->mounts.descriptor);
    arena_release(&watcher->arena);
    arena_release(&watcher->unwatched_arena);
    if (watcher->descriptor >= 0)
        inotifytools_cleanup();
}

static Watch *find_watch(const Watcher *watcher, int number)
{
    Watch *const *node = tfind(&(Watch){.number = number}, &watcher->watches, watch_order);
    return node ? *node : NULL;
}

static void forget_watch(Watcher *watcher, int number)
{
    Watch *watch = find_watch(watcher, number);
    if (watch) {
        tdelete(watch, &watcher->watches, watch_order);
        free_watch(watch);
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

static bool is_same_folder(const Watch *left, const Watch *right)
{
    struct stat one;
    struct stat other;
    return stat(left->folder[0] ? left->folder : ".", &one) == 0 &&
           stat(right->folder[0] ? right->folder : ".", &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/* Puts `watch` in the place of `*known`, and keeps the other paths that still lead there. */
static void replace_watch(Watch **known, Watch *watch)
{
    for (Watch *old = *known, *next; old; old = next) {
        next = old->alias;
        if (strcmp(old->folder, watch->folder) != 0 && is_same_folder(old, watch)) {
            old->alias = watch->alias;
            watch->alias = old;
        } else {
            free(old);
        }
    }
    *known = watch;
}

/* Takes over `watch`, or else returns false and sets errno. */
static bool add_watch(Watcher *watcher, Watch *watch, const char *path)
{
    watch->number = inotify_add_watch(watcher->descriptor, path, EVENTS);
    if (watch->number < 0)
        return false;
    Watch **known = tfind(watch, &watcher->watches, watch_order);
    if (known) {
        replace_watch(known, watch);
        return true;
    }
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

static void add_folder(Watcher *watcher, Slice folder, bool is_link)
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
    /* A final slash has the kernel follow a link. */
    const char *path = is_link         ? path_join(&watcher->arena, folder, EMPTY_SLICE).data
                       : folder.length ? watch->folder
                                       : ".";
    poll_if_due(watcher, folder, path);
    if (add_watch(watcher, watch, path))
        return; /* NOLINT(clang-analyzer-unix.Malloc): tsearch keeps the pointer */
    int error = errno;
    free(watch);
    /* A folder that is gone or unreadable changes through its parent, which is watched. */
    if (error == ENOSPC || error == ENOMEM)
        leave_unwatched(watcher, folder, "out of watches", "raise fs.inotify.max_user_watches");
}

void watcher_add(Watcher *watcher, Slice folder)
{
    add_folder(watcher, folder, false);
}

void watcher_add_linked(Watcher *watcher, Slice link)
{
    add_folder(watcher, link, true);
}

void watcher_watch_mounts(Watcher *watcher)
{
    if (watcher->descriptor >= 0)
        mounts_open(&watcher->mounts);
}

bool watcher_take_mount_event(Watcher *watcher)
{
    bool is_concerned = mounts_reread(&watcher->mounts);
    if (is_concerned) {
        watcher_mark(watcher, EMPTY_SLICE);
        watcher->is_settled = true;
    }
    return is_concerned;
}

void watcher_wake_on_folder(Watcher *watcher, const char *folder)
{
    /* If this fails, the change is only noticed later, at the next request. */
    if (watcher->descriptor >= 0)
        inotify_add_watch(watcher->descriptor, folder, FINISHED_WRITES | IN_ONLYDIR | IN_MASK_ADD);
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

/* The kernel answers each removal with IN_IGNORED, and the watch is forgotten then. A folder with
 * several paths may still be wanted under another. */
static void remove_if_within(const void *node, VISIT visit, void *context)
{
    const Departure *departure = context;
    const Watch *watch = *(Watch *const *)node;
    if ((visit == postorder || visit == leaf) && !watch->alias &&
        path_is_within(slice_of(watch->folder), departure->folder))
        inotify_rm_watch(departure->descriptor, watch->number);
}

static void mark_entry(Watcher *watcher, Slice folder, const struct inotify_event *event)
{
    Slice name = slice_of(event->name);
    Slice path = path_join(&watcher->arena, folder, name);
    if ((event->mask & IN_ISDIR) && (event->mask & IN_MOVED_FROM) && path.length > 0)
        twalk_r(watcher->watches, remove_if_within, &(Departure){watcher->descriptor, path});
    watcher_mark(watcher, word_is_among(name, ".git .gitignore " SITE_MARKER) ? folder : path);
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
        watcher->is_settled |= (event->mask & FINISHED_WRITES) != 0;
        return (event->mask & FINISHED_WRITES) != 0;
    }
    if (event->len == 0) {
        watcher->root_is_gone |=
            !watch->folder[0] && (event->mask & (IN_MOVE_SELF | IN_DELETE_SELF | IN_UNMOUNT));
        bool is_unmounted = (event->mask & IN_UNMOUNT) != 0;
        if (is_unmounted)
            watcher_mark(watcher, slice_of(watch->folder));
        if (event->mask & IN_IGNORED)
            forget_watch(watcher, event->wd);
        return is_unmounted;
    }
    for (; watch; watch = watch->alias)
        mark_entry(watcher, slice_of(watch->folder), event);
    watcher->is_settled = (event->mask & IN_ISDIR) || !(event->mask & WRITE_IN_PROGRESS);
    return true;
}

bool watcher_drain(Watcher *watcher)
{
    struct pollfd table = {watcher->mounts.descriptor, POLLPRI, 0};
    bool has_news = table.fd >= 0 && poll(&table, 1, 0) != 0 && watcher_take_mount_event(watcher);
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
