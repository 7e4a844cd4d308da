#include "pipeline/indexer.h"

#include <assert.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "pipeline/inputs.h"
#include "pipeline/workers.h"
#include "settings/topic_project.h"
#include "watch/links.h"

typedef struct {
    XrefFile file;
    bool is_seen;
} KnownFile;

typedef struct {
    Indexer *indexer;
    const XrefSink *problems; /* set when verifying */
    Arena arena;
    Settings settings;
    Analysis analysis;
    Scan scan;
    Surveyor surveyor;
    XrefUpdate *update;
    ARRAY(KnownFile) known;
    ARRAY(Job) jobs;
    size_t done;
    bool must_restart; /* it has found that its settings are out of date */
} Pass;

/* What scans have learnt. A whole scan learns it anew. */
static void forget_tree(Indexer *indexer)
{
    checkouts_clear(&indexer->checkouts);
    hard_links_clear(&indexer->hard_links);
    project_files_clear(&indexer->project_files);
}

void indexer_open(Indexer *indexer, bool wants_events, size_t watch_limit)
{
    watcher_open(&indexer->watcher, wants_events, watch_limit);
    forget_tree(indexer);
}

void indexer_close(Indexer *indexer)
{
    xref_close(indexer->store);
    watcher_close(&indexer->watcher);
    forget_tree(indexer);
    unreadable_clear(&indexer->unreadable);
    arena_release(&indexer->markers.arena);
    compilation_close(&indexer->compilation);
}

static XrefStatus read_rules(Pass *pass, uint64_t *digest)
{
    Indexer *indexer = pass->indexer;
    Scan *scan = &pass->scan;
    TRY(settings_read(&pass->arena, &pass->settings));
    TRY(topic_project_read(&pass->arena, &indexer->markers.paths, &pass->settings));
    *scan = (Scan){&pass->arena, &indexer->watcher, .checkouts = &indexer->checkouts};
    scan->hard_links = indexer->watcher.descriptor >= 0 ? &indexer->hard_links : NULL;
    if (stat(".", &scan->root) != 0)
        return FAIL_SYSTEM("cannot read the root of the tree");
    if (indexer->index_folder && stat(indexer->index_folder, &scan->index_folder) != 0)
        return FAIL_SYSTEM("cannot find the index folder %s", indexer->index_folder);
    for (size_t i = 0; i < pass->settings.excluded.count; i++)
        ignore_rules_add(&pass->arena, &scan->excluded, EMPTY_SLICE,
                         pass->settings.excluded.items[i]);
    TRY(analysis_open(&pass->analysis, &pass->arena, &pass->settings, &pass->indexer->compilation));
    analysis_exclude(&pass->analysis, &scan->excluded);
    *digest = hash_with_number(hash_with_number(pass->settings.digest, pass->analysis.digest),
                               choose_links(scan, &pass->settings.followed));
    return XREF_OK;
}

static XrefStatus remember_known(void *context, const XrefAnswer *answer)
{
    Pass *pass = context;
    KnownFile known = {.file = *answer->file};
    known.file.path = arena_copy(&pass->arena, known.file.path);
    known.file.skipped = arena_copy(&pass->arena, known.file.skipped);
    known.file.inputs = arena_copy(&pass->arena, known.file.inputs);
    known.file.language = known.file.notice = EMPTY_SLICE;
    ARRAY_PUSH(&pass->arena, &pass->known, known);
    return XREF_OK;
}

static bool has_changed_parent(const Watcher *watcher, Slice path)
{
    while (path.length > 0) {
        path = path_folder(path);
        if (map_find(&watcher->changed, path))
            return true;
    }
    return false;
}

static XrefStatus look_at(Pass *pass, Slice path)
{
    scan_path(&pass->scan, path);
    return xref_update_known(pass->update, path, (XrefSink){remember_known, pass});
}

/* Paths are asked for in order, so `*next` only moves on. NULL if the index lacks the path. */
static KnownFile *find_known(const Pass *pass, Slice path, size_t *next)
{
    for (; *next < pass->known.count; ++*next) {
        int order = slice_compare(pass->known.items[*next].file.path, path);
        if (order >= 0)
            return order == 0 ? &pass->known.items[*next] : NULL;
    }
    return NULL;
}

