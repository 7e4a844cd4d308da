#include "consumer/journal.h"

#include <assert.h>

#include "base/error.h"
#include "consumer/journal_file.h"
#include "database/files.h"

/* Less waste than this many bytes is not worth a new file. */
enum { TOLERATED_WASTE = 4096 };

/* ---- From the index to a journal ------------------------------------------------------------- */

/* The consumer may hold a page for each file that has no pending row, and for each whose row says
 * so. */
static XrefStatus encode_pages(Transaction *transaction, const Consumer *consumer, Buffer *out)
{
    PendingArray rows = {0};
    FileRowArray files = {0};
    TRY(pending_load(transaction, out->arena, consumer, &rows));
    TRY(file_rows_within(transaction, out->arena, EMPTY_SLICE, &files));
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].flags & PENDING_KNOWN)
            journal_encode_path(out, RECORD_PAGE, rows.items[i].path);
    }
    for (size_t i = 0; i < files.count; i++) {
        const XrefFile *file = &files.items[i].file;
        if (file->is_indexed && consumer_has_page(consumer, file->path) &&
            !pending_is_among(file->path, rows.items, rows.count))
            journal_encode_path(out, RECORD_PAGE, file->path);
    }
    return XREF_OK;
}

/* The journals belong to whichever index is in the folder now. */
static XrefStatus check_attached(const XrefStore *store)
{
    if (xref_is_detached(store))
        return FAIL(XREF_DAMAGED, "the index in %s was replaced meanwhile; try again",
                    database_folder(store));
    return XREF_OK;
}

static XrefStatus rewrite(Transaction *transaction, Arena *scratch, Consumer *consumer,
                          JournalFile file, Slice header)
{
    Buffer records = buffer_on(scratch);
    buffer_append(&records, header);
    TRY(encode_pages(transaction, consumer, &records));
    buffer_append(&records, header);
    TRY(arena_status(scratch));
    TRY(check_attached(transaction->store));
    TRY(journal_file_replace(file, scratch, buffer_slice(&records)));
    consumer->journal = (JournalExtent){.size = records.length};
    return consumer_put(transaction, scratch, consumer);
}

/* Returns the extent that the journal will have once `out` is appended to it. */
static JournalExtent encode_changes(Buffer *out, const JournalChanges *changes,
                                    JournalExtent extent)
{
    assert(out->length == 0);
    for (size_t i = 0; i < changes->removed.count; i++)
        journal_encode_path(out, RECORD_REMOVAL, changes->removed.items[i]);
    extent.waste += 2 * out->length; /* each strikes out a record of its own length */
    for (size_t i = 0; i < changes->given.count; i++)
        journal_encode_path(out, RECORD_PAGE, changes->given.items[i]);
    extent.size += out->length;
    return extent;
}

XrefStatus journal_update(Transaction *transaction, Arena *scratch, Consumer *consumer,
                          const JournalChanges *changes)
{
    Meta meta;
    JournalFile file;
    TRY(meta_read(transaction, &meta));
    TRY(journal_file_of(transaction->store, scratch, consumer->name, &file));
    assert(meta.is_complete);

    Buffer header = buffer_on(scratch);
    Buffer records = buffer_on(scratch);
    journal_encode_header(&header, consumer, meta.instance);
    JournalExtent extent = encode_changes(&records, changes, consumer->journal);
    TRY(arena_status(scratch));
    /* A change of settings shows as a header that no longer matches. */
    bool is_as_expected =
        journal_file_matches(file, scratch, consumer->journal.size, buffer_slice(&header));
    bool is_mostly_waste = extent.waste > TOLERATED_WASTE && extent.waste > extent.size / 2;
    if (!is_as_expected || is_mostly_waste)
        return rewrite(transaction, scratch, consumer, file, buffer_slice(&header));
    if (records.length == 0)
        return XREF_OK;

    TRY(check_attached(transaction->store));
    TRY(journal_file_append(file, buffer_slice(&records)));
    consumer->journal = extent;
    return consumer_put(transaction, scratch, consumer);
}

