#include "settings/project_file.h"

#include "base/buffer.h"

Slice project_word(Arena *arena, Slice text)
{
    Buffer word = buffer_on(arena);
    buffer_append_collapsed(&word, slice_trim(text));
    for (size_t i = 0; i < word.length; i++)
        word.data[i] = to_lower(word.data[i]);
    return arena_copy(arena, buffer_slice(&word));
}

bool project_next_line(ProjectReader *reader, ProjectLine *line)
{
    for (Slice text; slice_next(&reader->rest, '\n', &text);) {
        reader->line++;
        text = slice_trim(text);
        if (text.length == 0 || text.data[0] == '#')
            continue;
        *line = (ProjectLine){EMPTY_SLICE, text};
        Slice key;
        if (slice_contains(text, ':') && slice_next(&text, ':', &key))
            *line = (ProjectLine){project_word(reader->arena, key), slice_trim(text)};
        return true;
    }
    return false;
}

void project_complain(ProjectReader *reader, const char *cause, Slice written)
{
    Slice message = arena_format(reader->arena, "line %u is passed over: %s \"%.*s\"", reader->line,
                                 cause, SLICE_ARGUMENTS(written));
    ARRAY_PUSH(reader->arena, &reader->project->notices, (ProjectNotice){reader->path, message});
}

void project_ignore(const ProjectReader *reader, Map *ignored, Slice word)
{
    MapEntry *entry = word.length > 0 ? map_add(ignored, word) : NULL;
    if (entry && entry->number + 1 == reader->number)
        entry->number = reader->number;
}
