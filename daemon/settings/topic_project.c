#include "settings/topic_project.h"

#include <sys/stat.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "base/unicode.h"
#include "input/file.h"
#include "protocol/topic_files.h"
#include "settings/project_file.h"

/* Starts on a file of the folder. False if there is none, or if it lacks the `Format:` line that
 * Natural Docs writes first: a recipe book may have a Menu.txt too. */
static bool open_file(ProjectReader *reader, Slice folder, const char *name)
{
    reader->path = path_join(reader->arena, folder, slice_of(name));
    reader->line = 0;
    if (reader->arena->failed ||
        read_text_file(reader->arena, reader->path.data, &reader->rest) != 0)
        return false;
    reader->rest = with_plain_spaces(reader->arena, reader->rest);
    ProjectLine first;
    return project_next_line(reader, &first) && slice_is(first.key, "format");
}

static void read_file_with(ProjectReader *reader, Slice folder, const char *name,
                           void (*read)(ProjectReader *reader))
{
    if (!open_file(reader, folder, name))
        return;
    reader->project->digest = hash_with(reader->project->digest, reader->rest);
    read(reader);
}

/* Version 2 leaves the files of version 1 in place when it converts a project. */
static void read_project(ProjectReader *reader, Slice folder, bool is_named)
{
    TopicProject *project = reader->project;
    bool has_comments = open_file(reader, folder, "Comments.txt");
    TopicsVersion version = has_comments || open_file(reader, folder, "Project.txt")
                                ? TOPICS_VERSION_2
                            : open_file(reader, folder, "Menu.txt") ? TOPICS_VERSION_1
                                                                    : TOPICS_VERSION_UNKNOWN;
    if (version == TOPICS_VERSION_UNKNOWN && !is_named)
        return;
    reader->number++;
    project->version = version > project->version ? version : project->version;
    project->digest = hash_with_number(project->digest, version);
    read_file_with(reader, folder, has_comments ? "Comments.txt" : "Topics.txt",
                   project_read_keywords);
    read_file_with(reader, folder, "Languages.txt", project_read_languages);
}

/* In the lists of keywords and endings, the last that fits decides. */
static void merge(ProjectReader *reader, Settings *settings)
{
    Arena *arena = reader->arena;
    Settings own = *settings;
    settings->keywords = (KeywordArray){0};
    for (size_t i = 0; i < reader->ignored_keywords.entries.count; i++) {
        const MapEntry *ignored = &reader->ignored_keywords.entries.items[i];
        if (ignored->number == reader->number)
            ARRAY_PUSH(arena, &settings->keywords,
                       (ExtraKeyword){ignored->key, .kind = SLICE("none")});
    }
    for (size_t i = 0; i < reader->keywords.count; i++)
        ARRAY_PUSH(arena, &settings->keywords, reader->keywords.items[i]);
    for (size_t i = 0; i < own.keywords.count; i++)
        ARRAY_PUSH(arena, &settings->keywords, own.keywords.items[i]);
    for (size_t i = 0; i < reader->ignored_endings.entries.count; i++) {
        const MapEntry *ignored = &reader->ignored_endings.entries.items[i];
        if (ignored->number == reader->number)
            ARRAY_PUSH(arena, &settings->project.ignored_endings, ignored->key);
    }
    settings->digest = hash_with_number(settings->digest, settings->project.digest);
}

XrefStatus topic_project_read(Arena *arena, const SliceArray *markers, Settings *settings)
{
    ProjectReader reader = {arena, &settings->project, .ignored_keywords = map_on(arena),
                            .ignored_endings = map_on(arena)};
    const SliceArray *named = &settings->project_folders;
    for (size_t i = 0; i < named->count; i++) {
        Slice folder = path_resolve(arena, EMPTY_SLICE, named->items[i]);
        struct stat status;
        if (slice_is(named->items[i], "none"))
            continue;
        if (stat(named->items[i].data, &status) != 0 || !S_ISDIR(status.st_mode) ||
            path_is_absolute(named->items[i]) || (folder.length > 0 && !path_is_plain(folder)))
            return FAIL(XREF_INVALID,
                        ".xrefconfig: the project \"%s\" under [topics] is no folder of the tree",
                        named->items[i].data);
        read_project(&reader, folder, true);
    }
    for (size_t i = 0; named->count == 0 && i < markers->count; i++) {
        Slice folder = path_folder(markers->items[i]);
        if (i == 0 || !slice_equal(folder, path_folder(markers->items[i - 1])))
            read_project(&reader, folder, false);
    }
    if (reader.number > 0)
        merge(&reader, settings);
    return arena_status(arena);
}

/* A project that knows only topics must not cost the tree what a front end finds. */
static bool is_beyond_project(const Settings *settings, const Language *known)
{
    return known && known->front_end && !settings->topics_only;
}

static const Language *as_altered(const Settings *settings, const Language *known)
{
    const TopicProject *project = &settings->project;
    for (size_t i = 0; known && i < project->languages.count; i++) {
        if (strcmp(project->languages.items[i]->name, known->name) == 0)
            return is_beyond_project(settings, known) ? known : project->languages.items[i];
    }
    return known;
}

const Language *topic_project_language(const Settings *settings, Slice path, const Language *known)
{
    const TopicProject *project = &settings->project;
    Slice name = path_name(path);
    if (project->digest == 0 || is_beyond_project(settings, known) || is_topic_project_file(name))
        return known;
    Slice ending = slice_contains(name, '.') ? slice_after_last(name, '.') : EMPTY_SLICE;
    for (size_t i = project->endings.count; i-- > 0;) {
        if (slice_equal_ignoring_case(project->endings.items[i].ending, ending))
            return project->endings.items[i].language;
    }
    for (size_t i = 0; i < project->ignored_endings.count; i++) {
        if (slice_equal_ignoring_case(project->ignored_endings.items[i], ending))
            return NULL;
    }
    return as_altered(settings, known);
}

const Language *topic_project_interpreter(const Settings *settings, Slice start,
                                          const Language *known)
{
    const TopicProject *project = &settings->project;
    Slice line;
    if (is_beyond_project(settings, known) || !slice_starts_with(start, SLICE("#!")) ||
        !slice_next(&start, '\n', &line))
        return known;
    for (size_t i = project->interpreters.count; i-- > 0;) {
        Slice word = project->interpreters.items[i].ending;
        if (memmem(line.data, line.length, word.data, word.length))
            return project->interpreters.items[i].language;
    }
    return as_altered(settings, known);
}

void topic_project_add_notices(const Settings *settings, Slice path, XrefBuilder *builder)
{
    for (size_t i = 0; i < settings->project.notices.count; i++) {
        const ProjectNotice *notice = &settings->project.notices.items[i];
        if (slice_equal(notice->path, path))
            xref_add_notice(builder, notice->message);
    }
}
