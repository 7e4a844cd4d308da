/* Gathers changed files into transactions. An ordinary update is one, in watched mode. A first
 * index stores its files in several, and then has the bulk path work out the other tables. */
#include <unistd.h>

#include "base/error.h"
#include "base/path.h"
#include "bulk/load.h"
#include "consumer/journal.h"
#include "consumer/pending.h"
#include "database/files.h"
#include "database/sets.h"
#include "update/watched.h"
#include "update/write.h"

enum {
    MOST_BYTES_IN_UPDATE = 32 << 20,
    /* LMDB holds on to the memory of a transaction's pages, so a first index goes in small batches.
     */
    MOST_BYTES_IN_FIRST_BATCH = 8 << 20,
};

struct XrefUpdate {
    XrefStore *store;
    int lock;
    bool is_first;
    Arena arena; /* of the changes */
    ChangeArray changes;
    SliceArray doubted;
    size_t held_bytes;
    XrefWork batch_work;
    XrefWork work;
};

/* A power cut may have torn it. */
static XrefStatus audit_unfinished(Transaction *transaction, void *update)
{
    return database_audit(transaction, &((XrefUpdate *)update)->arena);
}

/* Whatever an interrupted first index left is thrown away. */
static XrefStatus clear_unfinished(Transaction *transaction, void *context)
{
    (void)context;
    transaction->durability = MAY_BE_TORN;
    TRY(table_clear(transaction, TABLE_PATHS));
    TRY(table_clear(transaction, TABLE_FILES));
    return sets_clear(transaction);
}

static XrefStatus learn_whether_first(Transaction *transaction, void *context)
{
    XrefUpdate *update = context;
    Meta meta;
    TRY(meta_read(transaction, &meta));
    update->is_first = !meta.is_complete;
    return XREF_OK;
}

static XrefStatus begin(XrefUpdate *update)
{
    TRY(database_lock_updates(update->store, &update->lock));
    TRY(database_read(update->store, learn_whether_first, update));
    if (!update->is_first)
        return XREF_OK;
    TRY(database_read(update->store, audit_unfinished, update));
    return database_write(update->store, clear_unfinished, NULL);
}

XrefStatus xref_update_begin(XrefStore *store, XrefUpdate **update)
{
    *update = calloc(1, sizeof **update);
    if (!*update)
        return FAIL_NO_MEMORY();
    **update = (XrefUpdate){.store = store, .lock = -1};
    XrefStatus status = begin(*update);
    if (status != XREF_OK) {
        xref_update_end(*update);
        *update = NULL;
    }
    return status;
}

void xref_update_end(XrefUpdate *update)
{
    if (!update)
        return;
    if (update->lock >= 0)
        close(update->lock);
    arena_release(&update->arena);
    free(update);
}

typedef struct {
    Slice path;
    XrefSink sink;
    Arena arena;
} KnownFiles;

static XrefStatus send_known(Transaction *transaction, void *context)
{
    KnownFiles *known = context;
    FileRowArray rows = {0};
    TRY(file_rows_within(transaction, &known->arena, known->path, &rows));
    for (size_t i = 0; i < rows.count; i++)
        TRY(known->sink.take(known->sink.context,
                             &(XrefAnswer){XREF_ANSWER_FILE, .file = &rows.items[i].file}));
    return XREF_OK;
}

XrefStatus xref_update_known(XrefUpdate *update, XrefSlice path, XrefSink sink)
{
    KnownFiles known = {.path = path, .sink = sink};
    XrefStatus status = database_read(update->store, send_known, &known);
    arena_release(&known.arena);
    return status;
}

static XrefStatus write_batch(Transaction *transaction, void *context)
{
    XrefUpdate *update = context;
    XrefWork *work = &update->batch_work;
    *work = (XrefWork){0};
    transaction->durability = update->is_first ? MAY_BE_TORN : MAY_BE_UNDONE;

    Meta meta;
    TRY(meta_read(transaction, &meta));
    TRY(plan_changes(transaction, &meta, &update->changes));
    for (size_t i = 0; i < update->changes.count; i++)
        work->files_changed += update->changes.items[i].alters_page;
    if (!update->is_first && work->files_changed > 0)
        TRY(apply_watched_files(transaction, &update->changes, ++meta.generation, work));
    TRY(write_changes(transaction, &update->changes));
    bool has_doubts = false;
    TRY(pending_doubt(transaction, &update->arena, &update->doubted, meta.generation + 1,
                      &has_doubts));
    meta.generation += has_doubts;
    if (work->files_changed > 0 || has_doubts)
        TRY(meta_write(transaction, &meta));
    work->keys_written = transaction->keys_written;
    return XREF_OK;
}

