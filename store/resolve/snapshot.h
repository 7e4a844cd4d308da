/* One state of the index, seen as files and symbols, with a cache of what has been looked up.
 *
 * Look-ups do not fail. They remember the first failure and find nothing from then on, so the
 * resolver stays free of error paths; check snapshot_status before trusting any result.
 * What they return lasts until snapshot_trim, snapshot_close or a write in the transaction.
 */
#ifndef XREF_RESOLVE_SNAPSHOT_H
#define XREF_RESOLVE_SNAPSHOT_H

#include "base/map.h"
#include "database/database.h"
#include "findings/keys.h"
#include "resolve/overlay.h"

typedef struct {
    Slice path; /* empty if there is no such file */
    FileId id;
    Findings findings;
} IndexedFile;

typedef ARRAY(const IndexedFile *) IndexedFileArray;

/* A definition or a declaration, and the file that holds it. */
typedef struct {
    const IndexedFile *file;
    Definition definition;
} Candidate;

typedef ARRAY(const Candidate *) CandidateList;

/* All candidates for one name, of every space and language, in path then position order. */
typedef struct {
    ARRAY(Candidate) all;
    CandidateList routed;   /* those that have routes */
    CandidateList distinct; /* of a reopened scope: the same, less repeats of an import */
    bool is_reopened;       /* one of them is */
} Candidates;

/* It must not move once it is open. */
typedef struct {
    Transaction *transaction;
    Layers layers; /* set them before the first look-up */
    Arena arena;
    Arena scratch; /* the resolver's, for one reference */
    Map files;
    Map symbols;
    Map members;
    Map outcomes; /* the resolver's: where routes lead */
    Map includes; /* the resolver's: the file that an include reaches */
    size_t cached_count;
    IndexedFile no_file;
    XrefStatus status;
    bool damaged;
} Snapshot;

void snapshot_open(Snapshot *snapshot, Transaction *transaction);
void snapshot_close(Snapshot *snapshot);
XrefStatus snapshot_status(Snapshot *snapshot);

/* Empties the cache if it has grown large. Call it between files, to bound memory. */
void snapshot_trim(Snapshot *snapshot);

/* Empties the scratch arena, without forgetting a failure in it. */
void snapshot_reset_scratch(Snapshot *snapshot);

/* Never NULL. */
const IndexedFile *snapshot_file(Snapshot *snapshot, FileId id);
const IndexedFile *snapshot_file_at(Snapshot *snapshot, Slice path);

/* Appends the ids of the files under the keys from `first` to `last`; an id may repeat. */
void snapshot_file_ids(Snapshot *snapshot, Key first, Key last, Arena *arena, NumberArray *ids);

/* The files with these ids, once each, in path order. This reorders `ids`. */
IndexedFileArray snapshot_files(Snapshot *snapshot, Arena *arena, NumberArray *ids);

/* The candidates with this whole name, and the qualified ones with this last identifier. */
const Candidates *snapshot_symbol(Snapshot *snapshot, Name name);
const Candidates *snapshot_members(Snapshot *snapshot, Slice identifier);

#endif
