#include "pipeline/surveyor.h"

#include <sys/stat.h>

#include "base/path.h"
#include "input/file.h"

void project_files_clear(ProjectFiles *project_files)
{
    arena_release(&project_files->arena);
    project_files->paths = map_on(&project_files->arena);
}

void project_files_mark_dependents(const ProjectFiles *project_files, Watcher *watcher)
{
    /* The count is taken first, since a folder that this loop marks has not itself changed. */
    size_t count = watcher->changed.entries.count;
    for (size_t i = 0; i < count; i++) {
        const MapEntry *asked =
            map_find(&project_files->paths, watcher->changed.entries.items[i].key);
        if (asked && asked->pointer)
            watcher_mark(watcher, *(const Slice *)asked->pointer);
    }
}

static void remember(ProjectFiles *project_files, Slice path, Slice folder)
{
    MapEntry *entry = map_add(&project_files->paths, path);
    Slice *concerned = entry ? entry->pointer : NULL;
    if (concerned) {
        while (!path_is_within(folder, *concerned))
            *concerned = path_folder(*concerned);
    } else if (entry && (concerned = ARENA_NEW(&project_files->arena, Slice))) {
        *concerned = arena_copy(&project_files->arena, folder);
        entry->pointer = concerned;
    }
}

/* The folders on the way may be ignored ones, which no scan watches. None may be a link, since
 * that could lead out of the tree. */
static bool enter_folder(Surveyor *surveyor, Slice folder)
{
    if (path_is_within(surveyor->folder, folder))
        return true;
    if (!enter_folder(surveyor, path_folder(folder)))
        return false;
    remember(surveyor->project_files, folder, surveyor->folder);
    struct stat status;
    if (lstat(arena_copy(surveyor->survey.arena, folder).data, &status) != 0 ||
        !S_ISDIR(status.st_mode))
        return false;
    watcher_add(surveyor->watcher, folder);
    return true;
}

/* Returns the path with a NUL after it, or NULL if no file of the tree can have it. */
static const char *watch_path(Survey *survey, Slice path)
{
    Surveyor *surveyor = (Surveyor *)survey;
    if (!path_is_plain(path) || !enter_folder(surveyor, path_folder(path)))
        return NULL;
    remember(surveyor->project_files, path, surveyor->folder);
    return arena_copy(survey->arena, path).data;
}

static bool has_file(Survey *survey, Slice path)
{
    const char *terminated = watch_path(survey, path);
    struct stat status;
    return terminated && lstat(terminated, &status) == 0 && S_ISREG(status.st_mode);
}

static bool read_surveyed_file(Survey *survey, Slice path, Slice *text)
{
    const char *terminated = watch_path(survey, path);
    return terminated && read_text_file(survey->arena, terminated, text) == 0;
}

Surveyor surveyor_on(Arena *arena, ProjectFiles *project_files, Watcher *watcher)
{
    return (Surveyor){
        .survey = {arena, has_file, read_surveyed_file},
        .project_files = project_files,
        .watcher = watcher,
        .results = map_on(arena),
    };
}

Slice survey_folder(Surveyor *surveyor, const FrontEnd *front_end, Slice folder)
{
    if (!front_end->survey)
        return EMPTY_SLICE;
    Arena *arena = surveyor->survey.arena;
    Buffer key = buffer_on(arena);
    buffer_append(&key, MAP_KEY(front_end->survey));
    buffer_append(&key, folder);
    MapEntry *entry = map_add(&surveyor->results, buffer_slice(&key));
    Slice *result = entry ? entry->pointer : NULL;
    if (entry && !result && (result = ARENA_NEW(arena, Slice))) {
        entry->pointer = result;
        surveyor->folder = folder;
        *result = front_end->survey(&surveyor->survey, folder);
        arena->failed |= surveyor->project_files->arena.failed;
    }
    return result ? *result : EMPTY_SLICE;
}

void survey_inputs(Surveyor *surveyor, Slice file, Slice inputs)
{
    surveyor->folder = file;
    Slice path;
    while (slice_next(&inputs, '\0', &path))
        watch_path(&surveyor->survey, path);
    surveyor->survey.arena->failed |= surveyor->project_files->arena.failed;
}
