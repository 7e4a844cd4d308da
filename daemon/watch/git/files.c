#include "watch/git/files.h"

#include <errno.h>

#include "base/path.h"
#include "input/file.h"
#include "input/stamp.h"

enum { STAMP_OF_NOTHING = 1, STAMP_OF_NO_FILE, LARGEST_INDEX = 1 << 30 };

Slice git_path(GitFiles *files, Slice folder, Slice name)
{
    if (path_is_absolute(name))
        return arena_copy(files->arena, name);
    return arena_format(files->arena, "%.*s/%.*s", SLICE_ARGUMENTS(folder), SLICE_ARGUMENTS(name));
}

/* The times of the folder `.git` change with every git command, and mean nothing here. */
static uint64_t current_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return STAMP_OF_NOTHING;
    return S_ISREG(status.st_mode) ? stamp_of(&status) : STAMP_OF_NO_FILE;
}

static uint64_t ask_for(GitFiles *files, Slice path)
{
    GitFile file = {path.data, current_stamp(path.data)};
    ARRAY_PUSH(files->arena, &files->asked, file);
    return file.stamp;
}

bool git_file_exists(GitFiles *files, Slice path)
{
    return ask_for(files, path) != STAMP_OF_NOTHING;
}

static bool is_regular_file(GitFiles *files, Slice path)
{
    uint64_t stamp = ask_for(files, path);
    return stamp != STAMP_OF_NOTHING && stamp != STAMP_OF_NO_FILE;
}

void git_file_problem(GitFiles *files, Slice path, const char *cause)
{
    if (!files->problem)
        files->problem = arena_format(files->arena, "%s is not obeyed: %s", path.data, cause).data;
}

static Slice unless_failed(GitFiles *files, Slice path, int error, Slice contents)
{
    files->arena->failed |= error == ENOMEM;
    if (error != 0 && error != ENOENT)
        git_file_problem(files, path, why_unread(error));
    return error ? EMPTY_SLICE : contents;
}

Slice git_file_text(GitFiles *files, Slice path)
{
    Slice text = EMPTY_SLICE;
    int error = is_regular_file(files, path)
                    ? read_text_file(files->arena, real_path(files->arena, path).data, &text)
                    : 0;
    return unless_failed(files, path, error, text);
}

Slice git_file_bytes(GitFiles *files, Arena *scratch, Slice path)
{
    Slice bytes = EMPTY_SLICE;
    int error = is_regular_file(files, path)
                    ? read_file(scratch, real_path(scratch, path).data, LARGEST_INDEX, &bytes)
                    : 0;
    return unless_failed(files, path, error, bytes);
}

bool git_files_differ(const GitFiles *files)
{
    for (size_t i = 0; i < files->asked.count; i++) {
        const GitFile *file = &files->asked.items[i];
        if (file->stamp == 0 || file->stamp != current_stamp(file->path))
            return true;
    }
    return false;
}
