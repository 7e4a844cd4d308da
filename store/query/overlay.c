#include "query/overlay.h"

#include "base/path.h"
#include "resolve/patch.h"

struct XrefOverlay {
    Arena arena;
    Slice path;
    Slice findings;
};

XrefStatus xref_overlay_create(XrefSlice path, XrefSlice findings, XrefOverlay **overlay)
{
    *overlay = NULL;
    if (!path_is_plain(path))
        return FAIL(XREF_INVALID, "\"%.*s\" is no path below the root", SLICE_ARGUMENTS(path));
    TRY(findings_check_given(path, findings));
    XrefOverlay *created = calloc(1, sizeof *created);
    if (!created)
        return FAIL_NO_MEMORY();
    created->path = arena_copy(&created->arena, path);
    created->findings = arena_copy(&created->arena, findings);
    XrefStatus status = arena_status(&created->arena);
    if (status == XREF_OK)
        *overlay = created;
    else
        xref_overlay_destroy(created);
    return status;
}

void xref_overlay_destroy(XrefOverlay *overlay)
{
    if (overlay)
        arena_release(&overlay->arena);
    free(overlay);
}

static bool is_overlaid(const QueryRun *run, Slice path)
{
    for (size_t i = 0; i < run->snapshot.patch.layers.count; i++) {
        if (slice_equal(run->snapshot.patch.layers.items[i].path, path))
            return true;
    }
    return false;
}

static XrefStatus patch_snapshot(QueryRun *run, Snapshot *stored)
{
    for (size_t i = 0; i < run->query->overlay_count; i++) {
        const XrefOverlay *overlay = run->query->overlays[i];
        FileRow row = {0};
        XrefStatus status = file_row_get(stored->transaction, &run->arena, overlay->path, &row);
        if (status != XREF_ABSENT)
            TRY(status);
        /* A file that is not indexed takes an id that no stored file can have. */
        FileId id = row.id ? row.id : (FileId)(LAST_FILE_ID + 1 + i);
        if (!is_overlaid(run, overlay->path))
            patch_add_layer(stored, &run->snapshot, (Layer){id, overlay->path, overlay->findings},
                            row.id != 0);
    }
    patch_definers(stored, &run->snapshot);
    patch_postings(stored, &run->snapshot);
    patch_includes(stored, &run->snapshot, &(NumberArray){0});
    return snapshot_status(stored);
}

XrefStatus apply_overlays(QueryRun *run)
{
    if (run->query->overlay_count == 0)
        return XREF_OK;
    Snapshot stored;
    snapshot_open(&stored, run->snapshot.transaction);
    XrefStatus status = patch_snapshot(run, &stored);
    snapshot_close(&stored);
    return status;
}

void amend_rows(QueryRun *run, Slice folder, FileRowArray *rows)
{
    const Patch *patch = &run->snapshot.patch;
    if (patch->layers.count == 0)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (!is_overlaid(run, rows->items[i].file.path))
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
    for (size_t i = 0; i < patch->layers.count; i++) {
        const Layer *layer = &patch->layers.items[i];
        if (path_is_within(layer->path, folder))
            ARRAY_PUSH(&run->arena, rows,
                       (FileRow){file_with_findings(layer->path, layer->findings), layer->id});
    }
    ARRAY_SORT(rows, slice_order);
}

void add_overlaid_files(QueryRun *run, NumberArray *ids)
{
    for (size_t i = 0; i < run->snapshot.patch.layers.count; i++)
        ARRAY_PUSH(&run->arena, ids, run->snapshot.patch.layers.items[i].id);
}
