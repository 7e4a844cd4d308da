/* inotify reports a write only under the name that the writer used. This remembers the files that
 * have several names, so that a change to one name has the others looked at too. */
#ifndef XREF_WATCH_HARD_LINKS_H
#define XREF_WATCH_HARD_LINKS_H

#include <sys/stat.h>

#include "watch/watcher.h"

/* Zero it, then call hard_links_clear. */
typedef struct {
    Arena arena;
    Map by_file; /* from a device and an inode to the file's names, a SliceArray */
    Map by_name; /* from a path to the same */
    /* A file's older names get no event when it gains one, and only a whole scan can find them.
     * Whoever makes that scan clears this. */
    bool has_new_name;
} HardLinks;

void hard_links_clear(HardLinks *links);

/* For a file that has more than one name. */
void hard_links_add(HardLinks *links, Slice path, const struct stat *status);

/* Marks the other names of each changed file. */
void hard_links_mark_others(const HardLinks *links, Watcher *watcher);

#endif
