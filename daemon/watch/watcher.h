/* Turns inotify events into a set of paths to look at again. An event is only a hint: the indexer
 * always scans the path to learn what happened, and if events were lost it scans the whole tree.
 *
 * libinotifytools keeps static state, so a process has one watcher, on one thread. Paths are
 * relative to the working folder, which is the root. */
#ifndef XREF_WATCH_WATCHER_H
#define XREF_WATCH_WATCHER_H

#include "base/map.h"
#include "watch/mounts.h"

typedef enum { POLL_WHERE_UNWATCHABLE, POLL_ALWAYS, POLL_NEVER } Polling;

typedef struct {
    int descriptor; /* to poll; -1 if inotify is not to be had */
    void *watches;  /* a tsearch tree of watches, by number */
    Mounts mounts;
    size_t watch_count;
    size_t watch_limit; /* 0: the system's */
    size_t overflow_count;
    Polling polling;
    bool has_lost_track; /* changes may have gone unseen, so the whole tree must be scanned */
    bool is_settled;     /* the last event ended a write */
    bool root_is_gone;
    Arena arena;
    Map changed; /* paths, as keys; the empty one is the whole tree */

    /* Folders from which no events can be expected, with all below them. */
    Arena unwatched_arena;
    Map unwatched;
    char reason[200]; /* for the first of them, with the cure */
} Watcher;

/* Call it before opening other files: the library cannot cope with a high descriptor. With no
 * inotify, the root stays unwatched for good. */
void watcher_open(Watcher *watcher, bool wants_events, size_t watch_limit);
void watcher_close(Watcher *watcher);

/* Call it before listing the folder, so that nothing falls between the two. */
void watcher_add(Watcher *watcher, Slice folder);

/* The same for a symbolic link to a folder. */
void watcher_add_linked(Watcher *watcher, Slice link);

/* From now on, a mount or an unmount in the tree has all of it scanned. Call it in the root. */
void watcher_watch_mounts(Watcher *watcher);

/* For whoever else polls `mounts.descriptor`, since that takes the event away. Returns whether the
 * tree is concerned. */
bool watcher_take_mount_event(Watcher *watcher);

/* Reads every queued event. Linux queues one before the call that caused it returns, so after this
 * `changed` covers every write that has finished. Returns whether it gained anything. */
bool watcher_drain(Watcher *watcher);

/* Makes the descriptor readable whenever this file's attributes change. It marks no path. */
void watcher_wake_on(Watcher *watcher, const char *file);

/* A write in this folder counts as news for watcher_drain, but marks no path. It is for files that
 * each pass checks by their stamps, so that subscribers hear of those without asking. */
void watcher_wake_on_folder(Watcher *watcher, const char *folder);

/* Linux sends no event when a process's working folder is deleted, but it does send one to the
 * folder above. This watches that folder. */
void watcher_watch_parent(Watcher *watcher);

/* Marks the unwatched folders as changed. Scanning them tries again to watch them. */
void watcher_mark_unwatched(Watcher *watcher);

void watcher_mark(Watcher *watcher, Slice path);
void watcher_clear(Watcher *watcher);

#endif
