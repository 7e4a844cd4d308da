#include "describe/unsaved.h"

#include "base/error.h"
#include "base/path.h"
#include "pipeline/job.h"

XrefStatus parse_unsaved_text(Indexer *indexer, Arena *arena, Slice path, Slice text,
                              Slice *findings)
{
    *findings = EMPTY_SLICE;
    if (!path_is_plain(path))
        return FAIL(XREF_INVALID, "\"%.*s\" is no path below the root", SLICE_ARGUMENTS(path));
    Settings settings;
    TRY(indexer_read_settings(indexer, arena, &settings));
    Surveyor surveyor = surveyor_on(arena, &indexer->project_files, &indexer->watcher);
    Job job = {.found = {.path = arena_copy(arena, path), .mode = S_IFREG}};
    Source source;
    if (!job_prepare(&job, &settings, &surveyor) ||
        !job_take_text(&job, &settings, arena, text, &source))
        return arena_status(arena);

    XrefBuilder *builder;
    TRY(xref_builder_create(&builder));
    job_extract(&source, &settings, builder);
    Slice packed;
    XrefStatus status = xref_builder_finish(builder, &packed);
    if (status == XREF_OK)
        *findings = arena_copy(arena, packed);
    xref_builder_destroy(builder);
    return status == XREF_OK ? arena_status(arena) : status;
}
