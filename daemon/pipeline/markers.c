#include "pipeline/markers.h"

#include "base/error.h"
#include "base/path.h"
#include "protocol/topic_files.h"

static bool was_scanned(const Watcher *watcher, Slice path)
{
    while (path.length > 0 && !map_find(&watcher->changed, path))
        path = path_folder(path);
    return map_find(&watcher->changed, path) != NULL;
}

static void add_marker(Markers *markers, Slice path)
{
    if (is_topic_project_marker(path_name(path)))
        ARRAY_PUSH(&markers->arena, &markers->paths, arena_copy(&markers->arena, path));
}

bool markers_update(Markers *markers, const Scan *scan, bool is_whole)
{
    Markers old = *markers;
    *markers = (Markers){.is_known = true};
    for (size_t i = 0; !is_whole && i < old.paths.count; i++) {
        if (!was_scanned(scan->watcher, old.paths.items[i]))
            add_marker(markers, old.paths.items[i]);
    }
    for (size_t i = 0; i < scan->found.count; i++)
        add_marker(markers, scan->found.items[i].path);
    ARRAY_SORT(&markers->paths, slice_order);
    bool has_changed = markers->paths.count != old.paths.count;
    for (size_t i = 0; !has_changed && i < old.paths.count; i++)
        has_changed = !slice_equal(markers->paths.items[i], old.paths.items[i]);
    arena_release(&old.arena);
    scan->arena->failed |= markers->arena.failed;
    return has_changed;
}

static XrefStatus take_file(void *markers, const XrefAnswer *answer)
{
    add_marker(markers, answer->file->path);
    return XREF_OK;
}

XrefStatus markers_recall(Markers *markers, XrefStore *store)
{
    if (markers->is_known)
        return XREF_OK;
    markers->paths.count = 0;
    TRY(xref_query(store, &(XrefQuery){.kind = XREF_QUERY_FILES}, (XrefSink){take_file, markers}));
    markers->is_known = !markers->arena.failed;
    return arena_status(&markers->arena);
}
