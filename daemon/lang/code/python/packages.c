#include "lang/code/python/packages.h"

#include "base/path.h"

static bool is_package(Survey *survey, Slice folder)
{
    return survey_holds(survey, folder, "__init__.py") ||
           survey_holds(survey, folder, "__init__.pyi");
}

static bool is_project(Survey *survey, Slice folder)
{
    return survey_holds(survey, folder, "pyproject.toml") ||
           survey_holds(survey, folder, "setup.py") || survey_holds(survey, folder, "setup.cfg");
}

/* The result is one byte, which counts the outer folders of a path that may each be on Python's
 * search path, and then the path from where module names start. */
Slice python_survey(Survey *survey, Slice folder)
{
    size_t plain_count = 0;
    Slice root = folder;
    for (; root.length > 0; root = path_folder(root)) {
        if (is_package(survey, root)) {
            plain_count = 0;
        } else if (slice_is(path_name(root), "src") && !is_package(survey, path_folder(root))) {
            plain_count = 0; /* all below it are namespace packages */
            break;
        } else if (slice_is(path_name(root), "site-packages") || is_project(survey, root)) {
            break;
        } else if (plain_count < UINT8_MAX) {
            plain_count++;
        }
    }
    Buffer result = buffer_on(survey->arena);
    buffer_append_byte(&result, (char)plain_count);
    buffer_append(&result, path_below(root, folder));
    return buffer_slice(&result);
}

ModulePlace python_module_place(const Source *source, Slice surveyed)
{
    Arena *arena = source->scratch;
    /* A script that is known only by its `#!` line has had no survey. */
    bool is_surveyed = surveyed.length > 0;
    Slice path = is_surveyed ? slice_from(surveyed, 1) : path_folder(source->path);
    size_t plain_count = is_surveyed ? (uint8_t)surveyed.data[0] : SIZE_MAX;

    Buffer package = buffer_on(arena);
    Slice folder;
    while (slice_next(&path, '/', &folder))
        name_append(&package, slice_without_suffix(folder, SLICE("-stubs")));
    ModulePlace module_place = {.package = buffer_slice(&package)};
    size_t depth = name_count(module_place.package);
    for (Name outer = module_place.package; depth > 0; outer = name_parent(outer), depth--) {
        if (depth <= plain_count)
            ARRAY_PUSH(arena, &module_place.search_path, outer);
    }
    ARRAY_PUSH(arena, &module_place.search_path, EMPTY_SLICE);

    Slice file = path_name(source->path);
    Slice stem = slice_before_last(file, '.').length > 0 ? slice_before_last(file, '.') : file;
    module_place.module = slice_is(stem, "__init__") ? module_place.package
                                                     : name_join(arena, module_place.package, stem);
    return module_place;
}
