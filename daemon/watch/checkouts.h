/* The checkouts that scans have met. They are kept from pass to pass, so that an edit costs no
 * reading of git's files, and `git add` costs a look at only the files that it added. */
#ifndef XREF_WATCH_CHECKOUTS_H
#define XREF_WATCH_CHECKOUTS_H

#include "watch/git/checkout.h"
#include "watch/watcher.h"

/* Zero it, then call checkouts_clear. */
typedef struct {
    Arena arena;
    Map by_folder;
} Checkouts;

void checkouts_clear(Checkouts *checkouts);

/* For the root, or a folder that has a `.git`. NULL if there is no memory. */
Checkout *checkouts_get(Checkouts *checkouts, Watcher *watcher, Slice folder);

/* Reads again each checkout whose files have changed, and marks the paths that this concerns. */
void checkouts_refresh(Checkouts *checkouts, Watcher *watcher);

#endif
