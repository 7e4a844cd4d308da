/* One state of the index, for reading. It caches what has been looked up, since resolving a file's
 * links asks for the same few symbols again and again.
 *
 * Look-ups do not fail. They remember the first failure and find nothing from then on, so the
 * resolver stays free of error paths; check snapshot_status before trusting any result.
 * Files last until snapshot_close or a write in the transaction. All else lasts until
 * snapshot_trim.
 */
#ifndef XREF_RESOLVE_SNAPSHOT_H
#define XREF_RESOLVE_SNAPSHOT_H

#include "base/map.h"
#include "database/sets.h"
#include "model/includes.h"
#include "model/steps.h"

typedef struct {
    Slice path; /* empty if there is no such file */
    FileId id;
    Findings findings;
} IndexedFile;

typedef ARRAY(const IndexedFile *) IndexedFileArray;

/* Findings that take the place of a file's stored ones. */
typedef struct {
    FileId id;
    Slice path;
    Slice findings; /* empty if the file is gone */
} Layer;

/* What a snapshot shows in place of what is stored; resolve/patch.h makes one. Zero is none. */
typedef struct {
    ARRAY(Layer) layers; /* in the order of their ids */
    TupleChanges sets[SET_COUNT];
} Patch;

/* It must not move once it is open. */
typedef struct {
    Transaction *transaction;
    Patch patch;
    XrefStatus status;
    bool damaged;
    bool trusts_findings; /* they were just written or checked, so checksums are passed over */

    Arena lasting; /* for what snapshot_trim keeps */
    SetReader readers[SET_COUNT];
    Map files;
    IndexedFile no_file;

    Arena arena; /* for the caches */
    Map symbols; /* these two by name; see resolve/symbol.h */
    Map namesakes;
    Map includes;  /* by includes_key */
    Map outcomes;  /* where routes lead; see resolve/resolve.c */
    Map receivers; /* what chains come to; see resolve/chain.c */
    Map contents;  /* by file; see resolve/members.c */
    size_t cached_count;

    Arena scratch;      /* for the work on one reference */
    bool records_steps; /* set it before the first look-up */
    StepArray steps;    /* taken since the scratch arena was last emptied */

    Arena link_arena;     /* see resolve/link.h */
    bool wants_inherited; /* likewise */
} Snapshot;

void snapshot_open(Snapshot *snapshot, Transaction *transaction);
void snapshot_close(Snapshot *snapshot);
XrefStatus snapshot_status(Snapshot *snapshot);

/* Empties the caches if they have grown large. Call it now and then, to bound memory. */
void snapshot_trim(Snapshot *snapshot);

/* Empties the caches in any case. Call it after changing the patch. */
void snapshot_forget(Snapshot *snapshot);

/* Empties the scratch arena and the steps, without forgetting a failure. */
void snapshot_reset_scratch(Snapshot *snapshot);

/* Notes that the link being resolved depends on a symbol, if the snapshot records steps. */
void snapshot_note_step(Snapshot *snapshot, Step step);
void snapshot_note_steps(Snapshot *snapshot, StepArray steps);

/* Both concern the steps from index `first` on. The first says that the link only passes through
 * those symbols, and shows nothing of them. The second copies the steps for a cache, without
 * repeats. */
void snapshot_pass_through(Snapshot *snapshot, size_t first);
StepArray snapshot_keep_steps(Snapshot *snapshot, size_t first);

/* The tuples of a set that lie in a range. The second reads only the first few, and no patch. */
TupleArray snapshot_find(Snapshot *snapshot, SetId set, TupleRange range, Arena *arena);
TupleArray snapshot_find_few(Snapshot *snapshot, SetId set, TupleRange range, size_t most,
                             Arena *arena);

/* Never NULL. An id must be 0, or come from this snapshot's tables or its patch. */
const IndexedFile *snapshot_file(Snapshot *snapshot, FileId id);
const IndexedFile *snapshot_file_at(Snapshot *snapshot, Slice path);

/* The files with these ids, once each, in path order. This reorders `ids`. */
IndexedFileArray snapshot_files(Snapshot *snapshot, Arena *arena, NumberArray *ids);

/* The ids of the files that one file includes directly, or that include it, in ascending order. */
const NumberArray *snapshot_includes(Snapshot *snapshot, FileId file, Direction direction);

/* Whether `file` includes `other` directly. */
bool file_includes(Snapshot *snapshot, FileId file, FileId other);

#endif
