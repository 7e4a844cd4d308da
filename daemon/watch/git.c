#include "watch/git.h"

#include "input/file.h"

/* Empty if there is no such text file. */
static Slice text_in(Arena *arena, Slice folder, const char *name)
{
    Slice text;
    const char *path = arena_format(arena, "%.*s/%s", SLICE_ARGUMENTS(folder), name).data;
    return read_text_file(arena, path, &text) == 0 ? text : EMPTY_SLICE;
}

Slice git_excludes(Arena *arena)
{
    Slice prefix = SLICE("gitdir:");
    Slice pointer = text_in(arena, SLICE("."), ".git");
    if (!slice_starts_with(pointer, prefix))
        return text_in(arena, SLICE(".git"), "info/exclude");

    Slice repository = slice_trim(slice_from(pointer, prefix.length));
    Slice common = slice_trim(text_in(arena, repository, "commondir"));
    if (!slice_starts_with(common, SLICE("/")))
        common =
            arena_format(arena, "%.*s/%.*s", SLICE_ARGUMENTS(repository), SLICE_ARGUMENTS(common));
    return text_in(arena, common, "info/exclude");
}
