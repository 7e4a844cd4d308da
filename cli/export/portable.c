/* The format `xref`: a portable database. Only here are sources read for their MD5. */
#include <md5.h>

#include "base/hash.h"
#include "export/export.h"
#include "output/disk.h"

static XrefStatus hash_source(Arena *arena, const char *root, const XrefFile *file, char *md5)
{
    Slice path = arena_format(arena, "%s/%.*s", root, SLICE_ARGUMENTS(file->path));
    TRY(arena_status(arena));
    Slice bytes = EMPTY_SLICE;
    XrefStatus status = read_whole_file(arena, path.data, &bytes);
    if (status == XREF_ABSENT || (status == XREF_OK && hash_bytes(bytes) != file->state.content))
        return FAIL(XREF_INVALID,
                    "%.*s has changed since it was indexed; export again, and without --no-sync",
                    SLICE_ARGUMENTS(file->path));
    if (status == XREF_OK)
        MD5Data((const uint8_t *)bytes.data, bytes.length, md5);
    return status;
}

static XrefStatus take_md5(void *context, const XrefFile *file, char *md5)
{
    const Session *session = context;
    Arena scratch = {0};
    XrefStatus status = hash_source(&scratch, session->root, file, md5);
    arena_release(&scratch);
    return status;
}

XrefStatus export_portable(Session *session, const char *path)
{
    if (strcmp(path, "-") == 0)
        return FAIL(XREF_INVALID, "a portable database cannot go to standard output; name a file");
    return xref_export(session->store, (XrefFingerprinter){take_md5, session}, path);
}
