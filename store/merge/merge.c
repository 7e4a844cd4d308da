/* Writes portable databases. The files' findings are copied as they are into a new index, which
 * resolves their references against each other. An export is a merge of one input. */
#include <unistd.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/name.h"
#include "database/copy.h"
#include "database/files.h"
#include "database/meta.h"
#include "database/portable.h"
#include "merge/plan.h"

typedef struct {
    Arena arena;
    XrefFingerprinter fingerprinter;
    CopyArray copies;
    SliceArray ignored; /* the patterns that any input has */
    MergedFileArray files;
} Merge;

static XrefStatus identify(Merge *merge, Transaction *transaction, XrefFile *file)
{
    if (xref_is_portable(transaction->store))
        return identity_get(transaction, &merge->arena, file);
    char md5[XREF_MD5_LENGTH + 1];
    TRY(merge->fingerprinter.take(merge->fingerprinter.context, file, md5));
    file->md5 = arena_copy(&merge->arena, (Slice){md5, XREF_MD5_LENGTH});
    file->paths = file->path;
    return XREF_OK;
}

static XrefStatus add_copies(Merge *merge, Transaction *transaction, FileRow row)
{
    Arena *arena = &merge->arena;
    Slice bytes;
    TRY(findings_get_whole(transaction, &row, &bytes));
    TRY(identify(merge, transaction, &row.file));

    bool damaged = false;
    Findings findings = findings_open(bytes, &damaged);
    Slice paths = arena_copy(arena, row.file.paths);
    Copy copy = {
        .md5 = arena_copy(arena, row.file.md5),
        /* The findings are those of the first path. */
        .meaning = meaning_of(&findings, slice_of(paths.data)),
        .state = {.content = row.file.state.content, .recipe = row.file.state.recipe},
        .stored_path = arena_copy(arena, row.file.path),
        .digest = row.file.digest,
        .store = transaction->store,
        .id = row.id,
    };
    while (slice_next(&paths, '\0', &copy.path))
        ARRAY_PUSH(arena, &merge->copies, copy);
    return damaged ? database_damaged(transaction->store, "findings are garbled") : XREF_OK;
}

static XrefStatus add_input(Transaction *transaction, void *context)
{
    Merge *merge = context;
    Meta meta;
    Slice patterns;
    Slice pattern;
    TRY(meta_read_complete(transaction, &meta));
    TRY(meta_read_ignored(transaction, &patterns));
    while (slice_next(&patterns, '\0', &pattern))
        ARRAY_PUSH(&merge->arena, &merge->ignored, arena_copy(&merge->arena, pattern));

    FileRowArray rows = {0};
    TRY(file_rows_within(transaction, &merge->arena, EMPTY_SLICE, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].file.is_indexed)
            TRY(add_copies(merge, transaction, rows.items[i]));
    }
    return arena_status(&merge->arena);
}

typedef struct {
    XrefUpdate *update;
    const MergedFile *file;
} Transfer;

static XrefStatus transfer_findings(Transaction *transaction, void *context)
{
    const Transfer *transfer = context;
    const Copy *source = transfer->file->source;
    Slice bytes;
    FileRow row = {{.path = source->stored_path, .digest = source->digest}, source->id};
    TRY(findings_get_whole(transaction, &row, &bytes));
    return xref_update_put(transfer->update, transfer->file->name, source->state, bytes);
}

static XrefStatus put_files(Merge *merge, XrefUpdate *update)
{
    TRY(xref_update_ignore_names(update, merge->ignored.items, merge->ignored.count));
    for (size_t i = 0; i < merge->files.count; i++) {
        const MergedFile *file = &merge->files.items[i];
        TRY(database_read(file->source->store, transfer_findings, &(Transfer){update, file}));
    }
    return xref_update_commit(update, NULL);
}

static XrefStatus put_identities(Transaction *transaction, void *context)
{
    Merge *merge = context;
    for (size_t i = 0; i < merge->files.count; i++) {
        const MergedFile *file = &merge->files.items[i];
        Buffer paths = buffer_on(&merge->arena);
        for (size_t j = 0; j < file->paths.count; j++)
            name_append(&paths, file->paths.items[j]);
        XrefFile identity = {file->name, .md5 = file->source->md5, .paths = buffer_slice(&paths)};
        TRY(identity_put(transaction, &merge->arena, &identity));
        for (size_t j = 0; j < file->aliases.count; j++)
            TRY(path_alias_put(transaction, &merge->arena, file->aliases.items[j], file->name));
    }
    return portable_stamp(transaction);
}

static XrefStatus fill(XrefStore *store, void *context)
{
    XrefUpdate *update;
    TRY(xref_update_begin(store, &update));
    XrefStatus status = put_files(context, update);
    xref_update_end(update);
    return status == XREF_OK ? database_write(store, put_identities, context) : status;
}

static XrefStatus write_merged(Merge *merge, XrefStore *const *inputs, size_t count,
                               const char *path)
{
    for (size_t i = 0; i < count; i++)
        TRY(database_read(inputs[i], add_input, merge));
    slices_sort_unique(&merge->ignored);
    merge->files = plan_merge(&merge->arena, &merge->copies);
    TRY(arena_status(&merge->arena));
    return database_make_file(path, (StoreFiller){fill, merge});
}

XrefStatus xref_export(XrefStore *store, XrefFingerprinter fingerprinter, const char *path)
{
    /* The index is read twice, so it must hold still. */
    int lock = -1;
    Merge merge = {.fingerprinter = fingerprinter};
    XrefStatus status = database_pause_updates(store, &lock);
    if (status == XREF_OK)
        status = write_merged(&merge, &store, 1, path);
    if (lock >= 0)
        close(lock);
    arena_release(&merge.arena);
    return status;
}

XrefStatus xref_merge(XrefStore *const *inputs, size_t count, const char *path)
{
    for (size_t i = 0; i < count; i++) {
        if (!xref_is_portable(inputs[i]))
            return FAIL(XREF_INVALID, "only portable databases merge; export the index first");
    }
    Merge merge = {0};
    XrefStatus status = write_merged(&merge, inputs, count, path);
    arena_release(&merge.arena);
    return status;
}
