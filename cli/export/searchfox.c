/* The format `searchfox`: a folder of analysis records, and their cross-reference. */
#include <limits.h>
#include <unistd.h>

#include "base/file.h"
#include "base/map.h"
#include "base/path.h"
#include "client/client.h"
#include "export/export.h"
#include "export/searchfox/crossref.h"
#include "output/disk.h"

/* This file lists the analysis files that the last export wrote, with a NUL after each path. An
 * export never removes any other file. */
#define LIST_NAME ".xref-export"

typedef struct {
    Session *session;
    Slice folder;
    Slice analysis_folder;
    Client client;
    Crossref crossref;
    Arena scratch;
    Map written;
} Export;

static XrefStatus write_in(Arena *arena, Slice folder, Slice name, Slice bytes)
{
    return replace_file(arena, path_join(arena, folder, name).data, bytes);
}

static XrefStatus export_file(Export *export, Slice path)
{
    const msgpack_object *result;
    TRY(client_send(&export->client, "analysis", "file", path));
    TRY(client_receive(&export->client, &result));
    if (result->type != MSGPACK_OBJECT_MAP)
        return FAIL(XREF_INVALID,
                    "%.*s has changed since it was indexed; export again, and without --no-sync",
                    SLICE_ARGUMENTS(path));
    Slice records = wire_field_text(result, "records");
    if (records.length == 0)
        return XREF_OK;
    Arena *scratch = &export->scratch;
    map_add(&export->written, path);
    TRY(make_folders(scratch, path_folder(path_join(scratch, export->analysis_folder, path))));
    TRY(write_in(scratch, export->analysis_folder, path, records));
    return crossref_add(&export->crossref, scratch, path, wire_field_text(result, "text"), records);
}

static XrefStatus write_list(Export *export, const Map *paths)
{
    Buffer list = buffer_on(&export->session->arena);
    for (size_t i = 0; i < paths->entries.count; i++) {
        buffer_append(&list, paths->entries.items[i].key);
        buffer_append_byte(&list, '\0');
    }
    return write_in(list.arena, export->folder, SLICE(LIST_NAME), buffer_slice(&list));
}

/* Removes what an earlier export wrote, unless it is among `kept`, and the folders that leaves
 * empty. */
static XrefStatus remove_others(Export *export, const Map *kept)
{
    Arena *arena = &export->session->arena;
    Slice list = EMPTY_SLICE;
    XrefStatus status =
        read_whole_file(arena, path_join(arena, export->folder, SLICE(LIST_NAME)).data, &list);
    for (Slice path; slice_next(&list, '\0', &path);) {
        if (!path_is_plain(path) || map_find(kept, path))
            continue;
        Slice whole = path_join(arena, export->analysis_folder, path);
        char real[PATH_MAX];
        /* A link on the way could lead anywhere. */
        if (!realpath(whole.data, real) || !slice_is(whole, real) || unlink(real) != 0)
            continue;
        do
            whole = arena_copy(arena, path_folder(whole));
        while (whole.length > export->analysis_folder.length && rmdir(whole.data) == 0);
    }
    return status == XREF_ABSENT ? XREF_OK : status;
}

static XrefStatus write_analysis_files(Export *export)
{
    Arena *arena = &export->session->arena;
    FileArray files = {0};
    TRY(load_files(export->session->store, arena, &files));
    /* The files are listed before they are written, so the next export can clean up even if this
     * one is cut short. */
    Map all = map_on(arena);
    for (size_t i = 0; i < files.count; i++)
        map_add(&all, files.items[i].path);
    TRY(arena_status(arena));
    TRY(remove_others(export, &all));
    TRY(write_list(export, &all));
    for (size_t i = 0; i < files.count; i++) {
        TRY(export_file(export, files.items[i].path));
        arena_reset(&export->scratch);
    }
    TRY(arena_status(arena));
    TRY(remove_others(export, &export->written));
    return write_list(export, &export->written);
}

static XrefStatus write_cross_reference(Export *export)
{
    Arena *arena = &export->session->arena;
    const char *names[] = {"crossref", "jumps", "identifiers"};
    Replacement replacements[COUNT_OF(names)] = {0};
    XrefStatus status = XREF_OK;
    for (size_t i = 0; status == XREF_OK && i < COUNT_OF(names); i++)
        status = replacement_open(&replacements[i], arena,
                                  path_join(arena, export->folder, slice_of(names[i])).data);
    if (status == XREF_OK)
        status =
            crossref_write(&export->crossref, arena, replacements[0].file, replacements[1].file);
    if (status == XREF_OK)
        status = crossref_write_identifiers(&export->crossref, replacements[2].file);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        status = replacement_close(&replacements[i], status);
    return status;
}

static XrefStatus prepare_folder(Export *export, const char *path)
{
    Arena *arena = &export->session->arena;
    char real[PATH_MAX];
    TRY(make_folders(arena, slice_of(path)));
    if (!realpath(path, real))
        return FAIL_SYSTEM("cannot find the folder %s", path);
    export->folder = arena_copy(arena, slice_of(real));
    Slice analysis = export->analysis_folder = path_join(arena, export->folder, SLICE("analysis"));

    /* An analysis file has the same name as its source. In a folder of sources it would overwrite
     * that source, and elsewhere in the tree it would be indexed as one. */
    bool is_ours = access(path_join(arena, export->folder, SLICE(LIST_NAME)).data, F_OK) == 0;
    Slice root = slice_of(export->session->root);
    bool is_in_tree = path_is_within(analysis, root);
    if (path_is_within(root, analysis) ||
        (is_in_tree && !is_ours && rmdir(analysis.data) != 0 && access(analysis.data, F_OK) == 0))
        return FAIL(XREF_INVALID, "%s holds files that no export wrote; name another folder",
                    analysis.data);
    if (!is_ours)
        TRY(write_list(export, &export->written));
    TRY(make_folders(arena, analysis));
    return is_in_tree ? write_in(arena, analysis, SLICE(SITE_MARKER), EMPTY_SLICE) : XREF_OK;
}

XrefStatus export_searchfox(Session *session, const char *path)
{
    if (session->is_portable || strcmp(path, "-") == 0)
        return FAIL(XREF_INVALID, "this export needs a tree to read, and a folder to write in");
    Export export = {session, .written = map_on(&session->arena)};
    TRY(prepare_folder(&export, path));
    export.crossref = crossref_in(export.folder.data);
    XrefStatus status = client_open(&export.client, session);
    if (status == XREF_OK)
        status = write_analysis_files(&export);
    client_close(&export.client);
    if (status == XREF_OK)
        status = write_cross_reference(&export);
    crossref_close(&export.crossref);
    arena_release(&export.scratch);
    return status;
}
