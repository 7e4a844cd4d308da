#include "export/fingerprints.h"

#include <md5.h>

#include "base/hash.h"
#include "base/map.h"
#include "base/name.h"
#include "output/disk.h"

static XrefStatus hash_source(Arena *arena, const char *root, const XrefFile *file, char *md5)
{
    Slice path = arena_format(arena, "%s/%.*s", root, SLICE_ARGUMENTS(file->path));
    TRY(arena_status(arena));
    Slice bytes = EMPTY_SLICE;
    XrefStatus status = read_whole_file(arena, path.data, &bytes);
    if (status == XREF_ABSENT || (status == XREF_OK && hash_bytes(bytes) != file->state.content))
        return FAIL(XREF_INVALID,
                    "%.*s has changed since it was indexed; try again, and without --no-sync",
                    SLICE_ARGUMENTS(file->path));
    if (status == XREF_OK)
        MD5Data((const uint8_t *)bytes.data, bytes.length, md5);
    return status;
}

XrefStatus fingerprint_file(void *context, const XrefFile *file, char *md5)
{
    const Session *session = context;
    Arena scratch = {0};
    XrefStatus status = hash_source(&scratch, session->root, file, md5);
    arena_release(&scratch);
    return status;
}

XrefStatus fingerprint_files(Session *session, FileArray *files)
{
    Arena *arena = &session->arena;
    Map copies = map_on(arena); /* from an MD5 to a Buffer of paths */
    for (size_t i = 0; i < files->count; i++) {
        XrefFile *file = &files->items[i];
        char md5[XREF_MD5_LENGTH + 1] = "";
        TRY(fingerprint_file(session, file, md5));
        file->md5 = arena_copy(arena, slice_of(md5));
        MapEntry *entry = map_add(&copies, file->md5);
        if (entry && !entry->pointer && (entry->pointer = ARENA_NEW(arena, Buffer)))
            *(Buffer *)entry->pointer = buffer_on(arena);
        if (!entry || !entry->pointer)
            return arena_status(arena);
        name_append(entry->pointer, file->path);
    }
    for (size_t i = 0; i < files->count; i++)
        files->items[i].paths = buffer_slice(map_find(&copies, files->items[i].md5)->pointer);
    return arena_status(arena);
}
