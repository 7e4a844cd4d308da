#include "site/render.h"

#include "base/hash.h"
#include "base/name.h"
#include "site/address.h"
#include "site/tree.h"

/* Backlinks are far cheaper to find for many files at once, but they take memory. */
enum { BATCH_SIZE = 2000 };
enum { PROGRESS_STEP = 32 };

typedef struct {
    const Rendering *rendering;
    PageRecord *const *records;
    size_t count;
    Arena arena;
    BacklinkArray *backlinks; /* for each record */
    size_t filling;           /* the one that answers are for */
    Map texts;                /* each held once */
} Batch;

static Slice held(Batch *batch, Slice text)
{
    const MapEntry *entry = map_add(&batch->texts, text);
    return entry ? entry->key : EMPTY_SLICE;
}

static XrefStatus keep_backlink(void *context, const XrefAnswer *answer)
{
    Batch *batch = context;
    const XrefBacklink *backlink = answer->backlink;
    const XrefSymbol *target = backlink->target;
    while (batch->filling < batch->count &&
           slice_compare(batch->records[batch->filling]->file, target->file) < 0)
        batch->filling++;
    /* A file that has just become a folder brings others along. */
    if (batch->filling == batch->count ||
        !slice_equal(batch->records[batch->filling]->file, target->file))
        return XREF_OK;
    Backlink kept = {target->span,
                     held(batch, name_last(target->name)),
                     held(batch, target->kind),
                     held(batch, backlink->file),
                     held(batch, backlink->enclosing),
                     backlink->type};
    ARRAY_PUSH(&batch->arena, &batch->backlinks[batch->filling], kept);
    return arena_status(&batch->arena);
}

static XrefStatus load_backlinks(Batch *batch)
{
    Slice *files = ARENA_NEW_ARRAY(&batch->arena, Slice, batch->count);
    batch->backlinks = ARENA_NEW_ARRAY(&batch->arena, BacklinkArray, batch->count);
    batch->texts = map_on(&batch->arena);
    if (!files || !batch->backlinks)
        return FAIL_NO_MEMORY();
    for (size_t i = 0; i < batch->count; i++)
        files[i] = batch->records[i]->file;
    XrefQuery query = {XREF_QUERY_BACKLINKS, .files = files, .file_count = batch->count};
    return xref_query(batch->rendering->client->session->store, &query,
                      (XrefSink){keep_backlink, batch});
}

uint64_t digest_mentions(const Map *paths, Slice mentioned)
{
    uint64_t digest = 0;
    for (Slice path; slice_next(&mentioned, '\0', &path);) {
        const MapEntry *found = map_find(paths, path);
        digest = hash_with_number(digest, found ? found->number + 1 : 0);
    }
    return digest;
}

static void renew_record(const Rendering *rendering, const Page *page, PageRecord *record)
{
    Arena *arena = rendering->folder->arena;
    Buffer mentioned = buffer_on(arena);
    for (size_t i = 0; i < page->mentioned.count; i++) {
        buffer_append(&mentioned, page->mentioned.items[i]);
        buffer_append_byte(&mentioned, '\0');
    }
    *record = (PageRecord){
        .file = record->file,
        .summary = arena_copy(arena, page->summary),
        .introduction =
            is_readme(record->file) ? arena_copy(arena, page->introduction) : EMPTY_SLICE,
        .shares = index_change_file(rendering->index, record->file, page, record->shares),
        .mentioned = buffer_slice(&mentioned),
        .mentioned_digest = digest_mentions(rendering->paths, buffer_slice(&mentioned)),
    };
}

static XrefStatus render_page(const Batch *batch, size_t index, Arena *scratch)
{
    const Rendering *rendering = batch->rendering;
    PageRecord *record = batch->records[index];
    const msgpack_object *source;
    TRY(client_receive(rendering->client, &source));
    /* The daemon reads the next file while this page is written. */
    if (index + 1 < batch->count)
        TRY(client_send(rendering->client, "source", "file", batch->records[index + 1]->file));
    if (source->type != MSGPACK_OBJECT_MAP)
        return XREF_OK;

    Page page = {
        scratch,
        {rendering->project, page_of_file(scratch, record->file), record->file, record->file},
        .paths = rendering->paths};
    XrefStatus status =
        page_load(&page, rendering->client->session->store, source, &batch->backlinks[index]);
    if (status != XREF_OK)
        return status == XREF_ABSENT ? XREF_OK : status;
    Buffer out = buffer_on(scratch);
    write_file_page(&page, &out);
    TRY(folder_write(rendering->folder, scratch, page.frame.page, buffer_slice(&out)));
    renew_record(rendering, &page, record);
    return arena_status(scratch);
}

XrefStatus render_pages(const Rendering *rendering, PageRecord *const *records, size_t count)
{
    Arena scratch = {0};
    XrefStatus status = XREF_OK;
    for (size_t start = 0; status == XREF_OK && start < count; start += BATCH_SIZE) {
        Batch batch = {rendering, records + start,
                       .count = count - start < BATCH_SIZE ? count - start : BATCH_SIZE};
        status = load_backlinks(&batch);
        if (status == XREF_OK)
            status = client_send(rendering->client, "source", "file", records[start]->file);
        for (size_t i = 0; status == XREF_OK && i < batch.count; i++) {
            status = render_page(&batch, i, &scratch);
            arena_reset(&scratch);
            if ((i + 1) % PROGRESS_STEP == 0)
                show_progress(start + i, count);
        }
        /* One of its files has left the index. */
        status = status == XREF_ABSENT ? XREF_OK : status;
        arena_release(&batch.arena);
    }
    hide_progress();
    arena_release(&scratch);
    return status;
}
