/* xref_query runs one function for each kind of query, inside a read transaction. This is what
 * those functions share: the state of the run, and the ways to select files and to send answers. */
#ifndef XREF_QUERY_QUERY_H
#define XREF_QUERY_QUERY_H

#include "base/error.h"
#include "base/span.h"
#include "database/files.h"
#include "resolve/resolve.h"

typedef struct {
    const XrefQuery *query;
    XrefSink sink;
    Snapshot snapshot;
    Arena arena;        /* for the whole query */
    Arena file_arena;   /* for one file */
    Arena answer_arena; /* for one answer */
} QueryRun;

typedef ARRAY(Candidate) CandidateArray;

/* Sends an answer, unless something has failed since the last. Empties the answer arena. */
XrefStatus send_answer(QueryRun *run, XrefAnswer answer);
XrefStatus send_symbol(QueryRun *run, const Candidate *candidate);
XrefStatus send_nested_symbol(QueryRun *run, const Candidate *candidate, int depth);
XrefStatus send_problem(QueryRun *run, Slice file, XrefSpan span, Slice message);

/* The public form of a definition, on the answer arena. */
XrefSymbol symbol_of(QueryRun *run, const Candidate *candidate);

/* The same, with what a link's target goes without: its details, and whether it is global. */
XrefSymbol whole_symbol_of(QueryRun *run, const Candidate *candidate);

/* XREF_ABSENT, with the reason, unless the file is indexed. */
XrefStatus find_file(QueryRun *run, Slice path, const IndexedFile **file);

/* The query's `files` as rows, in path order. */
XrefStatus select_files(QueryRun *run, FileRowArray *rows);

/* The ids of the files that have a posting in the range (model/postings.h), and perhaps others. */
NumberArray posted_files(QueryRun *run, TupleRange range);

/* Each visits files in path order, and bounds memory between them. */
typedef XrefStatus FileVisitor(QueryRun *run, const IndexedFile *file, void *context);
XrefStatus visit_selected_files(QueryRun *run, FileVisitor *visit, void *context);
XrefStatus visit_files(QueryRun *run, NumberArray *ids, FileVisitor *visit, void *context);

/* Empties the file arena. */
XrefStatus finish_file(QueryRun *run);

/* One for each XrefQueryKind. */
XrefStatus query_files(QueryRun *run);
XrefStatus query_skipped(QueryRun *run);
XrefStatus query_notices(QueryRun *run);
XrefStatus query_symbols(QueryRun *run);
XrefStatus query_links(QueryRun *run);
XrefStatus query_definitions(QueryRun *run);
XrefStatus query_references(QueryRun *run);
XrefStatus query_search(QueryRun *run);
XrefStatus query_at(QueryRun *run);
XrefStatus query_outline(QueryRun *run);
XrefStatus query_resolve(QueryRun *run);
XrefStatus query_explain(QueryRun *run);
XrefStatus query_check(QueryRun *run);
XrefStatus query_verify(QueryRun *run);
XrefStatus query_consumers(QueryRun *run);
XrefStatus query_callers(QueryRun *run);
XrefStatus query_callees(QueryRun *run);
XrefStatus query_hierarchy(QueryRun *run);
XrefStatus query_backlinks(QueryRun *run);
XrefStatus query_occurrences(QueryRun *run);
XrefStatus query_candidates(QueryRun *run);
XrefStatus query_printed(QueryRun *run);

#endif
