#include "update/write.h"

#include "base/error.h"
#include "base/hash.h"

static XrefStatus plan_change(Transaction *transaction, Arena *scratch, Meta *meta, Change *change)
{
    FileRow row = {0};
    XrefStatus status = file_row_get(transaction, scratch, change->path, &row);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;
    change->id = row.id;
    change->was_indexed = row.id != 0;
    change->old_content = row.file.state.content;
    change->alters_findings = change->alters_page = false;
    if (change->kind == CHANGE_RESTAMP) {
        if (status == XREF_ABSENT || change->old_content != change->state.content)
            return FAIL(XREF_INVALID, "cannot restamp %.*s: the index does not hold those bytes",
                        SLICE_ARGUMENTS(change->path));
        return XREF_OK;
    }

    Slice old_findings = EMPTY_SLICE;
    if (change->was_indexed)
        TRY(findings_get_whole(transaction, &row, &old_findings));
    change->alters_findings = !slice_equal(old_findings, change->findings);
    change->alters_page = change->alters_findings || (change->kind == CHANGE_PUT &&
                                                      change->old_content != change->state.content);
    if (change->kind == CHANGE_PUT && !change->was_indexed) {
        TRY(next_file_id(transaction, &meta->last_file));
        change->id = (FileId)meta->last_file;
    }
    return XREF_OK;
}

XrefStatus plan_changes(Transaction *transaction, Meta *meta, ChangeArray *changes)
{
    Arena scratch = {0};
    XrefStatus status = XREF_OK;
    for (size_t i = 0; status == XREF_OK && i < changes->count; i++) {
        status = plan_change(transaction, &scratch, meta, &changes->items[i]);
        arena_reset(&scratch);
    }
    arena_release(&scratch);
    return status;
}

static XrefStatus write_put(Transaction *transaction, Arena *scratch, const Change *change)
{
    if (change->alters_findings)
        TRY(findings_put(transaction, scratch, change->id, change->path, change->findings));
    FileRow row = {file_with_findings(change->path, change->findings), change->id};
    row.file.state = change->state;
    return file_row_put(transaction, scratch, &row);
}

static XrefStatus write_restamp(Transaction *transaction, Arena *scratch, const Change *change)
{
    FileRow row;
    TRY(file_row_get(transaction, scratch, change->path, &row));
    row.file.state = change->state;
    return file_row_put(transaction, scratch, &row);
}

static XrefStatus write_change(Transaction *transaction, Arena *scratch, const Change *change)
{
    if (change->kind == CHANGE_PUT)
        return write_put(transaction, scratch, change);
    if (change->kind == CHANGE_RESTAMP)
        return write_restamp(transaction, scratch, change);
    if (change->was_indexed)
        TRY(findings_delete(transaction, change->id));
    if (change->kind == CHANGE_REMOVE)
        return file_row_delete(transaction, scratch, change->path);
    FileRow row = {
        .file = {.path = change->path, .state = change->state, .skipped = change->reason}};
    return file_row_put(transaction, scratch, &row);
}

XrefStatus write_changes(Transaction *transaction, const ChangeArray *changes)
{
    Arena scratch = {0};
    XrefStatus status = XREF_OK;
    for (size_t i = 0; status == XREF_OK && i < changes->count; i++) {
        status = write_change(transaction, &scratch, &changes->items[i]);
        arena_reset(&scratch);
    }
    arena_release(&scratch);
    return status;
}
