#include "watch/git.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"

/* Folders here are absolute, and the empty one is `/`. */
static const char *path_in(Arena *arena, Slice folder, Slice name)
{
    if (path_is_absolute(name))
        return arena_copy(arena, name).data;
    return arena_format(arena, "%.*s/%.*s", SLICE_ARGUMENTS(folder), SLICE_ARGUMENTS(name)).data;
}

/* Empty if there is no such text file. */
static Slice text_in(Arena *arena, Slice folder, const char *name)
{
    Slice text;
    return read_text_file(arena, path_in(arena, folder, slice_of(name)), &text) == 0 ? text
                                                                                     : EMPTY_SLICE;
}

/* The work tree may be a plain one, a linked one or a submodule's. */
static Slice read_excludes(Arena *arena, Slice top)
{
    Slice prefix = SLICE("gitdir:");
    Slice pointer = text_in(arena, top, ".git");
    if (!slice_starts_with(pointer, prefix))
        return text_in(arena, top, ".git/info/exclude");
    Slice repository =
        slice_of(path_in(arena, top, slice_trim(slice_from(pointer, prefix.length))));
    Slice common = slice_trim(text_in(arena, repository, "commondir"));
    return text_in(arena, slice_of(path_in(arena, repository, common)), "info/exclude");
}

/* Like git, this distrusts another user's repository above, such as one left in /tmp. */
static bool find_top(Arena *arena, Slice root, Slice *top)
{
    struct stat repository;
    for (*top = root; stat(path_in(arena, *top, SLICE(".git")), &repository) != 0;
         *top = path_folder(*top)) {
        if (top->length == 0)
            return false;
    }
    struct stat tree;
    return top->length == root.length ||
           (stat(".", &tree) == 0 && tree.st_uid == repository.st_uid);
}

uint64_t git_add_outer_rules(Arena *arena, IgnoreRules *rules)
{
    char here[PATH_MAX];
    Slice root = arena_copy(arena, slice_of(getcwd(here, sizeof here)));
    Slice top;
    if (!path_is_absolute(root) || !find_top(arena, root, &top))
        return 0;
    Slice root_path = slice_from(root, top.length + 1);
    Slice lines = read_excludes(arena, top);
    uint64_t digest = hash_with(hash_bytes(root_path), lines);
    ignore_rules_add(arena, rules, EMPTY_SLICE, lines);

    Slice folder = EMPTY_SLICE; /* relative to the top */
    Slice name;
    for (Slice rest = root_path; slice_next(&rest, '/', &name);) {
        lines = text_in(arena, slice_of(path_in(arena, top, folder)), ".gitignore");
        digest = hash_with(digest, lines);
        ignore_rules_add(arena, rules, folder, lines);
        folder = slice_between(root_path.data, name.data + name.length);
        if (is_ignored(rules, folder, true)) {
            rules->count = 0;
            return 0;
        }
    }
    ignore_rules_descend(rules, root_path);
    return digest;
}
