#include "describe/reread.h"

#include "base/error.h"

typedef struct {
    Slice path;
    XrefFileState state;
    bool is_indexed;
} Wanted;

static XrefStatus keep_state(void *context, const XrefAnswer *answer)
{
    Wanted *wanted = context;
    if (slice_equal(answer->file->path, wanted->path)) {
        wanted->state = answer->file->state;
        wanted->is_indexed = true;
    }
    return XREF_OK;
}

XrefStatus reread(Indexer *indexer, Arena *arena, Slice path, Reread *file)
{
    Wanted wanted = {.path = arena_copy(arena, path)};
    if (wanted.path.length == 0)
        return XREF_ABSENT;
    XrefQuery query = {XREF_QUERY_FILES, .files = &wanted.path, .file_count = 1};
    TRY(xref_query(indexer->store, &query, (XrefSink){keep_state, &wanted}));
    TRY(indexer_read_settings(indexer, arena, &file->settings));
    Analysis analysis;
    TRY(analysis_open(&analysis, arena, &file->settings, &indexer->compilation));
    TRY(indexer_recall_units(indexer, &file->settings));
    Surveyor surveyor = surveyor_on(arena, &indexer->project_files, &indexer->watcher);
    Job *job = &file->job;
    struct stat status;
    if (lstat(wanted.path.data, &status) != 0)
        return XREF_ABSENT;
    *job = (Job){.found = {.path = wanted.path, .mode = status.st_mode},
                 .analysis = analysis_inputs(&analysis, wanted.path)};
    bool is_same = wanted.is_indexed && job_prepare(job, &file->settings, &surveyor) &&
                   job_read(job, &file->settings, arena, &file->source) &&
                   job->state.content == wanted.state.content &&
                   job->state.recipe == wanted.state.recipe;
    return is_same ? XREF_OK : XREF_ABSENT;
}