XrefStatus journal_delete(Transaction *transaction, Arena *scratch, Slice name)
{
    JournalFile file;
    TRY(journal_file_of(transaction->store, scratch, name, &file));
    TRY(check_attached(transaction->store));
    return journal_file_delete(file);
}

static XrefStatus mend(Transaction *transaction, Arena *scratch, Consumer *consumer)
{
    JournalFile file;
    JournalContents contents;
    TRY(journal_file_of(transaction->store, scratch, consumer->name, &file));
    TRY(journal_file_read(file, scratch, &contents));
    if (contents.is_damaged)
        consumer->journal = (JournalExtent){0};
    return journal_update(transaction, scratch, consumer, &(JournalChanges){0});
}

static XrefStatus mend_all(Transaction *transaction, void *arena)
{
    ConsumerArray consumers = {0};
    XrefStatus status = consumers_all(transaction, arena, &consumers);
    for (size_t i = 0; status == XREF_OK && i < consumers.count; i++) {
        Arena scratch = {0};
        status = mend(transaction, &scratch, &consumers.items[i]);
        arena_release(&scratch);
    }
    return status;
}

XrefStatus journals_mend(XrefStore *store)
{
    Arena arena = {0};
    XrefStatus status = database_write(store, mend_all, &arena);
    arena_release(&arena);
    return status;
}

/* ---- From a journal to a new index ----------------------------------------------------------- */

static XrefStatus add_known_row(Transaction *transaction, Arena *arena, Slice path,
                                PendingArray *rows)
{
    FileRow row = {0};
    XrefStatus status = file_row_get(transaction, arena, path, &row);
    if (status != XREF_ABSENT)
        TRY(status);
    unsigned flags = PENDING_KNOWN | (row.file.is_indexed ? PENDING_EXISTS : 0);
    ARRAY_PUSH(arena, rows, (Pending){.path = path, .flags = flags});
    return XREF_OK;
}

/* The journal stays as it is, since this transaction may yet fail. The consumer's next list finds
 * that it is from another index, and writes it anew. */
static XrefStatus restore(Transaction *transaction, Arena *arena, Meta *meta,
                          const JournalContents *contents)
{
    Consumer consumer = contents->consumer;
    consumer.id = ++meta->last_consumer;
    PendingArray rows = {0};
    for (size_t i = 0; i < contents->pages.entries.count; i++) {
        const MapEntry *page = &contents->pages.entries.items[i];
        if (page->number)
            TRY(add_known_row(transaction, arena, page->key, &rows));
    }
    ARRAY_SORT(&rows, slice_order);
    /* A file that a sound journal lacks was never handed out. With a damaged one, any may have. */
    bool others_are_unbuilt = !contents->is_damaged;
    TRY(pending_force_all(transaction, arena, &consumer, meta->generation, others_are_unbuilt,
                          &rows));
    TRY(pending_save(transaction, arena, &consumer, &rows));
    return consumer_put(transaction, arena, &consumer);
}

XrefStatus journals_restore(Transaction *transaction, Meta *meta, uint64_t *damaged_count)
{
    assert(meta->last_consumer == 0); /* an unfinished index hands out no lists */
    Arena arena = {0};
    JournalFileArray files = {0};
    *damaged_count = 0;
    XrefStatus status = journal_files_all(transaction->store, &arena, &files);
    for (size_t i = 0; status == XREF_OK && i < files.count; i++) {
        Arena scratch = {0};
        JournalContents contents;
        status = journal_file_read(files.items[i], &scratch, &contents);
        *damaged_count += contents.is_damaged;
        if (status == XREF_OK && contents.consumer.name.length > 0)
            status = restore(transaction, &scratch, meta, &contents);
        arena_release(&scratch);
    }
    arena_release(&arena);
    return status;
}
