#include "site/folder.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "output/disk.h"

typedef struct {
    Slice path;
    uint64_t size; /* 0 once it is removed */
    uint64_t hash;
    bool is_current; /* folder_write was called for it in this run */
} WrittenFile;

static Slice signature_of(Arena *arena, Slice path)
{
    bool is_html = slice_ends_with(path, SLICE(".html"));
    return arena_format(arena, "%s xref %016" PRIx64 " %s\n",
                        is_html ? "<!DOCTYPE html><!--" : "/*", hash_bytes(path),
                        is_html ? "-->" : "*/");
}

static const char *on_disk(const SiteFolder *folder, Arena *arena, Slice path)
{
    return path_join(arena, folder->path, path).data;
}

static WrittenFile *record_of(SiteFolder *folder, Slice path)
{
    pthread_mutex_lock(&folder->lock);
    MapEntry *entry = map_add(&folder->files, path);
    if (entry && !entry->pointer && (entry->pointer = ARENA_NEW(folder->arena, WrittenFile)))
        ((WrittenFile *)entry->pointer)->path = entry->key;
    WrittenFile *file = entry ? entry->pointer : NULL;
    pthread_mutex_unlock(&folder->lock);
    return file;
}

typedef enum { OWNER_NOBODY, OWNER_SITE, OWNER_UNSURE, OWNER_OTHER } Owner;

/* OWNER_UNSURE is for a file that holds only the start of a signature, as after a write that was
 * cut short. */
static Owner owner_of(const SiteFolder *folder, Arena *scratch, Slice path)
{
    Slice signature = signature_of(scratch, path);
    Slice start;
    XrefStatus status =
        read_file_start(scratch, on_disk(folder, scratch, path), signature.length, &start);
    if (status != XREF_OK || !slice_starts_with(signature, start))
        return status == XREF_ABSENT ? OWNER_NOBODY : OWNER_OTHER;
    return start.length == signature.length ? OWNER_SITE : OWNER_UNSURE;
}

XrefStatus folder_write(SiteFolder *folder, Arena *scratch, Slice path, Slice contents)
{
    TRY(arena_status(scratch));
    WrittenFile *file = record_of(folder, path);
    if (!file)
        return FAIL_NO_MEMORY();
    uint64_t hash = hash_bytes(contents);
    file->is_current = true;
    if (folder->trusts_files && file->size > 0 && file->hash == hash)
        return XREF_OK;

    const char *name = on_disk(folder, scratch, path);
    Owner owner = file->size > 0 ? OWNER_SITE : owner_of(folder, scratch, path);
    if (owner == OWNER_OTHER)
        return FAIL(
            XREF_INVALID,
            "%s is in the way, and xref did not write it; move it, or choose another folder", name);
    Slice signature = signature_of(scratch, path);
    TRY(arena_status(scratch));
    /* Unlinking first means that a symbolic link in this place is not followed. The records file is
     * never unlinked, since its presence keeps xrefd from indexing the site. */
    if (owner != OWNER_NOBODY && !slice_is(path, RECORDS_FILE) && unlink(name) != 0 &&
        errno != ENOENT)
        return FAIL_SYSTEM("cannot replace %s", name);
    TRY(make_folders(scratch, path_folder(slice_of(name))));
    TRY(write_file_in_parts(name, signature, contents));
    *file = (WrittenFile){file->path, signature.length + contents.length, hash, true};
    return XREF_OK;
}

XrefStatus folder_read(const SiteFolder *folder, Arena *arena, Slice path, Slice *contents)
{
    Slice signature = signature_of(arena, path);
    TRY(read_whole_file(arena, on_disk(folder, arena, path), contents));
    if (!slice_starts_with(*contents, signature))
        return FAIL(XREF_ABSENT, "%s is damaged; delete it", on_disk(folder, arena, path));
    *contents = slice_from(*contents, signature.length);
    return XREF_OK;
}

