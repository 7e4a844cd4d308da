#include <limits.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "clang/helper/unit.h"

Slice take_string(Arena *arena, CXString string)
{
    Slice copy = arena_copy(arena, slice_of(clang_getCString(string)));
    clang_disposeString(string);
    return copy;
}

Slice input_path(Unit *unit, Slice path)
{
    Slice real = real_path(&unit->arena, path);
    return path_is_within(real, unit->root) ? slice_from(real, unit->root.length + 1) : real;
}

UnitFile *unit_file(Unit *unit, CXFile file)
{
    MapEntry *entry = file ? map_add(&unit->files, MAP_KEY(file)) : NULL;
    UnitFile *known = entry ? entry->pointer : NULL;
    if (entry && !known && (known = ARENA_NEW(&unit->arena, UnitFile))) {
        entry->pointer = known;
        known->path = input_path(unit, take_string(&unit->arena, clang_getFileName(file)));
        known->is_in_tree = !path_is_absolute(known->path);
        const char *text = clang_getFileContents(unit->translation, file, &known->text.length);
        known->text = text ? (Slice){text, known->text.length} : EMPTY_SLICE;
        known->records = buffer_on(&unit->arena);
    }
    return known;
}

Place place_of(Unit *unit, CXSourceLocation location)
{
    CXFile file;
    unsigned line;
    unsigned column;
    unsigned offset;
    clang_getFileLocation(location, &file, &line, &column, &offset);
    Place place = {unit_file(unit, file), {line, column - 1, column - 1}, EMPTY_SLICE};
    if (place.file)
        place.rest = slice_from(place.file->text, offset);
    return place;
}

static void try_folder(Unit *unit, Slice folder, Slice name)
{
    Slice path = path_join(&unit->scratch, folder, name);
    MapEntry *entry = map_add(&unit->absent, path);
    if (entry && !entry->number)
        entry->number = access(path.data, F_OK) != 0;
}

void note_include(Unit *unit, CXCursor directive)
{
    Slice name = take_string(&unit->scratch, clang_getCursorSpelling(directive));
    CXFile includer;
    clang_getFileLocation(clang_getCursorLocation(directive), &includer, NULL, NULL, NULL);
    const UnitFile *file = unit_file(unit, includer);
    if (file && file->is_in_tree)
        try_folder(unit, path_join(&unit->scratch, unit->root, path_folder(file->path)), name);
    /* All are tried, since the order of the search depends on the flags and on the quotes. */
    bool is_missing = clang_getIncludedFile(directive) == NULL;
    for (size_t i = 0; i < unit->include_folders.count; i++) {
        Slice folder = unit->include_folders.items[i];
        if (is_missing || path_is_within(folder, unit->root))
            try_folder(unit, folder, name);
    }
}
