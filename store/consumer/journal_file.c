#include "consumer/journal_file.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"
#include "base/private.h"

enum { FILE_NAME_LENGTH = 16 };

/* ---- Names ----------------------------------------------------------------------------------- */

static Slice file_name_of(Arena *arena, Slice name)
{
    return arena_format(arena, "%0*" PRIx64, FILE_NAME_LENGTH, hash_bytes(name));
}

static bool is_file_name(const char *name)
{
    return strlen(name) == FILE_NAME_LENGTH && strspn(name, "0123456789abcdef") == FILE_NAME_LENGTH;
}

static XrefStatus name_folder(const XrefStore *store, Arena *arena, const char **folder)
{
    *folder = arena_format(arena, "%s/consumers", database_folder(store)).data;
    TRY(arena_status(arena));
    return private_folder_check(*folder);
}

XrefStatus journal_file_of(const XrefStore *store, Arena *arena, Slice name, JournalFile *file)
{
    TRY(name_folder(store, arena, &file->folder));
    file->path = arena_format(arena, "%s/%s", file->folder, file_name_of(arena, name).data).data;
    TRY(arena_status(arena));
    return private_file_check(file->path);
}

XrefStatus journal_files_all(const XrefStore *store, Arena *arena, JournalFileArray *files)
{
    const char *folder;
    TRY(name_folder(store, arena, &folder));
    DIR *listing = opendir(folder);
    if (!listing)
        return errno == ENOENT ? XREF_OK : FAIL_SYSTEM("cannot read %s", folder);
    const struct dirent *entry;
    for (errno = 0; (entry = readdir(listing)); errno = 0) {
        Slice path = arena_format(arena, "%s/%s", folder, entry->d_name);
        if (is_file_name(entry->d_name))
            ARRAY_PUSH(arena, files, (JournalFile){folder, path.data});
    }
    XrefStatus status = errno == 0 ? arena_status(arena) : FAIL_SYSTEM("cannot read %s", folder);
    closedir(listing);
    return status;
}

/* ---- Writing --------------------------------------------------------------------------------- */

static void encode_record(Buffer *out, JournalRecordKind kind, Slice content)
{
    size_t start = out->length;
    buffer_append_byte(out, '\0');
    buffer_append_byte(out, (char)kind);
    encode_text(out, content);
    encode_hash(out, hash_bytes(slice_from(buffer_slice(out), start)));
}

void journal_encode_header(Buffer *out, const Consumer *consumer, uint64_t instance)
{
    Consumer settings = consumer_settings(consumer);
    Buffer content = buffer_on(out->arena);
    encode_hash(&content, instance);
    encode_text(&content, consumer->name);
    consumer_encode(&content, &settings);
    encode_record(out, RECORD_HEADER, buffer_slice(&content));
}

void journal_encode_path(Buffer *out, JournalRecordKind kind, Slice path)
{
    assert(kind != RECORD_HEADER);
    encode_record(out, kind, path);
}

static XrefStatus cannot_write(const char *path)
{
    return FAIL(XREF_SYSTEM, "cannot write %s: %s; if the disk is full, make room", path,
                strerror(errno));
}

static bool write_all(int descriptor, Slice bytes)
{
    while (bytes.length > 0) {
        ssize_t count = write(descriptor, bytes.data, bytes.length);
        if (count < 0 && errno != EINTR)
            return false;
        bytes = slice_from(bytes, count < 0 ? 0 : (size_t)count);
    }
    return true;
}

static XrefStatus write_and_sync(const char *path, int flags, Slice bytes)
{
    int descriptor;
    TRY(private_file_open(path, flags, &descriptor));
    bool is_written = write_all(descriptor, bytes) && fdatasync(descriptor) == 0;
    XrefStatus status = is_written ? XREF_OK : cannot_write(path);
    close(descriptor);
    return status;
}

/* A name that is added to a folder, or taken from it, is not on the disk until this is done. */
static XrefStatus sync_folder(const char *path)
{
    int descriptor;
    TRY(private_folder_open(path, &descriptor));
    /* EINVAL is from a file system that has no such thing. */
    XrefStatus status = fsync(descriptor) == 0 || errno == EINVAL ? XREF_OK : cannot_write(path);
    close(descriptor);
    return status;
}

