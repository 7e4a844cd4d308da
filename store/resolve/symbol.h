/* A symbol as a snapshot shows it: its row of the table `symbols`, and the definitions that the row
 * leads to. The row is read at once. A definer's findings are opened only when they are asked for,
 * because a popular name has thousands of definers and most look-ups need one. */
#ifndef XREF_RESOLVE_SYMBOL_H
#define XREF_RESOLVE_SYMBOL_H

#include "resolve/snapshot.h"

/* A definition or a declaration, and the file that holds it. */
typedef struct {
    const IndexedFile *file;
    Definition definition;
} Candidate;

/* In path order, and within a file in position order. */
typedef ARRAY(const Candidate *) CandidateList;

static inline bool has_flag(const Candidate *candidate, unsigned flags)
{
    return (candidate->definition.flags & flags) != 0;
}

/* The definitions of a symbol that have routes or exports, such as those openings of a namespace
 * that hold a `using`. */
typedef struct {
    CandidateList all;
    CandidateList distinct; /* without the openings that only repeat an earlier one's imports */
} RoutedCandidates;

/* One name, of every space and language; or all the qualified names that end in one identifier. */
typedef struct {
    Key key;
    Name qualifier;
    Slice identifier;
    bool is_namesakes;
    TupleArray definers; /* see model/symbols.h */

    /* Each is made when it is first needed. */
    Map by_file;
    const CandidateList *all;
    const CandidateList *lenders;
    const RoutedCandidates *routed;
    struct Groups *groups; /* see resolve/shortlist.c */
} StoredSymbol;

/* Never NULL. A symbol that nothing defines has no definers. */
StoredSymbol *snapshot_symbol(Snapshot *snapshot, Name name);
StoredSymbol *snapshot_namesakes(Snapshot *snapshot, Slice identifier);

/* The symbol that a candidate defines. */
StoredSymbol *symbol_defined_by(Snapshot *snapshot, const Candidate *candidate);

/* The symbol's candidates in one file, in the files with these ids, and in all files. The second is
 * on `arena`, and reorders `files`. */
CandidateList candidates_in_file(Snapshot *snapshot, StoredSymbol *symbol, FileId file);
CandidateList candidates_in_files(Snapshot *snapshot, StoredSymbol *symbol, NumberArray *files,
                                  Arena *arena);
CandidateList all_candidates(Snapshot *snapshot, StoredSymbol *symbol);

/* The candidates in the files that have a documented declaration of it. */
CandidateList lender_candidates(Snapshot *snapshot, StoredSymbol *symbol);

RoutedCandidates routed_candidates(Snapshot *snapshot, StoredSymbol *symbol);

/* Short for all_candidates of snapshot_symbol, and of snapshot_namesakes. */
CandidateList candidates_named(Snapshot *snapshot, Name name);
CandidateList members_named(Snapshot *snapshot, Slice identifier);

#endif
