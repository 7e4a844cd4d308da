#include "watch/checkouts.h"

void checkouts_clear(Checkouts *checkouts)
{
    for (size_t i = 0; i < checkouts->by_folder.entries.count; i++)
        checkout_close(checkouts->by_folder.entries.items[i].pointer);
    arena_release(&checkouts->arena);
    checkouts->by_folder = map_on(&checkouts->arena);
}

static Checkout *open_and_watch(Watcher *watcher, Slice folder)
{
    Checkout *checkout = checkout_open(folder);
    if (checkout && checkout->folders.own.length > 0) {
        const GitFolders *folders = &checkout->folders;
        watcher_wake_on_folder(watcher, folders->own.data);
        watcher_wake_on_folder(watcher, folders->common.data);
        watcher_wake_on_folder(watcher,
                               git_path(&checkout->files, folders->common, SLICE("info")).data);
    }
    return checkout;
}

Checkout *checkouts_get(Checkouts *checkouts, Watcher *watcher, Slice folder)
{
    MapEntry *entry = map_add(&checkouts->by_folder, folder);
    if (entry && !entry->pointer)
        entry->pointer = open_and_watch(watcher, folder);
    return entry ? entry->pointer : NULL;
}

/* Marks each path that only one of the two tracks. */
static void mark_differences(Checkout *old, Checkout *new, Watcher *watcher)
{
    const SliceArray *before = checkout_tracked(old);
    const SliceArray *after = checkout_tracked(new);
    size_t i = 0;
    size_t j = 0;
    while (i < before->count || j < after->count) {
        int order = i == before->count  ? 1
                    : j == after->count ? -1
                                        : slice_compare(before->items[i], after->items[j]);
        Slice tracked = order < 0 ? before->items[i] : after->items[j];
        Slice path = order ? checkout_path_in_tree(old, &old->arena, tracked) : EMPTY_SLICE;
        if (path.length > 0)
            watcher_mark(watcher, path);
        i += order <= 0;
        j += order >= 0;
    }
}

static Checkout *refresh(Checkout *old, Watcher *watcher)
{
    Checkout *new = open_and_watch(watcher, old->folder);
    if (new && old->has_read_tracked)
        mark_differences(old, new, watcher);
    if (new && (new->rules_digest != old->rules_digest ||
                !slice_equal(slice_of(new->files.problem), slice_of(old->files.problem))))
        watcher_mark(watcher, old->folder);
    watcher->has_lost_track |= !new || new->arena.failed || old->arena.failed;
    checkout_close(old);
    return new;
}

void checkouts_refresh(Checkouts *checkouts, Watcher *watcher)
{
    for (size_t i = 0; i < checkouts->by_folder.entries.count; i++) {
        MapEntry *entry = &checkouts->by_folder.entries.items[i];
        Checkout *checkout = entry->pointer;
        if (checkout && (checkout->arena.failed || git_files_differ(&checkout->files)))
            entry->pointer = refresh(checkout, watcher);
    }
}