static bool is_current(Pass *pass, const Job *job)
{
    const XrefFile *known = job->known;
    if (!known || known->state.recipe != job->state.recipe)
        return false;
    survey_inputs(&pass->surveyor, known->path, known->inputs);
    uint64_t stamp = stamp_with_inputs(job->state.stamp, &pass->arena, known->inputs);
    return stamp != 0 && known->state.stamp == stamp;
}

static bool sorts_before(const void *known, const void *path)
{
    return slice_order(known, path) < 0;
}

/* Keeps the indexed files below a folder that cannot be read. Returns whether there are any. */
static bool keep_known_below(Pass *pass, Slice folder)
{
    Slice prefix = path_join(&pass->arena, folder, EMPTY_SLICE);
    bool has_any = false;
    for (size_t i = ARRAY_COUNT_BEFORE(&pass->known, &prefix, sorts_before);
         i < pass->known.count && slice_starts_with(pass->known.items[i].file.path, prefix); i++) {
        KnownFile *known = &pass->known.items[i];
        known->is_seen |= known->file.is_indexed;
        has_any |= known->file.is_indexed;
    }
    return has_any;
}

/* A scan can meet one path twice: as a file, and as something to tell of. */
static bool is_planned(const Pass *pass, Slice path)
{
    return pass->jobs.count > 0 &&
           slice_equal(pass->jobs.items[pass->jobs.count - 1].found.path, path);
}

static XrefStatus plan_jobs(Pass *pass)
{
    pass->surveyor =
        surveyor_on(&pass->arena, &pass->indexer->project_files, &pass->indexer->watcher);
    ARRAY_SORT(&pass->known, slice_order);
    ARRAY_SORT(&pass->scan.found, slice_order);
    size_t next_known = 0;
    for (size_t i = 0; i < pass->scan.found.count; i++) {
        Job job = {.found = pass->scan.found.items[i]};
        if (job.found.path.length == 0)
            return FAIL(XREF_SYSTEM, "cannot list the root of the tree: %s; check its permissions",
                        strerrordesc_np(job.found.error));
        job.analysis = analysis_inputs(&pass->analysis, job.found.path);
        if (is_planned(pass, job.found.path) ||
            !job_prepare(&job, &pass->settings, &pass->surveyor))
            continue;
        KnownFile *known = find_known(pass, job.found.path, &next_known);
        if (known) {
            known->is_seen = true;
            job.known = &known->file;
        }
        if (!is_current(pass, &job) || pass->problems)
            ARRAY_PUSH(&pass->arena, &pass->jobs, job);
    }
    return arena_status(&pass->arena);
}

/* A folder that was not watched until now may have changed since the job read an input there. */
static void watch_inputs(Pass *pass, const Job *job)
{
    Watcher *watcher = &pass->indexer->watcher;
    size_t watch_count = watcher->watch_count;
    survey_inputs(&pass->surveyor, job->found.path, job->inputs);
    watcher->has_lost_track |= watcher->watch_count != watch_count;
}

static XrefStatus store_skipped(Pass *pass, const Job *job)
{
    const XrefFile *known = job->known;
    if (known && !known->is_indexed && slice_is(known->skipped, job->reason) &&
        memcmp(&known->state, &job->state, sizeof job->state) == 0)
        return XREF_OK;
    return xref_update_skip(pass->update, job->found.path, job->state, slice_of(job->reason));
}

static XrefStatus store_unreadable(Pass *pass, const Job *job)
{
    bool is_indexed = job->known && job->known->is_indexed;
    if (keep_known_below(pass, job->found.path) || is_indexed)
        unreadable_add(&pass->indexer->unreadable, job->found.path, job->found.error);
    TRY(arena_status(&pass->arena));
    return is_indexed ? XREF_OK : store_skipped(pass, job);
}

/* A stamp that is too new to trust is stored with its bits flipped. That never passes for current,
 * but it can still tell whether the file has been written to since. */
static XrefFileState state_to_store(const Job *job)
{
    XrefFileState state = job->state;
    if (state.stamp == 0 && job->inputs.length == 0 && !job->analysis)
        state.stamp = ~job->found.raw_stamp;
    return state;
}

/* Whether the file was written to while nothing watched, and yet has the bytes that it had. It may
 * have been changed and changed back, as by `git stash` and `git stash pop`. */
static bool may_have_been_undone(const Pass *pass, const Job *job)
{
    const XrefFile *known = job->known;
    if (pass->indexer->has_caught_up || !known || !known->is_indexed ||
        known->state.content != job->state.content || known->state.recipe != job->state.recipe)
        return false;
    uint64_t before = known->state.stamp;
    return before != 0 && before != job->state.stamp && before != job->found.raw_stamp &&
           before != ~job->found.raw_stamp;
}

