#include "lang/code/javascript/tsconfig.h"

#include <json.h>

#include "base/codec.h"
#include "base/path.h"
#include "input/lines.h"

enum { MOST_FILES = 16 }; /* in one chain of `extends`, which may have a cycle */

typedef struct {
    Survey *survey;
    unsigned file_count;
    bool has_base;
    Slice base;
    json_object *paths; /* owned */
    Slice paths_folder;
    Slice problem; /* the last */
} Config;

static void read_config(Config *config, Slice path, Slice text);

static Slice string_of(json_object *value)
{
    return slice_of(json_object_is_type(value, json_type_string) ? json_object_get_string(value)
                                                                 : NULL);
}

/* One from a package lies outside the tree, and so do the paths that it could give. */
static void read_extended(Config *config, Slice folder, Slice written)
{
    Survey *survey = config->survey;
    Slice path = path_resolve(survey->arena, folder, written);
    Slice with_ending = arena_format(survey->arena, "%.*s.json", SLICE_ARGUMENTS(path));
    Slice text;
    if (!slice_starts_with(written, SLICE(".")) ||
        !(survey->read_file(survey, path, &text) || survey->read_file(survey, with_ending, &text)))
        return;
    if (config->file_count < MOST_FILES)
        read_config(config, path, text);
    else
        config->problem =
            arena_format(survey->arena,
                         "only %d files are read through `extends`, and not %.*s; look for a cycle",
                         MOST_FILES, SLICE_ARGUMENTS(path));
}

/* json-c takes the comments and trailing commas that these files have. */
static json_object *parse_json(Config *config, Slice path, Slice text)
{
    Arena *arena = config->survey->arena;
    json_tokener *tokener = json_tokener_new();
    arena->failed |= !tokener;
    if (!tokener)
        return NULL;
    /* An empty file is valid, and so is one with only comments. */
    Slice padded = arena_format(arena, "%.*s\n{}", SLICE_ARGUMENTS(text));
    json_object *value = json_tokener_parse_ex(tokener, padded.data, (int)padded.length + 1);
    enum json_tokener_error error = json_tokener_get_error(tokener);
    if (error != json_tokener_success)
        config->problem = arena_format(
            arena, "%.*s:%zu is not JSON (%s), so its `paths` are not followed; mend it",
            SLICE_ARGUMENTS(path),
            split_lines(arena, slice_head(text, json_tokener_get_parse_end(tokener) + 1)).count,
            json_tokener_error_desc(error));
    json_tokener_free(tokener);
    return value;
}

static void read_config(Config *config, Slice path, Slice text)
{
    Arena *arena = config->survey->arena;
    Slice folder = path_folder(path);
    json_object *root = parse_json(config, path, text);
    config->file_count++;

    json_object *extends = json_object_object_get(root, "extends");
    bool is_list = json_object_is_type(extends, json_type_array);
    for (size_t i = 0; i < (is_list ? json_object_array_length(extends) : 1); i++)
        read_extended(config, folder,
                      string_of(is_list ? json_object_array_get_idx(extends, i) : extends));

    json_object *options = json_object_object_get(root, "compilerOptions");
    json_object *base = json_object_object_get(options, "baseUrl");
    if (base) {
        config->has_base = true;
        config->base = path_resolve(arena, folder, string_of(base));
    }
    json_object *paths = json_object_object_get(options, "paths");
    if (json_object_is_type(paths, json_type_object)) {
        json_object_put(config->paths);
        config->paths = json_object_get(paths);
        config->paths_folder = folder;
    }
    json_object_put(root);
}

static void encode_paths(const Config *config, Buffer *out)
{
    Slice folder = config->has_base ? config->base : config->paths_folder;
    struct json_object_iterator end = json_object_iter_end(config->paths);
    for (struct json_object_iterator at = json_object_iter_begin(config->paths);
         !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
        json_object *targets = json_object_iter_peek_value(&at);
        bool is_list = json_object_is_type(targets, json_type_array);
        for (size_t i = 0; is_list && i < json_object_array_length(targets); i++) {
            Slice target =
                path_resolve(out->arena, folder, string_of(json_object_array_get_idx(targets, i)));
            encode_text(out, slice_of(json_object_iter_peek_name(&at)));
            encode_text(out, target);
        }
    }
}

static bool read_config_in(Config *config, Slice folder, const char *name)
{
    Slice path = path_join(config->survey->arena, folder, slice_of(name));
    Slice text;
    bool exists = config->survey->read_file(config->survey, path, &text);
    if (exists)
        read_config(config, path, text);
    return exists;
}

Slice tsconfig_survey(Survey *survey, Slice folder)
{
    Config config = {.survey = survey};
    while (!read_config_in(&config, folder, "tsconfig.json") &&
           !read_config_in(&config, folder, "jsconfig.json") && folder.length > 0)
        folder = path_folder(folder);
    /* Project templates leave the main file as a mere list, and keep the options in this one. */
    if (config.file_count > 0 && !config.paths && !config.has_base)
        read_config_in(&config, folder, "tsconfig.app.json");

    Buffer out = buffer_on(survey->arena);
    encode_text(&out, config.problem);
    if (config.paths)
        encode_paths(&config, &out);
    json_object_put(config.paths);
    if (config.has_base) {
        encode_text(&out, EMPTY_SLICE);
        encode_text(&out, config.base);
    }
    return buffer_slice(&out);
}

Slice tsconfig_problem(Slice surveyed)
{
    bool is_damaged = false;
    return decode_text(&(Decoder){surveyed, &is_damaged});
}
