#include "update/write.h"

#include "base/error.h"
#include "base/hash.h"
#include "database/files.h"

typedef struct {
    Transaction *transaction;
    Meta *meta;
    PostingChanges *postings;
    Arena scratch;
    bool damaged;
} Writer;

static NumberArray sorted_postings(Writer *writer, Slice bytes, FileId id)
{
    NumberArray postings = {0};
    if (bytes.length > 0) {
        Findings findings = findings_open(bytes, &writer->damaged);
        findings_postings(&findings, id, &writer->scratch, &postings);
        numbers_sort_unique(&postings);
    }
    return postings;
}

/* Most edits move things about without changing a single posting. */
static void compare_postings(Writer *writer, FileId id, Slice old_findings, Slice new_findings)
{
    PostingChanges *changes = writer->postings;
    if (old_findings.length == 0) {
        Findings findings = findings_open(new_findings, &writer->damaged);
        findings_postings(&findings, id, &changes->arena, &changes->added);
        return;
    }
    NumberArray old = sorted_postings(writer, old_findings, id);
    NumberArray new = sorted_postings(writer, new_findings, id);
    size_t i = 0;
    size_t j = 0;
    while (i < old.count || j < new.count) {
        int order = i == old.count   ? 1
                    : j == new.count ? -1
                                     : compare_numbers(old.items[i], new.items[j]);
        if (order < 0)
            ARRAY_PUSH(&changes->arena, &changes->removed, old.items[i]);
        if (order > 0)
            ARRAY_PUSH(&changes->arena, &changes->added, new.items[j]);
        i += order <= 0;
        j += order >= 0;
    }
}

static XrefStatus stored_findings(Writer *writer, const Change *change, Slice *findings)
{
    FileId id = change->id;
    Slice path;
    *findings = EMPTY_SLICE;
    XrefStatus status = id ? findings_get(writer->transaction, id, &path, findings) : XREF_OK;
    if (status == XREF_ABSENT ||
        (id && status == XREF_OK && hash_bytes(*findings) != change->old_digest))
        return database_damaged(writer->transaction->store,
                                "a file's findings are missing or garbled");
    return status;
}

static XrefStatus write_put(Writer *writer, Change *change)
{
    Slice old_findings;
    TRY(stored_findings(writer, change, &old_findings));
    if (change->id == 0) {
        TRY(next_file_id(writer->transaction, &writer->meta->last_file));
        change->id = (FileId)writer->meta->last_file;
    }
    bool findings_differ = !slice_equal(old_findings, change->findings);
    change->alters_page = findings_differ || change->old_content != change->state.content;
    if (findings_differ) {
        compare_postings(writer, change->id, old_findings, change->findings);
        TRY(findings_put(writer->transaction, &writer->scratch, change->id, change->path,
                         change->findings));
    }
    Findings findings = findings_open(change->findings, &writer->damaged);
    FileRow row = {.id = change->id};
    row.file = (XrefFile){
        .path = change->path,
        .state = change->state,
        .notice = findings.notice,
        .language = findings.language,
        .digest = hash_bytes(change->findings),
        .definition_count = findings.definition_count,
        .link_count = findings.link_count,
    };
    return file_row_put(writer->transaction, &writer->scratch, &row);
}

static XrefStatus write_departure(Writer *writer, Change *change)
{
    if (change->id != 0) {
        Slice old_findings;
        TRY(stored_findings(writer, change, &old_findings));
        compare_postings(writer, change->id, old_findings, EMPTY_SLICE);
        TRY(findings_delete(writer->transaction, change->id));
        change->alters_page = true;
    }
    if (change->kind == CHANGE_REMOVE)
        return file_row_delete(writer->transaction, &writer->scratch, change->path);
    FileRow row = {
        .file = {.path = change->path, .state = change->state, .skipped = change->reason}};
    return file_row_put(writer->transaction, &writer->scratch, &row);
}

static XrefStatus write_change(Writer *writer, Change *change)
{
    FileRow row = {0};
    XrefStatus status = file_row_get(writer->transaction, &writer->scratch, change->path, &row);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;
    change->id = row.id;
    change->old_content = row.file.state.content;
    change->old_digest = row.file.digest;
    change->alters_page = false;

    if (change->kind == CHANGE_PUT)
        return write_put(writer, change);
    if (change->kind != CHANGE_RESTAMP)
        return write_departure(writer, change);
    if (status == XREF_ABSENT || row.file.state.content != change->state.content)
        return FAIL(XREF_INVALID, "cannot restamp %.*s: the index does not hold those bytes",
                    SLICE_ARGUMENTS(change->path));
    row.file.state = change->state;
    return file_row_put(writer->transaction, &writer->scratch, &row);
}

static XrefStatus write_each(Writer *writer, ChangeArray *changes, bool puts)
{
    for (size_t i = 0; i < changes->count; i++) {
        if ((changes->items[i].kind == CHANGE_PUT) != puts)
            continue;
        TRY(write_change(writer, &changes->items[i]));
        TRY(arena_status(&writer->scratch));
        arena_reset(&writer->scratch);
    }
    if (writer->damaged)
        return database_damaged(writer->transaction->store, "findings are garbled");
    return arena_status(&writer->postings->arena);
}

XrefStatus write_changes(Transaction *transaction, Meta *meta, ChangeArray *changes,
                         PostingChanges *postings)
{
    Writer writer = {.transaction = transaction, .meta = meta, .postings = postings};
    /* Puts go first, so that an id never means one file before and another after. */
    XrefStatus status = write_each(&writer, changes, true);
    if (status == XREF_OK)
        status = write_each(&writer, changes, false);
    arena_release(&writer.scratch);
    return status;
}
