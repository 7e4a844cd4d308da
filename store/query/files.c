/* Which files there are, and which of them a query is about. */
#include "database/meta.h"
#include "database/portable.h"
#include "model/postings.h"
#include "query/overlay.h"

static XrefStatus not_indexed(QueryRun *run, Slice path)
{
    FileRow row = {0};
    XrefStatus status = file_row_get(run->snapshot.transaction, &run->arena, path, &row);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;
    if (row.file.skipped.length > 0)
        return FAIL(XREF_ABSENT, "%.*s is not indexed: %.*s", SLICE_ARGUMENTS(path),
                    SLICE_ARGUMENTS(row.file.skipped));
    return FAIL(XREF_ABSENT,
                "%.*s is not indexed: it is missing, ignored, or in no language that "
                "xref reads; `xrefctl files` lists what is",
                SLICE_ARGUMENTS(path));
}

static XrefStatus several_files(QueryRun *run, Slice path, const SliceArray *names)
{
    Buffer choices = buffer_on(&run->arena);
    for (size_t i = 0; i < names->count; i++)
        buffer_format(&choices, "%s%.*s", i > 0 ? ", " : "", SLICE_ARGUMENTS(names->items[i]));
    return FAIL(XREF_INVALID, "several files had the path %.*s; name one of %s",
                SLICE_ARGUMENTS(path), buffer_slice(&choices).data);
}

XrefStatus find_file(QueryRun *run, Slice path, const IndexedFile **file)
{
    SliceArray names = {0};
    TRY(path_aliases_get(run->snapshot.transaction, &run->arena, path, false, &names));
    if (names.count > 1)
        return several_files(run, path, &names);
    *file = snapshot_file_at(&run->snapshot, names.count ? names.items[0] : path);
    TRY(snapshot_status(&run->snapshot));
    return (*file)->id ? XREF_OK : not_indexed(run, path);
}

static XrefStatus select_within(QueryRun *run, Slice path, FileRowArray *selected)
{
    FileRowArray rows = {0};
    TRY(file_rows_within(run->snapshot.transaction, &run->arena, path, &rows));
    SliceArray names = {0};
    if (path.length > 0)
        TRY(path_aliases_get(run->snapshot.transaction, &run->arena, path, true, &names));
    for (size_t i = 0; i < names.count; i++)
        TRY(file_rows_within(run->snapshot.transaction, &run->arena, names.items[i], &rows));
    amend_rows(run, path, &rows);
    size_t count_before = selected->count;
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].file.is_indexed)
            ARRAY_PUSH(&run->arena, selected, rows.items[i]);
    }
    TRY(arena_status(&run->arena));
    return path.length > 0 && selected->count == count_before ? not_indexed(run, path) : XREF_OK;
}

XrefStatus select_files(QueryRun *run, FileRowArray *rows)
{
    if (run->query->file_count == 0)
        return select_within(run, EMPTY_SLICE, rows);
    for (size_t i = 0; i < run->query->file_count; i++)
        TRY(select_within(run, run->query->files[i], rows));

    ARRAY_SORT(rows, slice_order);
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (kept == 0 || rows->items[i].id != rows->items[kept - 1].id)
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
    return XREF_OK;
}

NumberArray posted_files(QueryRun *run, TupleRange range)
{
    NumberArray ids = {0};
    TupleArray postings = snapshot_find(&run->snapshot, SET_POSTINGS, range, &run->arena);
    for (size_t i = 0; i < postings.count; i++)
        ARRAY_PUSH(&run->arena, &ids, postings.items[i].item);
    return ids;
}

static XrefStatus visit_one(QueryRun *run, FileId id, FileVisitor *visit, void *context)
{
    TRY(visit(run, snapshot_file(&run->snapshot, id), context));
    snapshot_trim(&run->snapshot);
    return finish_file(run);
}

XrefStatus visit_selected_files(QueryRun *run, FileVisitor *visit, void *context)
{
    FileRowArray rows = {0};
    TRY(select_files(run, &rows));
    for (size_t i = 0; i < rows.count; i++)
        TRY(visit_one(run, rows.items[i].id, visit, context));
    return XREF_OK;
}

XrefStatus visit_files(QueryRun *run, NumberArray *ids, FileVisitor *visit, void *context)
{
    IndexedFileArray files = snapshot_files(&run->snapshot, &run->arena, ids);
    for (size_t i = 0; i < files.count; i++)
        TRY(visit_one(run, files.items[i]->id, visit, context));
    return XREF_OK;
}

XrefStatus query_files(QueryRun *run)
{
    FileRowArray rows = {0};
    TRY(select_files(run, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        TRY(identity_get(run->snapshot.transaction, &run->answer_arena, &rows.items[i].file));
        TRY(send_answer(run, (XrefAnswer){XREF_ANSWER_FILE, .file = &rows.items[i].file}));
    }
    return XREF_OK;
}

XrefStatus query_skipped(QueryRun *run)
{
    FileRowArray rows = {0};
    TRY(file_rows_within(run->snapshot.transaction, &run->arena, EMPTY_SLICE, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].file.skipped.length > 0)
            TRY(send_answer(run, (XrefAnswer){XREF_ANSWER_FILE, .file = &rows.items[i].file}));
    }
    return XREF_OK;
}

static XrefStatus send_notice(QueryRun *run, const IndexedFile *file, void *context)
{
    (void)context;
    Slice notice = file->findings.notice;
    return notice.length > 0 ? send_problem(run, file->path, (XrefSpan){0}, notice) : XREF_OK;
}

XrefStatus query_notices(QueryRun *run)
{
    NumberArray ids = posted_files(run, keys_between(posting_notice(), posting_notice()));
    return visit_files(run, &ids, send_notice, NULL);
}

static XrefStatus count_all(Transaction *transaction, void *context)
{
    XrefTotals *totals = context;
    Meta meta;
    TRY(meta_read(transaction, &meta));
    *totals = (XrefTotals){FORMAT_VERSION, meta.generation, .is_complete = meta.is_complete != 0};

    Arena arena = {0};
    FileRowArray rows = {0};
    XrefStatus status = file_rows_within(transaction, &arena, EMPTY_SLICE, &rows);
    for (size_t i = 0; i < rows.count; i++) {
        totals->file_count += rows.items[i].file.is_indexed;
        totals->definition_count += rows.items[i].file.definition_count;
        totals->link_count += rows.items[i].file.link_count;
    }
    arena_release(&arena);
    return status;
}

XrefStatus xref_totals(XrefStore *store, XrefTotals *totals)
{
    return database_read(store, count_all, totals);
}
