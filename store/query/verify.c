/* Checks every row's checksum, works the tables out again from the files' findings, and compares.
 * So it finds both damage and any mistake of watched mode. */
#include "base/hash.h"
#include "bulk/passes.h"
#include "consumer/pending.h"
#include "database/meta.h"
#include "query/query.h"

typedef struct {
    QueryRun *run;
    uint64_t file_count;
    bool has_problem;
} Verification;

static XrefStatus report(Verification *verification, Slice path, const char *what)
{
    QueryRun *run = verification->run;
    verification->has_problem = true;
    database_damaged(run->snapshot.transaction->store, what);
    Slice message = arena_copy(&run->answer_arena, slice_of(xref_last_error()));
    return send_problem(run, path, (XrefSpan){0}, message);
}

static XrefStatus verify_file(Verification *verification, const FileRow *row)
{
    Slice findings;
    XrefStatus status = findings_get_whole(verification->run->snapshot.transaction, row, &findings);
    verification->file_count++;
    return status == XREF_DAMAGED ? report(verification, row->file.path,
                                           "its findings are not those that were written")
                                  : status;
}

static XrefStatus count_row(void *count, Row row)
{
    (void)row;
    (*(uint64_t *)count)++;
    return XREF_OK;
}

static XrefStatus verify_files(Verification *verification)
{
    Transaction *transaction = verification->run->snapshot.transaction;
    FileRowArray rows = {0};
    TRY(file_rows_within(transaction, &verification->run->arena, EMPTY_SLICE, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].file.is_indexed)
            TRY(verify_file(verification, &rows.items[i]));
    }

    uint64_t count = 0;
    TRY(plain_table_scan(transaction, TABLE_FILES, count_row, &count));
    if (count != verification->file_count)
        TRY(report(verification, EMPTY_SLICE, "there are findings that belong to no file"));
    return XREF_OK;
}

static XrefStatus verify_sets(Verification *verification)
{
    static const char *const faults[SET_COUNT] = {
        [SET_DEFINERS] = "the symbols' definitions are not those of the files",
        [SET_REFERRERS] = "the symbols' references are not those of the files",
        [SET_REFERENCES] = "the references' files or interpretations are wrong",
        [SET_STEPS] = "the steps are not those that the links take",
        [SET_INCLUDES] = "the includes are not those of the files",
        [SET_DESCRIBERS] = "the pages that describe the symbols are wrong",
        [SET_POSTINGS] = "the postings are not those of the files",
    };
    Transaction *transaction = verification->run->snapshot.transaction;
    uint64_t expected[SET_COUNT] = {0};
    TRY(expected_digests(transaction, expected));
    for (SetId set = 0; set < SET_COUNT; set++) {
        uint64_t stored;
        TRY(set_digest(transaction, set, &stored));
        if (stored != expected[set])
            TRY(report(verification, EMPTY_SLICE, faults[set]));
    }
    return XREF_OK;
}

static XrefStatus verify_pending(Verification *verification, const Pending *row, const Meta *meta)
{
    QueryRun *run = verification->run;
    FileRow file = {0};
    XrefStatus status = file_row_get(run->snapshot.transaction, &run->file_arena, row->path, &file);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;
    if (file.file.is_indexed != ((row->flags & PENDING_EXISTS) != 0))
        return report(verification, row->path, "a rebuild list is wrong about whether it exists");
    if (!is_pending(row) || row->changed > meta->generation)
        return report(verification, row->path, "it is on a rebuild list for no reason");
    return XREF_OK;
}

static XrefStatus verify_consumers(Verification *verification)
{
    QueryRun *run = verification->run;
    Transaction *transaction = run->snapshot.transaction;
    Meta meta;
    ConsumerArray consumers = {0};
    TRY(meta_read(transaction, &meta));
    TRY(consumers_all(transaction, &run->arena, &consumers));
    uint64_t owned = 0;
    for (size_t i = 0; i < consumers.count; i++) {
        PendingArray rows = {0};
        TRY(pending_load(transaction, &run->file_arena, &consumers.items[i], &rows));
        for (size_t j = 0; j < rows.count; j++)
            TRY(verify_pending(verification, &rows.items[j], &meta));
        owned += rows.count;
        TRY(finish_file(run));
    }
    uint64_t count = 0;
    TRY(table_scan(transaction, TABLE_PENDING, EMPTY_SLICE, count_row, &count));
    return count == owned
               ? XREF_OK
               : report(verification, EMPTY_SLICE, "there are pending files that no consumer has");
}

XrefStatus query_verify(QueryRun *run)
{
    Verification verification = {.run = run};
    TRY(database_audit(run->snapshot.transaction, &run->arena));
    TRY(verify_files(&verification));
    if (!verification.has_problem)
        TRY(verify_sets(&verification));
    return verify_consumers(&verification);
}
