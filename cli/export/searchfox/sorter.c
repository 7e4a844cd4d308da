#include "export/searchfox/sorter.h"

#include <assert.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/error.h"

enum { RUNS_PER_MERGE = 8 };

typedef struct {
    FILE *file;
    Buffer item;
    bool has_item;
} Cursor;

static XrefStatus fail_on_disk(void)
{
    return FAIL_SYSTEM("cannot use a temporary file in the export's folder");
}

static XrefStatus open_run(Sorter *sorter, FILE **run)
{
    char *path = (char *)arena_format(&sorter->arena, "%s/.sort-XXXXXX", sorter->folder).data;
    TRY(arena_status(&sorter->arena));
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return fail_on_disk();
    unlink(path);
    *run = fdopen(descriptor, "w+");
    if (!*run)
        close(descriptor);
    return *run ? XREF_OK : FAIL_NO_MEMORY();
}

static XrefStatus write_item(void *run, Slice item)
{
    bool is_written = fwrite_unlocked(&item.length, sizeof item.length, 1, run) == 1 &&
                      fwrite_unlocked(item.data, 1, item.length, run) == item.length;
    return is_written ? XREF_OK : fail_on_disk();
}

static XrefStatus advance(Cursor *cursor)
{
    size_t length;
    cursor->item.length = 0;
    cursor->has_item = fread_unlocked(&length, sizeof length, 1, cursor->file) == 1;
    if (!cursor->has_item)
        return ferror(cursor->file) ? fail_on_disk() : XREF_OK;
    if (!buffer_reserve(&cursor->item, length))
        return FAIL_NO_MEMORY();
    cursor->item.length = fread_unlocked(cursor->item.data, 1, length, cursor->file);
    return cursor->item.length == length ? XREF_OK : fail_on_disk();
}

static XrefStatus merge_cursors(Cursor *cursors, size_t count, ItemVisitor *visit, void *context)
{
    for (;;) {
        Cursor *least = NULL;
        for (Cursor *cursor = cursors; cursor < cursors + count; cursor++) {
            if (!cursor->has_item)
                continue;
            int order =
                least ? slice_compare(buffer_slice(&cursor->item), buffer_slice(&least->item)) : -1;
            if (order == 0)
                TRY(advance(cursor));
            least = order < 0 ? cursor : least;
        }
        if (!least)
            return XREF_OK;
        TRY(visit(context, buffer_slice(&least->item)));
        TRY(advance(least));
    }
}

/* Merges the runs from `first` on, and closes them. */
static XrefStatus merge_runs(Sorter *sorter, size_t first, ItemVisitor *visit, void *context)
{
    Cursor cursors[MOST_RUNS];
    size_t count = sorter->run_count - first;
    for (size_t i = 0; i < count; i++) {
        cursors[i] = (Cursor){sorter->runs[first + i], buffer_on(&sorter->arena), false};
        TRY(fseek(cursors[i].file, 0, SEEK_SET) == 0 ? advance(&cursors[i]) : fail_on_disk());
    }
    TRY(merge_cursors(cursors, count, visit, context));
    while (sorter->run_count > first)
        (void)fclose(sorter->runs[--sorter->run_count]);
    return XREF_OK;
}

static XrefStatus drain_memory(Sorter *sorter, ItemVisitor *visit, void *context)
{
    slices_sort_unique(&sorter->items);
    for (size_t i = 0; i < sorter->items.count; i++)
        TRY(visit(context, sorter->items.items[i]));
    sorter->items = (SliceArray){0};
    sorter->used = 0;
    arena_reset(&sorter->arena);
    return XREF_OK;
}

/* Runs are merged with others of their size, so each item is copied only a few times. */
static XrefStatus compact(Sorter *sorter)
{
    while (sorter->run_count >= RUNS_PER_MERGE) {
        size_t first = sorter->run_count - RUNS_PER_MERGE;
        if (sorter->run_count < MOST_RUNS &&
            sorter->levels[first] != sorter->levels[sorter->run_count - 1])
            break;
        FILE *merged;
        TRY(open_run(sorter, &merged));
        XrefStatus status = merge_runs(sorter, first, write_item, merged);
        if (status != XREF_OK) {
            (void)fclose(merged);
            return status;
        }
        sorter->levels[first]++;
        sorter->runs[sorter->run_count++] = merged;
    }
    return XREF_OK;
}

static XrefStatus spill(Sorter *sorter)
{
    assert(sorter->run_count < MOST_RUNS);
    TRY(open_run(sorter, &sorter->runs[sorter->run_count]));
    sorter->levels[sorter->run_count] = 0;
    TRY(drain_memory(sorter, write_item, sorter->runs[sorter->run_count++]));
    return compact(sorter);
}

XrefStatus sorter_add(Sorter *sorter, Slice item)
{
    ARRAY_PUSH(&sorter->arena, &sorter->items, arena_copy(&sorter->arena, item));
    TRY(arena_status(&sorter->arena));
    sorter->used += item.length + 2 * sizeof item;
    return sorter->used > sorter->budget ? spill(sorter) : XREF_OK;
}

XrefStatus sorter_drain(Sorter *sorter, ItemVisitor *visit, void *context)
{
    if (sorter->run_count == 0)
        return drain_memory(sorter, visit, context);
    TRY(spill(sorter));
    return merge_runs(sorter, 0, visit, context);
}

void sorter_close(Sorter *sorter)
{
    while (sorter->run_count > 0)
        (void)fclose(sorter->runs[--sorter->run_count]);
    arena_release(&sorter->arena);
}
