/* Turns inotify events into a set of paths to look at again. An event is only ever a hint.
 *
 * libinotifytools keeps static state, so a process has one watcher, on one thread. Paths are
 * relative to the working folder, which is the root.
 */
#ifndef XREF_WATCH_WATCHER_H
#define XREF_WATCH_WATCHER_H

#include "base/map.h"

typedef struct {
    int descriptor; /* to poll; -1 if inotify is not to be had */
    void *watches;  /* a tsearch tree of watches, by number */
    size_t watch_count;
    size_t watch_limit; /* 0: the system's */
    size_t overflow_count;
    bool is_degraded; /* some folder has no watch, so only a whole scan is sure */
    bool is_settled;  /* the last event ended a write */
    bool root_is_gone;
    Arena arena;
    Map changed; /* paths, as keys; the empty one is the whole tree */
} Watcher;

/* Call it before opening other files: the library cannot cope with a high descriptor. With no
 * inotify, the watcher is degraded for good. */
void watcher_open(Watcher *watcher, bool wants_events, size_t watch_limit);
void watcher_close(Watcher *watcher);

/* Call it before listing the folder, so that nothing falls between the two. */
void watcher_add(Watcher *watcher, Slice folder);

/* Reads every queued event. Linux queues one before the call that caused it returns, so after this
 * `changed` covers every write that has finished. Returns whether it gained anything. */
bool watcher_drain(Watcher *watcher);

void watcher_mark(Watcher *watcher, Slice path);
void watcher_clear(Watcher *watcher);

#endif