static XrefStatus make_folder(Arena *scratch, const char *folder)
{
    Slice parent = arena_copy(scratch, path_folder(slice_of(folder)));
    TRY(arena_status(scratch));
    if (mkdir(folder, S_IRWXU) == 0)
        return sync_folder(parent.data);
    return errno == EEXIST ? XREF_OK : cannot_write(folder);
}

XrefStatus journal_file_append(JournalFile file, Slice records)
{
    return write_and_sync(file.path, O_APPEND, records);
}

XrefStatus journal_file_replace(JournalFile file, Arena *scratch, Slice records)
{
    /* Writers take turns, so one name does for all, and a killed one leaves at most one draft. */
    const char *draft = arena_format(scratch, "%s/draft", file.folder).data;
    TRY(make_folder(scratch, file.folder));
    TRY(write_and_sync(draft, O_TRUNC, records));
    return rename(draft, file.path) == 0 ? sync_folder(file.folder) : cannot_write(file.path);
}

XrefStatus journal_file_delete(JournalFile file)
{
    if (unlink(file.path) == 0)
        return sync_folder(file.folder);
    return errno == ENOENT ? XREF_OK : FAIL_SYSTEM("cannot delete %s", file.path);
}

/* ---- Reading --------------------------------------------------------------------------------- */

bool journal_file_matches(JournalFile file, Arena *scratch, uint64_t size, Slice header)
{
    struct stat status;
    Slice start;
    return lstat(file.path, &status) == 0 && (uint64_t)status.st_size == size &&
           read_file(scratch, file.path, header.length, &start) == 0 && slice_equal(start, header);
}

typedef struct {
    char kind;
    Slice content;
} JournalRecord;

/* Takes a record off the start of `*rest`, if a sound one is there. */
static bool take_record(Slice *rest, JournalRecord *record)
{
    if (rest->length < 2 || rest->data[0] != '\0' || rest->data[1] < 'A' || rest->data[1] > 'Z')
        return false;
    bool damaged = false;
    Decoder in = {slice_from(*rest, 2), &damaged};
    *record = (JournalRecord){rest->data[1], decode_text(&in)};
    Slice hashed = slice_head(*rest, rest->length - in.rest.length);
    uint64_t hash = decode_hash(&in);
    if (damaged || hash != hash_bytes(hashed))
        return false;
    *rest = in.rest;
    return true;
}

static bool apply_header(JournalFile file, Slice content, JournalContents *contents)
{
    bool damaged = false;
    Decoder in = {content, &damaged};
    decode_hash(&in); /* the instance matters only to journal_file_matches */
    Slice name = decode_text(&in);
    Consumer consumer = consumer_decode(name, &in);
    if (damaged || name.length == 0 || consumer_check_name(&name) != XREF_OK ||
        !slice_equal(file_name_of(contents->pages.arena, name), path_name(slice_of(file.path))))
        return false;
    contents->consumer = consumer_settings(&consumer);
    return true;
}

/* Returns whether the record makes sense. A journal may have come with the tree, so a sound hash
 * does not prove that. A kind that a later version has added is passed over. */
static bool apply_record(JournalFile file, JournalRecord record, JournalContents *contents)
{
    if (record.kind == RECORD_HEADER)
        return apply_header(file, record.content, contents);
    if (record.kind != RECORD_PAGE && record.kind != RECORD_REMOVAL)
        return true;
    if (!path_is_plain(record.content))
        return false;
    MapEntry *page = map_add(&contents->pages, record.content);
    if (page)
        page->number = record.kind == RECORD_PAGE;
    return true;
}

XrefStatus journal_file_read(JournalFile file, Arena *arena, JournalContents *contents)
{
    *contents = (JournalContents){.pages = map_on(arena)};
    Slice rest = EMPTY_SLICE;
    contents->is_damaged = private_file_check(file.path) != XREF_OK ||
                           read_file(arena, file.path, SIZE_MAX, &rest) != 0;
    size_t header_count = 0;
    while (rest.length > 0) {
        JournalRecord record;
        if (take_record(&rest, &record)) {
            contents->is_damaged |= !apply_record(file, record, contents);
            header_count += record.kind == RECORD_HEADER;
        } else {
            contents->is_damaged = true;
            rest = slice_from(rest, 1);
        }
    }
    contents->is_damaged |= header_count != 2;
    return arena_status(arena);
}