XrefStatus folder_remove(SiteFolder *folder, Arena *scratch, Slice path)
{
    WrittenFile *file = record_of(folder, path);
    if (!file)
        return FAIL_NO_MEMORY();
    Owner owner = owner_of(folder, scratch, path);
    bool is_own = owner == OWNER_SITE || (owner == OWNER_UNSURE && file->size > 0);
    file->size = 0;
    if (!is_own)
        return arena_status(scratch);
    if (unlink(on_disk(folder, scratch, path)) != 0)
        return FAIL_SYSTEM("cannot remove %s", on_disk(folder, scratch, path));
    Slice parent = path_folder(path);
    while (parent.length > 0 && rmdir(on_disk(folder, scratch, parent)) == 0)
        parent = path_folder(parent);
    return XREF_OK;
}

XrefStatus folder_remove_old(SiteFolder *folder, Arena *scratch, Slice prefix)
{
    for (size_t i = 0; i < folder->files.entries.count; i++) {
        const WrittenFile *file = folder->files.entries.items[i].pointer;
        if (file && file->size > 0 && !file->is_current && slice_starts_with(file->path, prefix))
            TRY(folder_remove(folder, scratch, file->path));
    }
    return XREF_OK;
}

/* A folder that cannot be listed is not the site's. */
static SliceArray list_paths(const SiteFolder *folder, Arena *arena, Slice path)
{
    SliceArray paths = {0};
    DIR *listing = opendir(on_disk(folder, arena, path));
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        Slice name = slice_of(entry->d_name);
        if (name.data[0] != '.' || slice_starts_with(name, SLICE(RECORDS_FILE "-")))
            ARRAY_PUSH(arena, &paths, path_join(arena, path, name));
    }
    if (listing)
        closedir(listing);
    return paths;
}

static XrefStatus sweep_below(SiteFolder *folder, Arena *scratch, Slice path)
{
    SliceArray paths = list_paths(folder, scratch, path);
    for (size_t i = 0; i < paths.count; i++) {
        const MapEntry *known = map_find(&folder->files, paths.items[i]);
        struct stat status;
        if ((known && known->pointer && ((const WrittenFile *)known->pointer)->is_current) ||
            lstat(on_disk(folder, scratch, paths.items[i]), &status) != 0)
            continue;
        if (S_ISDIR(status.st_mode))
            TRY(sweep_below(folder, scratch, paths.items[i]));
        else if (S_ISREG(status.st_mode))
            TRY(folder_remove(folder, scratch, paths.items[i]));
    }
    return arena_status(scratch);
}

XrefStatus folder_sweep(SiteFolder *folder, Arena *scratch)
{
    TRY(folder_remove_old(folder, scratch, EMPTY_SLICE));
    return sweep_below(folder, scratch, EMPTY_SLICE);
}

bool folder_is_whole(const SiteFolder *folder, Arena *scratch)
{
    for (size_t i = 0; i < folder->files.entries.count; i++) {
        const WrittenFile *file = folder->files.entries.items[i].pointer;
        struct stat status;
        if (!file || stat(on_disk(folder, scratch, file->path), &status) != 0 ||
            (uint64_t)status.st_size != file->size)
            return false;
    }
    return true;
}

void folder_encode(const SiteFolder *folder, Buffer *out)
{
    ARRAY(WrittenFile) files = {0};
    for (size_t i = 0; i < folder->files.entries.count; i++) {
        const WrittenFile *file = folder->files.entries.items[i].pointer;
        if (file && file->size > 0 && !slice_is(file->path, RECORDS_FILE))
            ARRAY_PUSH(out->arena, &files, *file);
    }
    ARRAY_SORT(&files, slice_order);
    encode_number(out, files.count);
    for (size_t i = 0; i < files.count; i++) {
        encode_text(out, files.items[i].path);
        encode_number(out, files.items[i].size);
        encode_hash(out, files.items[i].hash);
    }
}

void folder_decode(SiteFolder *folder, Decoder *in)
{
    for (uint64_t count = decode_number(in); count > 0 && decoder_has_more(in); count--) {
        WrittenFile *file = record_of(folder, decode_text(in));
        if (!file)
            return;
        file->size = decode_number(in);
        file->hash = decode_hash(in);
    }
}
