/* Pages are written in batches. The threads first load the batch's backlinks together, and then
 * each takes one page at a time. Meanwhile the daemon reads the sources of the next few pages. */
#include "site/render.h"

#include <assert.h>

#include "base/hash.h"
#include "base/threads.h"
#include "site/backlinks.h"
#include "site/pages/address.h"
#include "site/tree.h"

/* A batch's backlinks are all in memory at once, and each part of it has a cache of its own. */
enum { BATCH_SIZE = 2000, MOST_PARTS = 8 };
enum { SOURCES_AHEAD = 8, PROGRESS_STEP = 32 };

typedef struct {
    const Rendering *rendering;
    PageRecord *const *records;
    size_t count;
    size_t done_before; /* for the progress bar */
    size_t total;
    pthread_mutex_t client_lock; /* guards the client and the next three fields */
    size_t asked_count;
    size_t received_count;
    bool has_lost_client; /* a late answer would be taken for the next file's */
    size_t part_count;
    Arena arenas[MOST_PARTS]; /* for the backlinks of each part */
    Slice files[BATCH_SIZE];
    BacklinkArray backlinks[BATCH_SIZE];
} Batch;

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
    pthread_mutex_lock(&rendering->folder->lock);
    for (size_t i = 0; i < page->mentioned.count; i++) {
        buffer_append(&mentioned, page->mentioned.items[i]);
        buffer_append_byte(&mentioned, '\0');
    }
    *record = (PageRecord){
        .file = record->file,
        .summary = arena_copy(arena, page->summary),
        .introduction = page->is_readme ? arena_copy(arena, page->introduction) : EMPTY_SLICE,
        .letter_digests =
            index_change_file(rendering->index, record->file, page, record->letter_digests),
        .mentioned = buffer_slice(&mentioned),
        .mentioned_digest = digest_mentions(rendering->paths, buffer_slice(&mentioned)),
    };
    pthread_mutex_unlock(&rendering->folder->lock);
}

static XrefStore *store_of(const Batch *batch)
{
    return batch->rendering->client->session->store;
}

static XrefStatus load_part(void *context, size_t part)
{
    Batch *batch = context;
    size_t start = batch->count * part / batch->part_count;
    size_t end = batch->count * (part + 1) / batch->part_count;
    return load_backlinks(store_of(batch), &batch->arenas[part], batch->files + start, end - start,
                          batch->backlinks + start);
}

/* Starts the next page. XREF_ABSENT if its file is no longer as the index has it. */
static XrefStatus receive_source(Batch *batch, Page *page, size_t *index)
{
    Client *client = batch->rendering->client;
    *index = batch->received_count++;
    assert(*index < batch->count);
    while (batch->asked_count < batch->count && batch->asked_count <= *index + SOURCES_AHEAD)
        TRY(client_send(client, "source", "file", batch->files[batch->asked_count++]));
    const msgpack_object *source;
    TRY(client_receive(client, &source));
    if (batch->received_count % PROGRESS_STEP == 0)
        show_progress(batch->done_before + *index, batch->total);
    if (source->type != MSGPACK_OBJECT_MAP)
        return XREF_ABSENT;
    page_take_source(page, source);
    return XREF_OK;
}

static XrefStatus write_next_page(Batch *batch, Arena *arena)
{
    const Rendering *rendering = batch->rendering;
    Page page = {arena, .paths = rendering->paths};
    size_t index = 0;
    pthread_mutex_lock(&batch->client_lock);
    XrefStatus status = batch->has_lost_client ? XREF_ABSENT : receive_source(batch, &page, &index);
    batch->has_lost_client |= status != XREF_OK && status != XREF_ABSENT;
    pthread_mutex_unlock(&batch->client_lock);
    TRY(status);

    Slice file = batch->files[index];
    page.frame = (PageFrame){rendering->project, page_of_file(arena, file), file, file};
    page.is_readme = is_readme(file);
    TRY(page_complete(&page, store_of(batch), &batch->backlinks[index]));
    Buffer out = buffer_on(arena);
    write_file_page(&page, &out);
    TRY(folder_write(rendering->folder, arena, page.frame.page, buffer_slice(&out)));
    renew_record(rendering, &page, batch->records[index]);
    return arena_status(arena);
}

/* `turn` is not used: the daemon sends the sources in order, and a thread renders whichever is
 * next. */
static XrefStatus render_next_page(void *batch, size_t turn)
{
    (void)turn;
    Arena arena = {0};
    XrefStatus status = write_next_page(batch, &arena);
    arena_release(&arena);
    return status == XREF_ABSENT ? XREF_OK : status;
}

static XrefStatus render_batch(Batch *batch)
{
    size_t threads = thread_count();
    for (size_t i = 0; i < batch->count; i++)
        batch->files[i] = batch->records[i]->file;
    size_t most_parts = threads < MOST_PARTS ? threads : MOST_PARTS;
    batch->part_count = most_parts < batch->count ? most_parts : batch->count;
    XrefStatus status = run_in_parallel(batch->part_count, threads, load_part, batch);
    if (status == XREF_OK)
        status = run_in_parallel(batch->count, threads, render_next_page, batch);
    for (size_t i = 0; i < batch->part_count; i++)
        arena_release(&batch->arenas[i]);
    return status == XREF_ABSENT ? XREF_OK : status;
}

XrefStatus render_pages(const Rendering *rendering, PageRecord *const *records, size_t count)
{
    XrefStatus status = XREF_OK;
    for (size_t start = 0; status == XREF_OK && start < count; start += BATCH_SIZE) {
        size_t size = count - start < BATCH_SIZE ? count - start : BATCH_SIZE;
        status = render_batch(&(Batch){rendering, records + start, size, start, count,
                                       .client_lock = PTHREAD_MUTEX_INITIALIZER});
    }
    hide_progress();
    return status;
}