static XrefStatus store_job(Pass *pass, const Job *job)
{
    Slice path = job->found.path;
    const XrefFile *known = job->known;
    XrefFileState state = state_to_store(job);
    bool has_same_state = known && memcmp(&known->state, &state, sizeof state) == 0;
    if (may_have_been_undone(pass, job))
        TRY(xref_update_doubt(pass->update, path));
    switch (job->result) {
    case JOB_PARSED:
        pass->indexer->files_parsed++;
        watch_inputs(pass, job);
        return xref_update_put(pass->update, path, state,
                               (Slice){job->findings, job->findings_length});
    case JOB_SAME_BYTES:
        assert(known && known->is_indexed);
        return has_same_state ? XREF_OK : xref_update_restamp(pass->update, path, state);
    case JOB_SKIPPED:
        return store_skipped(pass, job);
    case JOB_UNREADABLE:
        return store_unreadable(pass, job);
    default:
        assert(job->result == JOB_VANISHED);
        return known ? xref_update_remove(pass->update, path) : XREF_OK;
    }
}

static XrefStatus report(const Pass *pass, Slice path, const char *message)
{
    XrefProblem problem = {.file = path, .message = slice_of(message)};
    return pass->problems->take(pass->problems->context,
                                &(XrefAnswer){XREF_ANSWER_PROBLEM, .problem = &problem});
}

static XrefStatus verify_job(Pass *pass, const Job *job)
{
    Slice path = job->found.path;
    bool is_indexed = job->known && job->known->is_indexed;
    is_indexed |= job->result == JOB_UNREADABLE && keep_known_below(pass, path);
    if (job->result != JOB_PARSED)
        return is_indexed ? report(pass, path, "is in the index, but cannot be read") : XREF_OK;
    if (!is_indexed)
        return report(pass, path, "is missing from the index; run `xrefctl index`");
    if (job->known->state.content != job->state.content ||
        job->known->digest != hash_bytes((Slice){job->findings, job->findings_length}))
        return report(pass, path, "differs from the index; touch it and run `xrefctl index`");
    return XREF_OK;
}

static XrefStatus take_job(void *context, const Job *job)
{
    Pass *pass = context;
    Indexer *indexer = pass->indexer;
    if (job->result == JOB_NO_MEMORY)
        return FAIL(XREF_NO_MEMORY, "out of memory while reading %.*s; free some, or exclude it",
                    SLICE_ARGUMENTS(job->found.path));
    if (indexer->report_progress)
        indexer->report_progress(indexer->progress_context, ++pass->done, pass->jobs.count);
    if (pass->problems)
        return verify_job(pass, job);
    indexer->files_read += !job->found.problem;
    return store_job(pass, job);
}

static XrefStatus run_jobs(Pass *pass)
{
    TRY(plan_jobs(pass));
    TRY(run_batch(&(Batch){pass->jobs.items, pass->jobs.count, &pass->settings,
                           pass->problems != NULL, pass->indexer->thread_count, take_job, pass}));
    for (size_t i = 0; i < pass->known.count; i++) {
        const KnownFile *known = &pass->known.items[i];
        if (!known->is_seen && !pass->problems)
            TRY(xref_update_remove(pass->update, known->file.path));
        else if (!known->is_seen && known->file.is_indexed)
            TRY(report(pass, known->file.path, "is in the index, but not in the tree"));
    }
    return XREF_OK;
}

static XrefStatus update_units(Indexer *indexer, const Settings *settings, bool is_whole,
                               size_t process_count)
{
    CompileRequest request = {settings->topics_only ? EMPTY_SLICE : settings->compile_commands,
                              indexer->index_folder,
                              &indexer->watcher,
                              is_whole,
                              process_count,
                              indexer->report_progress,
                              indexer->progress_context,
                              &indexer->units_analysed};
    return compilation_update(&indexer->compilation, &request);
}

XrefStatus indexer_recall_units(Indexer *indexer, const Settings *settings)
{
    return indexer->compilation.tree ? XREF_OK : update_units(indexer, settings, true, 0);
}

