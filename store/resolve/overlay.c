#include "resolve/overlay.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"

static XrefStatus fill(XrefOverlay *overlay, Slice path, Slice bytes)
{
    Arena *arena = &overlay->arena;
    bool damaged = false;
    overlay->findings = arena_copy(arena, bytes);
    Findings findings = findings_open(overlay->findings, &damaged);
    overlay->file = (XrefFile){
        .path = arena_copy(arena, path),
        .is_indexed = true,
        .notice = findings.notice,
        .language = findings.language,
        .digest = hash_bytes(bytes),
        .definition_count = findings.definition_count,
        .link_count = findings.link_count,
    };
    findings_postings(&findings, 0, arena, &overlay->postings);
    numbers_sort_unique(&overlay->postings);
    TRY(arena_status(arena));
    if (damaged)
        return FAIL(XREF_INVALID, "the findings for %.*s are not from xref_builder_finish",
                    SLICE_ARGUMENTS(path));
    return XREF_OK;
}

XrefStatus xref_overlay_create(XrefSlice path, XrefSlice findings, XrefOverlay **overlay)
{
    *overlay = NULL;
    if (!path_is_plain(path))
        return FAIL(XREF_INVALID, "\"%.*s\" is no path below the root", SLICE_ARGUMENTS(path));
    XrefOverlay *created = calloc(1, sizeof *created);
    if (!created)
        return FAIL_NO_MEMORY();
    XrefStatus status = fill(created, path, findings);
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

XrefStatus layers_place(Transaction *transaction, Arena *arena, const XrefQuery *query,
                        Layers *layers)
{
    for (size_t i = 0; i < query->overlay_count; i++) {
        const XrefOverlay *overlay = query->overlays[i];
        FileRow row = {0};
        XrefStatus status = file_row_get(transaction, arena, overlay->file.path, &row);
        if (status != XREF_ABSENT)
            TRY(status);
        if (!layer_at(layers, overlay->file.path))
            ARRAY_PUSH(arena, layers,
                       (Layer){overlay, row.id ? row.id : (FileId)(LAST_FILE_ID + 1 + i)});
    }
    return arena_status(arena);
}

const Layer *layer_with_id(const Layers *layers, FileId id)
{
    for (size_t i = 0; i < layers->count; i++) {
        if (layers->items[i].id == id)
            return &layers->items[i];
    }
    return NULL;
}

const Layer *layer_at(const Layers *layers, Slice path)
{
    for (size_t i = 0; i < layers->count; i++) {
        if (slice_equal(layers->items[i].overlay->file.path, path))
            return &layers->items[i];
    }
    return NULL;
}

static bool is_less(const void *number, const void *limit)
{
    return *(const uint64_t *)number < *(const uint64_t *)limit;
}

static bool has_key_among(const NumberArray *postings, Key first, Key last)
{
    uint64_t least = posting_of(first, 0);
    size_t low = ARRAY_COUNT_BEFORE(postings, &least, is_less);
    return low < postings->count && postings->items[low] <= posting_of(last, 0);
}

/* A hidden file's id may stay: a file that turns up under a key for no reason changes no answer. */
void layers_add_ids(const Layers *layers, Key first, Key last, Arena *arena, NumberArray *ids)
{
    for (size_t i = 0; i < layers->count; i++) {
        if (has_key_among(&layers->items[i].overlay->postings, first, last))
            ARRAY_PUSH(arena, ids, layers->items[i].id);
    }
}

void layers_amend_rows(const Layers *layers, Slice folder, Arena *arena, FileRowArray *rows)
{
    if (layers->count == 0)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (!layer_at(layers, rows->items[i].file.path))
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
    for (size_t i = 0; i < layers->count; i++) {
        const Layer *layer = &layers->items[i];
        if (path_is_within(layer->overlay->file.path, folder))
            ARRAY_PUSH(arena, rows, (FileRow){layer->overlay->file, layer->id});
    }
    ARRAY_SORT(rows, slice_order);
}
