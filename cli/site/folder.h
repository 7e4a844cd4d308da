/* Writes and removes the site's files, and remembers the size and hash of each, so that an
 * unchanged file is not written again.
 *
 * Each file starts with a *signature*: a comment that holds a hash of its path. So the site knows
 * its own files even when its records are lost, and never replaces or deletes anybody else's. */
#ifndef XREF_SITE_FOLDER_H
#define XREF_SITE_FOLDER_H

#include <pthread.h>

#include "base/codec.h"
#include "base/map.h"
#include "protocol/wire.h"

#define RECORDS_FILE SITE_MARKER

typedef struct {
    Slice path;
    Arena *arena;
    Map files;            /* from a path in the site to its WrittenFile */
    bool trusts_files;    /* files on disk match the records, so equal bytes need no write */
    pthread_mutex_t lock; /* for `files` and the arena */
} SiteFolder;

/* Paths are within the site. `scratch` is for the call alone. Several threads may write at once,
 * each its own files. */
XrefStatus folder_write(SiteFolder *folder, Arena *scratch, Slice path, Slice contents);
XrefStatus folder_remove(SiteFolder *folder, Arena *scratch, Slice path);

/* What folder_write was given. XREF_ABSENT if the file is missing, or not the site's. */
XrefStatus folder_read(const SiteFolder *folder, Arena *arena, Slice path, Slice *contents);

/* Removes the recorded files whose paths start with `prefix`, but those written in this run. */
XrefStatus folder_remove_old(SiteFolder *folder, Arena *scratch, Slice prefix);

/* Removes every file with a signature that was not written in this run, recorded or not. */
XrefStatus folder_sweep(SiteFolder *folder, Arena *scratch);

/* Whether every recorded file is there, at its size. */
bool folder_is_whole(const SiteFolder *folder, Arena *scratch);

/* Save and load the list of written files, which leaves out RECORDS_FILE itself. */
void folder_encode(const SiteFolder *folder, Buffer *out);
void folder_decode(SiteFolder *folder, Decoder *in);

#endif
