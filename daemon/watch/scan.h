/* Walks a part of the tree, finds its files, and watches each folder on the way. In a checkout
 * those are the files that `git ls-files -co --exclude-standard` shows: all that are tracked or not
 * ignored. A nested checkout starts afresh, with its own rules. */
#ifndef XREF_WATCH_SCAN_H
#define XREF_WATCH_SCAN_H

#include "input/stamp.h"
#include "watch/checkouts.h"
#include "watch/hard_links.h"

typedef struct {
    Slice path; /* followed by a NUL */
    mode_t mode;
    uint64_t size;
    uint64_t stamp;
    uint64_t raw_stamp;
    int error;           /* why it could not be looked at or listed, or 0 */
    const char *problem; /* if it is no source, but something to tell the user of; or NULL */
} FoundFile;

/* A link to a folder, which the settings name. */
typedef struct {
    Slice path;
    struct stat target;
    bool is_followed;
} ChosenLink;

typedef struct {
    Arena *arena;
    Watcher *watcher;
    Checkouts *checkouts;
    HardLinks *hard_links; /* NULL if there are no events to miss */
    IgnoreRules excluded;  /* the settings' rules, which nothing of git's can undo */
    ARRAY(ChosenLink) chosen;
    struct stat root;
    struct stat index_folder;

    IgnoreRules ignored; /* of the folders that the scan is in */
    int64_t start_time;
    bool is_probing; /* it only goes as far as the wanted folder, for scan_covers */
    bool has_arrived;
    ARRAY(FoundFile) found;
} Scan;

/* Adds `path`, or all below it, to `found`. The empty path is the root. */
void scan_path(Scan *scan, Slice path);

/* Whether a scan takes the files in this folder. */
bool scan_covers(Scan *scan, Slice folder);

/* Whether the folder is the root, or a link is followed to it. No other way leads a scan there. */
bool scan_has_route_to(const Scan *scan, const struct stat *folder);

#endif
