#include "lang/code/cfg/module.h"

#include "base/path.h"
#include "base/unicode.h"

Slice cfg_find_root(Survey *survey, Slice folder)
{
    while (folder.length > 0 && !survey_holds(survey, folder, "config.cfg"))
        folder = path_folder(folder);
    return arena_copy(survey->arena, folder);
}

/* The blocks of CJK ideographs. */
static bool is_chinese(uint32_t character)
{
    return (character >= 0x3400 && character <= 0x4dbf) ||
           (character >= 0x4e00 && character <= 0x9fff) ||
           (character >= 0xf900 && character <= 0xfaff) ||
           (character >= 0x20000 && character <= 0x323af);
}

/* `ai_行为` and `ai行为.v2` give `ai`. Empty if the folder is no module's. */
static Slice module_identifier(Slice folder)
{
    size_t length = 0;
    while (length < folder.length && folder.data[length] != '.') {
        uint32_t character;
        if (utf8_decode(slice_from(folder, length), &character) > 0 && is_chinese(character)) {
            length -= length > 0 && folder.data[length - 1] == '_';
            break;
        }
        length++;
    }
    return length > 0 && is_letter(folder.data[0]) ? slice_head(folder, length) : EMPTY_SLICE;
}

CfgModule cfg_module_of(Arena *arena, Slice root, Slice path)
{
    Slice folders = path_below(root, path_folder(path));
    Slice identifier = SLICE("config");
    Buffer name = buffer_on(arena);
    Slice folder;
    while (slice_next(&folders, '/', &folder)) {
        identifier = module_identifier(folder);
        if (identifier.length == 0)
            return (CfgModule){EMPTY_SLICE, .is_stray = true};
        name_append(&name, identifier);
    }
    for (size_t i = 0; i < name.length; i++)
        name.data[i] = to_lower(name.data[i]);
    Slice stem = slice_before_last(path_name(path), '.');
    return (CfgModule){buffer_slice(&name), !slice_equal_ignoring_case(stem, identifier)};
}
