/* Brings the index up to date with the tree. Every file is indexed this way, whether a daemon runs
 * or not.
 *
 * One *pass* takes the paths that the watcher has marked, scans them, and makes a job for each file
 * whose stamp or recipe (see job.h) differs from the index's. Worker threads parse those files, and
 * all their findings go to the store in one transaction. */
#ifndef XREF_PIPELINE_INDEXER_H
#define XREF_PIPELINE_INDEXER_H

#include "pipeline/markers.h"
#include "pipeline/surveyor.h"
#include "pipeline/unreadable.h"
#include "settings/settings.h"
#include "watch/scan.h"
#include "clang/compilation.h"

typedef struct {
    XrefStore *store;
    const char *index_folder;
    Watcher watcher;
    Checkouts checkouts;
    HardLinks hard_links;
    Unreadable unreadable;
    ProjectFiles project_files;
    Markers markers;
    Compilation compilation;
    size_t thread_count;
    size_t map_size;  /* to start with, or 0 */
    unsigned notices; /* NOTICE_* (pipeline/recovery.h); whoever tells the user clears them */
    uint64_t
        rules_digest;   /* of the settings and the folders that they name, at the last catch-up */
    bool has_caught_up; /* at least once; what came before that was not watched */
    void (*report_progress)(void *context, size_t done, size_t total); /* may be NULL */
    void *progress_context;

    uint64_t files_read;
    uint64_t files_parsed;
    uint64_t units_analysed;
    XrefWork work;
} Indexer;

/* Prepares a zeroed indexer. See watcher_open for the arguments. */
void indexer_open(Indexer *indexer, bool wants_events, size_t watch_limit);
void indexer_close(Indexer *indexer);

/* Whether the files in this folder of the tree are indexed. It needs no store. */
XrefStatus indexer_covers(Indexer *indexer, Slice folder, bool *is_covered);

/* The freshness barrier: once it returns XREF_OK, the index holds every write that had finished
 * when it was called. After a failure, the changes are tried again next time. */
XrefStatus indexer_catch_up(Indexer *indexer);

/* The settings that a pass would use now: .xrefconfig, and the tree's Natural Docs projects. */
XrefStatus indexer_read_settings(Indexer *indexer, Arena *arena, Settings *settings);

/* Loads the results that xref-clang stored in an earlier run, unless a catch-up has done so
 * already. */
XrefStatus indexer_recall_units(Indexer *indexer, const Settings *settings);

/* Parses the whole tree again, changing nothing, and sends a problem for each difference. */
XrefStatus indexer_verify(Indexer *indexer, XrefSink sink);

#endif