static XrefStatus catch_up(Pass *pass)
{
    Indexer *indexer = pass->indexer;
    Watcher *watcher = &indexer->watcher;
    uint64_t digest;
    watcher_drain(watcher);
    checkouts_refresh(&indexer->checkouts, watcher);
    TRY(read_rules(pass, &digest));
    watcher->polling = pass->settings.polling;
    watcher_mark_unwatched(watcher);
    unreadable_retry(&indexer->unreadable, watcher);
    hard_links_mark_others(&indexer->hard_links, watcher);
    analysis_mark_sources(&pass->analysis, watcher);
    compilation_poll(&indexer->compilation, pass->settings.compile_commands, watcher);
    bool is_whole = digest != indexer->rules_digest || watcher->has_lost_track ||
                    indexer->hard_links.has_new_name || map_find(&watcher->changed, EMPTY_SLICE);
    if (!is_whole && watcher->changed.entries.count == 0)
        return XREF_OK;

    indexer->rules_digest = 0; /* so a failure from here on leads to a whole scan */
    watcher->has_lost_track = false;
    TRY(xref_update_begin(indexer->store, &pass->update));
    project_files_mark_dependents(&indexer->project_files, watcher);
    TRY(update_units(indexer, &pass->settings, is_whole, indexer->thread_count));
    if (is_whole) {
        forget_tree(indexer);
        analysis_watch(&pass->analysis, watcher);
        for (size_t i = 0; i < pass->settings.project_folders.count; i++)
            watcher_add(watcher, path_resolve(&pass->arena, EMPTY_SLICE,
                                              pass->settings.project_folders.items[i]));
        TRY(look_at(pass, EMPTY_SLICE));
        indexer->hard_links.has_new_name = false;
        TRY(xref_update_ignore_names(pass->update, pass->settings.ignored_names.items,
                                     pass->settings.ignored_names.count));
    }
    for (size_t i = 0; !is_whole && i < watcher->changed.entries.count; i++) {
        Slice path = watcher->changed.entries.items[i].key;
        if (!path_is_absolute(path) && !has_changed_parent(watcher, path))
            TRY(look_at(pass, path));
    }
    pass->must_restart = markers_update(&indexer->markers, &pass->scan, is_whole);
    if (pass->must_restart)
        return arena_status(&pass->arena);
    TRY(run_jobs(pass));
    TRY(xref_update_commit(pass->update, &indexer->work));
    watcher_clear(watcher);
    indexer->rules_digest = digest;
    indexer->has_caught_up = true;
    return XREF_OK;
}

static XrefStatus verify(Pass *pass)
{
    uint64_t digest;
    TRY(markers_recall(&pass->indexer->markers, pass->indexer->store));
    TRY(read_rules(pass, &digest));
    TRY(xref_update_begin(pass->indexer->store, &pass->update));
    TRY(indexer_recall_units(pass->indexer, &pass->settings));
    scan_path(&pass->scan, EMPTY_SLICE);
    TRY(xref_update_known(pass->update, EMPTY_SLICE, (XrefSink){remember_known, pass}));
    return run_jobs(pass);
}

static XrefStatus run_pass(Pass *pass, XrefStatus (*body)(Pass *pass))
{
    XrefStatus status = body(pass);
    xref_update_end(pass->update);
    arena_release(&pass->arena);
    return status;
}

static XrefStatus finish_pass(Indexer *indexer)
{
    for (;;) {
        Pass pass = {.indexer = indexer};
        TRY(run_pass(&pass, catch_up));
        if (!pass.must_restart)
            return XREF_OK;
    }
}

XrefStatus indexer_catch_up(Indexer *indexer)
{
    TRY(finish_pass(indexer));
    return indexer->hard_links.has_new_name ? finish_pass(indexer) : XREF_OK;
}

XrefStatus indexer_read_settings(Indexer *indexer, Arena *arena, Settings *settings)
{
    TRY(settings_read(arena, settings));
    TRY(markers_recall(&indexer->markers, indexer->store));
    return topic_project_read(arena, &indexer->markers.paths, settings);
}

XrefStatus indexer_covers(Indexer *indexer, Slice folder, bool *is_covered)
{
    Pass pass = {.indexer = indexer};
    uint64_t digest;
    XrefStatus status = read_rules(&pass, &digest);
    *is_covered = status == XREF_OK && scan_covers(&pass.scan, folder);
    if (status == XREF_OK)
        status = arena_status(&pass.arena);
    arena_release(&pass.arena);
    return status;
}

XrefStatus indexer_verify(Indexer *indexer, XrefSink sink)
{
    return run_pass(&(Pass){.indexer = indexer, .problems = &sink}, verify);
}
