#include "watch/git/checkout.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/path.h"
#include "watch/git/tracked.h"

static Slice text_in(GitFiles *files, Slice folder, const char *name)
{
    return git_file_text(files, git_path(files, folder, slice_of(name)));
}

static bool has_in(GitFiles *files, Slice folder, const char *name)
{
    return git_file_exists(files, git_path(files, folder, slice_of(name)));
}

/* Like git, this distrusts another user's repository above, such as one left in /tmp. */
static bool find_top(GitFiles *files, Slice root, Slice *top)
{
    for (*top = root; !has_in(files, *top, ".git"); *top = path_folder(*top)) {
        if (top->length == 0)
            return false;
    }
    struct stat repository;
    struct stat tree;
    return top->length == root.length ||
           (stat(git_path(files, *top, SLICE(".git")).data, &repository) == 0 &&
            stat(".", &tree) == 0 && tree.st_uid == repository.st_uid);
}

/* `.git` is the repository, or else a file that says where that is. */
static GitFolders find_folders(GitFiles *files, Slice top)
{
    Slice prefix = SLICE("gitdir:");
    Slice pointer = text_in(files, top, ".git");
    Slice own =
        git_path(files, top,
                 slice_starts_with(pointer, prefix) ? slice_trim(slice_from(pointer, prefix.length))
                                                    : SLICE(".git"));
    Slice common = slice_trim(text_in(files, own, "commondir"));
    return (GitFolders){top, own, common.length ? git_path(files, own, common) : own};
}

static void add_rules(Checkout *checkout, Slice folder, Slice lines)
{
    checkout->rules_digest = hash_with(checkout->rules_digest, lines);
    ignore_rules_add(&checkout->arena, &checkout->rules, folder, lines);
}

static void add_rules_above_root(Checkout *checkout)
{
    GitFiles *files = &checkout->files;
    Slice folder = EMPTY_SLICE; /* relative to the top */
    Slice name;
    for (Slice rest = checkout->root_path; slice_next(&rest, '/', &name);) {
        add_rules(checkout, folder,
                  text_in(files, git_path(files, checkout->folders.top, folder), ".gitignore"));
        folder = slice_between(checkout->root_path.data, name.data + name.length);
        if (is_ignored(&checkout->rules, folder, true)) {
            checkout->rules.count = 0;
            return;
        }
    }
    ignore_rules_descend(&checkout->rules, checkout->root_path);
}

static bool locate(Checkout *checkout)
{
    GitFiles *files = &checkout->files;
    char here[PATH_MAX];
    Slice root = arena_copy(&checkout->arena, slice_of(getcwd(here, sizeof here)));
    if (!path_is_absolute(root))
        return false;
    if (checkout->folder.length > 0) {
        checkout->folders = find_folders(files, git_path(files, root, checkout->folder));
        return has_in(files, checkout->folders.own, "HEAD");
    }
    Slice top;
    if (!find_top(files, root, &top))
        return false;
    checkout->root_path = slice_from(root, top.length + 1);
    checkout->folders = find_folders(files, top);
    return true;
}

Checkout *checkout_open(Slice folder)
{
    Checkout *checkout = calloc(1, sizeof *checkout);
    if (!checkout)
        return NULL;
    GitFiles *files = &checkout->files;
    files->arena = &checkout->arena;
    checkout->folder = arena_copy(&checkout->arena, folder);
    checkout->exists = locate(checkout);
    if (!checkout->exists)
        return checkout;
    GitConfig config = git_config_read(files, &checkout->folders);
    checkout->hash_length = config.hash_length;
    checkout->rules_digest = hash_bytes(checkout->folders.top);
    add_rules(checkout, checkout->folder, git_file_text(files, config.excludes_file));
    add_rules(checkout, checkout->folder, text_in(files, checkout->folders.common, "info/exclude"));
    if (checkout->root_path.length > 0)
        add_rules_above_root(checkout);
    return checkout;
}

void checkout_close(Checkout *checkout)
{
    if (checkout)
        arena_release(&checkout->arena);
    free(checkout);
}

const SliceArray *checkout_tracked(Checkout *checkout)
{
    if (checkout->exists && !checkout->has_read_tracked)
        checkout->tracked =
            git_read_tracked(&checkout->files, checkout->folders.own, checkout->hash_length);
    checkout->has_read_tracked = true;
    return &checkout->tracked;
}

static bool sorts_before(const void *path, const void *limit)
{
    return slice_order(path, limit) < 0;
}

/* The first tracked path that does not sort before `path`, or nothing. */
static Slice tracked_from(Checkout *checkout, Slice path)
{
    const SliceArray *tracked = checkout_tracked(checkout);
    size_t position = ARRAY_COUNT_BEFORE(tracked, &path, sorts_before);
    return position < tracked->count ? tracked->items[position] : EMPTY_SLICE;
}

static Slice path_from_top(const Checkout *checkout, Arena *arena, Slice path)
{
    return checkout->root_path.length ? path_join(arena, checkout->root_path, path)
                                      : path_below(checkout->folder, path);
}

bool checkout_tracks(Checkout *checkout, Arena *scratch, Slice path)
{
    path = path_from_top(checkout, scratch, path);
    return slice_equal(tracked_from(checkout, path), path);
}

bool checkout_tracks_below(Checkout *checkout, Arena *scratch, Slice folder)
{
    Slice with_slash = path_join(scratch, path_from_top(checkout, scratch, folder), EMPTY_SLICE);
    return slice_starts_with(tracked_from(checkout, with_slash), with_slash);
}

Slice checkout_path_in_tree(const Checkout *checkout, Arena *arena, Slice tracked)
{
    if (!path_is_plain(tracked) || !path_is_within(tracked, checkout->root_path))
        return EMPTY_SLICE;
    return path_join(arena, checkout->folder, path_below(checkout->root_path, tracked));
}
