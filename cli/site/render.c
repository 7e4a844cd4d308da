/* Three things go on at once: this thread asks the store about one file, the daemon reads that
 * file, and another thread writes the page of the file before. */
#include "site/render.h"

#include <pthread.h>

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
    Backlink last;
} Batch;

static Slice held(Batch *batch, Slice text, Slice last)
{
    if (slice_equal(text, last))
        return last;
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
    const Backlink *last = &batch->last;
    Backlink kept = {target->span,
                     held(batch, name_last(target->name), last->target_identifier),
                     held(batch, target->kind, last->target_kind),
                     held(batch, backlink->file, last->file),
                     held(batch, backlink->enclosing, last->enclosing),
                     backlink->type};
    batch->last = kept;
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
        .introduction = page->is_readme ? arena_copy(arena, page->introduction) : EMPTY_SLICE,
        .shares = index_change_file(rendering->index, record->file, page, record->shares),
        .mentioned = buffer_slice(&mentioned),
        .mentioned_digest = digest_mentions(rendering->paths, buffer_slice(&mentioned)),
    };
}

/* One page on its way to the disk. While its thread runs, that alone uses the site's folder and
 * records, and the client's last result. */
typedef struct {
    const Rendering *rendering;
    PageRecord *record;
    const BacklinkArray *backlinks;
    const msgpack_object *source;
    Arena arena;
    Page page;
    pthread_t thread;
    bool is_running;
    XrefStatus status;
    Slice message; /* of a failure, since each thread has its own */
} Job;

static XrefStatus write_page(Job *job)
{
    Page *page = &job->page;
    TRY(page_complete(page, job->source, job->backlinks));
    Buffer out = buffer_on(&job->arena);
    write_file_page(page, &out);
    TRY(folder_write(job->rendering->folder, &job->arena, page->frame.page, buffer_slice(&out)));
    renew_record(job->rendering, page, job->record);
    return arena_status(&job->arena);
}

static void *run_job(void *context)
{
    Job *job = context;
    job->status = write_page(job);
    if (job->status != XREF_OK)
        job->message = arena_copy(&job->arena, slice_of(xref_last_error()));
    return NULL;
}

static XrefStatus await_job(Job *job)
{
    if (job->is_running)
        pthread_join(job->thread, NULL);
    job->is_running = false;
    if (job->status == XREF_OK)
        return XREF_OK;
    return job->message.length ? FAIL(job->status, "%s", job->message.data) : FAIL_NO_MEMORY();
}

static XrefStatus start_job(const Batch *batch, size_t index, Job *job, Job *previous)
{
    const Rendering *rendering = batch->rendering;
    Slice file = batch->records[index]->file;
    TRY(client_send(rendering->client, "source", "file", file));
    arena_reset(&job->arena);
    *job = (Job){rendering, batch->records[index], &batch->backlinks[index], .arena = job->arena};
    job->page = (Page){&job->arena,
                       {rendering->project, page_of_file(&job->arena, file), file, file},
                       is_readme(file),
                       .paths = rendering->paths};
    XrefStatus status = page_load(&job->page, rendering->client->session->store);
    TRY(status == XREF_ABSENT ? XREF_OK : status);
    TRY(await_job(previous));
    TRY(client_receive(rendering->client, &job->source));
    if (status == XREF_ABSENT || job->source->type != MSGPACK_OBJECT_MAP)
        return XREF_OK;
    job->is_running = pthread_create(&job->thread, NULL, run_job, job) == 0;
    if (!job->is_running)
        run_job(job);
    return XREF_OK;
}

static XrefStatus render_batch(Batch *batch, size_t done, size_t total)
{
    XrefStatus status = load_backlinks(batch);
    if (status == XREF_ABSENT) /* one of its files has left the index */
        return XREF_OK;
    Job jobs[2] = {0};
    for (size_t i = 0; status == XREF_OK && i < batch->count; i++) {
        status = start_job(batch, i, &jobs[i % 2], &jobs[(i + 1) % 2]);
        if ((i + 1) % PROGRESS_STEP == 0)
            show_progress(done + i, total);
    }
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        XrefStatus ending = await_job(&jobs[i]);
        status = ending == XREF_OK ? status : ending;
        arena_release(&jobs[i].arena);
    }
    return status;
}

XrefStatus render_pages(const Rendering *rendering, PageRecord *const *records, size_t count)
{
    XrefStatus status = XREF_OK;
    for (size_t start = 0; status == XREF_OK && start < count; start += BATCH_SIZE) {
        Batch batch = {rendering, records + start,
                       .count = count - start < BATCH_SIZE ? count - start : BATCH_SIZE};
        status = render_batch(&batch, start, count);
        arena_release(&batch.arena);
    }
    hide_progress();
    return status;
}
