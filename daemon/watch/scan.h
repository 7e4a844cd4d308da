/* Walks a part of the tree, finds the files that are not ignored, and watches each folder on the
 * way.
 *
 * Each file gets a *stamp*: a hash of its size, inode and times. If the stamp is the one in the
 * index, the file need not be read. */
#ifndef XREF_WATCH_SCAN_H
#define XREF_WATCH_SCAN_H

#include <sys/stat.h>

#include "base/ignore.h"
#include "watch/watcher.h"

typedef struct {
    Slice path; /* followed by a NUL */
    mode_t mode;
    uint64_t size;
    uint64_t stamp; /* 0 if the file is so new that another write might leave its times unchanged */
    int error;      /* why it could not be looked at or listed, or 0 */
} FoundFile;

typedef struct {
    Arena *arena;
    Watcher *watcher;
    IgnoreRules excluded; /* the settings' rules, which no .gitignore can undo */
    IgnoreRules ignored;
    struct stat index_folder;
    int64_t start_time; /* in nanoseconds */
    ARRAY(FoundFile) found;
} Scan;

/* A FoundFile's stamp, for a file that has just been looked at. */
uint64_t stamp_of(const struct stat *status);

/* Adds `path`, or all below it, to `found`. The empty path is the root. */
void scan_path(Scan *scan, Slice path);

#endif
