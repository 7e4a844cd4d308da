/* Checks the tables against each other. */
#include "base/hash.h"
#include "consumer/pending.h"
#include "database/meta.h"
#include "database/postings.h"
#include "query/query.h"

typedef struct {
    QueryRun *run;
    uint64_t file_count;
    uint64_t posting_count;
    uint64_t posting_sum;
} Verification;

static XrefStatus report(const Verification *verification, Slice path, const char *what)
{
    QueryRun *run = verification->run;
    database_damaged(run->snapshot.transaction->store, what);
    Slice message = arena_copy(&run->answer_arena, slice_of(xref_last_error()));
    return send_problem(run, path, (XrefSpan){0}, message);
}

static XrefStatus verify_file(Verification *verification, const FileRow *row)
{
    QueryRun *run = verification->run;
    Slice path;
    Slice bytes;
    XrefStatus status = findings_get(run->snapshot.transaction, row->id, &path, &bytes);
    if (status == XREF_ABSENT)
        return report(verification, row->file.path, "its findings are missing");
    TRY(status);
    verification->file_count++;
    if (!slice_equal(path, row->file.path) || hash_bytes(bytes) != row->file.digest)
        return report(verification, row->file.path, "its findings are not those that were written");

    bool damaged = false;
    Findings findings = findings_open(bytes, &damaged);
    NumberArray postings = {0};
    findings_postings(&findings, row->id, &run->file_arena, &postings);
    numbers_sort_unique(&postings);
    verification->posting_count += postings.count;
    for (size_t i = 0; i < postings.count; i++)
        verification->posting_sum += hash_with_number(0, postings.items[i]);
    TRY(finish_file(run));
    return damaged ? report(verification, row->file.path, "its findings are garbled") : XREF_OK;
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
    TRY(table_scan(transaction, TABLE_FINDINGS, EMPTY_SLICE, count_row, &count));
    if (count != verification->file_count)
        TRY(report(verification, EMPTY_SLICE, "there are findings that belong to no file"));
    uint64_t sum;
    TRY(postings_digest(transaction, &count, &sum));
    if (count != verification->posting_count || sum != verification->posting_sum)
        TRY(report(verification, EMPTY_SLICE, "the postings are not those of the findings"));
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
    return verify_consumers(&verification);
}