static void add_work(XrefWork *total, const XrefWork *more)
{
    total->files_changed += more->files_changed;
    total->references_resolved += more->references_resolved;
    total->keys_written += more->keys_written;
    total->transactions += more->transactions;
    total->damaged_journals += more->damaged_journals;
}

static XrefStatus run_transaction(XrefUpdate *update, TransactionBody *body)
{
    TRY(database_write(update->store, body, update));
    update->batch_work.transactions = 1;
    add_work(&update->work, &update->batch_work);
    return XREF_OK;
}

static XrefStatus flush_changes(XrefUpdate *update)
{
    if (update->changes.count + update->doubted.count == 0)
        return XREF_OK;
    ARRAY_SORT(&update->changes, slice_order);
    for (size_t i = 1; i < update->changes.count; i++) {
        Slice path = update->changes.items[i].path;
        if (slice_equal(path, update->changes.items[i - 1].path))
            return FAIL(XREF_INVALID, "one update changes %.*s twice", SLICE_ARGUMENTS(path));
    }
    TRY(run_transaction(update, write_batch));
    arena_reset(&update->arena);
    update->changes = (ChangeArray){0};
    update->doubted = (SliceArray){0};
    update->held_bytes = 0;
    return XREF_OK;
}

static XrefStatus add_change(XrefUpdate *update, Change change)
{
    if (!path_is_plain(change.path))
        return FAIL(XREF_INVALID, "a path is relative, with no NUL, `.` or `..`; \"%.*s\" is not",
                    SLICE_ARGUMENTS(change.path));
    change.path = arena_copy(&update->arena, change.path);
    change.findings = arena_copy(&update->arena, change.findings);
    change.reason = arena_copy(&update->arena, change.reason);
    ARRAY_PUSH(&update->arena, &update->changes, change);
    TRY(arena_status(&update->arena));

    update->held_bytes += change.findings.length;
    size_t limit = update->is_first ? MOST_BYTES_IN_FIRST_BATCH : MOST_BYTES_IN_UPDATE;
    return update->held_bytes > limit ? flush_changes(update) : XREF_OK;
}

XrefStatus xref_update_put(XrefUpdate *update, XrefSlice path, XrefFileState state,
                           XrefSlice findings)
{
    TRY(findings_check_given(path, findings));
    return add_change(update, (Change){path, CHANGE_PUT, state, .findings = findings});
}

XrefStatus xref_update_restamp(XrefUpdate *update, XrefSlice path, XrefFileState state)
{
    return add_change(update, (Change){path, CHANGE_RESTAMP, .state = state});
}

XrefStatus xref_update_skip(XrefUpdate *update, XrefSlice path, XrefFileState state,
                            XrefSlice reason)
{
    return add_change(update, (Change){path, CHANGE_SKIP, state, .reason = reason});
}

XrefStatus xref_update_remove(XrefUpdate *update, XrefSlice path)
{
    return add_change(update, (Change){path, .kind = CHANGE_REMOVE});
}

XrefStatus xref_update_doubt(XrefUpdate *update, XrefSlice path)
{
    ARRAY_PUSH(&update->arena, &update->doubted, arena_copy(&update->arena, path));
    return arena_status(&update->arena);
}

static XrefStatus write_ignored(Transaction *transaction, void *patterns)
{
    return meta_write_ignored(transaction, buffer_slice(patterns));
}

XrefStatus xref_update_ignore_names(XrefUpdate *update, const XrefSlice *patterns, size_t count)
{
    Buffer joined = buffer_on(&update->arena);
    for (size_t i = 0; i < count; i++) {
        buffer_append(&joined, patterns[i]);
        buffer_append_byte(&joined, '\0');
    }
    TRY(arena_status(&update->arena));
    return database_write(update->store, write_ignored, &joined);
}

/* Its sync is the first of a first index, and makes all the earlier batches durable too. */
static XrefStatus make_readable(Transaction *transaction, void *context)
{
    XrefUpdate *update = context;
    transaction->durability = MAY_BE_UNDONE;
    Meta meta;
    TRY(meta_read(transaction, &meta));
    meta.is_complete = true;
    update->batch_work = (XrefWork){0};
    TRY(journals_restore(transaction, &meta, &update->batch_work.damaged_journals));
    TRY(meta_write(transaction, &meta));
    update->batch_work.keys_written = transaction->keys_written;
    return XREF_OK;
}

static XrefStatus finish_first_index(XrefUpdate *update)
{
    TRY(bulk_load(update->store, &update->work));
    TRY(run_transaction(update, make_readable));
    update->is_first = false;
    return XREF_OK;
}

XrefStatus xref_update_commit(XrefUpdate *update, XrefWork *work)
{
    TRY(arena_status(&update->arena));
    TRY(flush_changes(update));
    if (update->is_first)
        TRY(finish_first_index(update));
    if (work)
        add_work(work, &update->work);
    update->work = (XrefWork){0};
    return XREF_OK;
}
