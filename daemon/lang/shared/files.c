#include "lang/shared/files.h"

#include "base/path.h"
#include "lang/shared/spaces.h"

/* Appends a path's components. Returns the number of `..` that lead out of what `name` holds. */
static size_t append_path(Buffer *name, Slice path)
{
    size_t ascents = 0;
    Slice component;
    while (slice_next(&path, '/', &component)) {
        if (!slice_is(component, ".."))
            name_append(name, slice_is(component, ".") ? EMPTY_SLICE : component);
        else if (name->length > 0)
            name->length = name_parent(buffer_slice(name)).length;
        else
            ascents++;
    }
    return ascents;
}

XrefDefinition file_definition(Arena *arena, Slice path)
{
    Buffer name = buffer_on(arena);
    append_path(&name, path);
    return (XrefDefinition){.name = buffer_slice(&name),
                            .separator = XREF_SLASH,
                            .space = SPACE_FILE,
                            .kind = SLICE("file"),
                            .span = {1, 1, 0}};
}

XrefReference file_reference(Arena *arena, Slice written, Slice from)
{
    Buffer name = buffer_on(arena);
    Slice folder = path_folder(from);
    for (size_t ascents = append_path(&name, written); ascents > 0; ascents--)
        folder = path_folder(folder);
    Buffer scope = buffer_on(arena);
    append_path(&scope, folder);
    return (XrefReference){.name = buffer_slice(&name),
                           .text = name.length == written.length ? EMPTY_SLICE : written,
                           .separator = XREF_SLASH,
                           .order = XREF_NEAREST,
                           .spaces = SEES_FILES,
                           .scope = buffer_slice(&scope)};
}
