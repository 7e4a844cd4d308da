#include "database/portable.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "database/environment.h"
#include "database/files.h"
#include "database/meta.h"

#define STAMP_KEY SLICE("portable")
#define IDENTITY_PREFIX "identity:"
#define ALIAS_PREFIX "alias:"

/* Keys hold the start of a path, to scan by. The rows have all of it. */
enum { LONGEST_ALIAS_START = 400 };

XrefStatus portable_stamp(Transaction *transaction)
{
    Meta meta;
    TRY(meta_read(transaction, &meta));
    meta.instance = 0;
    TRY(meta_write(transaction, &meta));
    return table_put(transaction, TABLE_META, STAMP_KEY, EMPTY_SLICE);
}

XrefStatus portable_check_stamp(Transaction *transaction)
{
    Slice value;
    bool is_sealed = database_format(transaction->store) == FORMAT_VERSION;
    return (is_sealed ? table_get : plain_table_get)(transaction, TABLE_META, STAMP_KEY, &value);
}

static Slice identity_key(Arena *scratch, Slice name)
{
    Buffer key = buffer_on(scratch);
    buffer_append_string(&key, IDENTITY_PREFIX);
    append_path_key(&key, name);
    return buffer_slice(&key);
}

XrefStatus identity_put(Transaction *transaction, Arena *scratch, const XrefFile *file)
{
    Slice key = identity_key(scratch, file->path);
    Buffer value = buffer_on(scratch);
    encode_text(&value, file->md5);
    encode_text(&value, file->paths);
    TRY(arena_status(scratch));
    return table_put(transaction, TABLE_META, key, buffer_slice(&value));
}

XrefStatus identity_get(Transaction *transaction, Arena *scratch, XrefFile *file)
{
    if (!xref_is_portable(transaction->store))
        return XREF_OK;
    Slice key = identity_key(scratch, file->path);
    TRY(arena_status(scratch));
    bool damaged = false;
    Decoder in = {EMPTY_SLICE, &damaged};
    XrefStatus status = table_get(transaction, TABLE_META, key, &in.rest);
    if (status != XREF_OK && status != XREF_ABSENT)
        return status;
    file->md5 = decode_text(&in);
    file->paths = decode_text(&in);
    return damaged ? database_damaged(transaction->store, "a file has no MD5") : XREF_OK;
}

static Buffer alias_prefix(Arena *scratch, Slice path)
{
    Buffer key = buffer_on(scratch);
    buffer_append_string(&key, ALIAS_PREFIX);
    buffer_append(&key, slice_head(path, LONGEST_ALIAS_START));
    return key;
}

XrefStatus path_alias_put(Transaction *transaction, Arena *scratch, Slice alias, Slice name)
{
    Buffer value = buffer_on(scratch);
    encode_text(&value, alias);
    encode_text(&value, name);
    Buffer key = alias_prefix(scratch, alias);
    encode_hash(&key, hash_bytes(buffer_slice(&value)));
    TRY(arena_status(scratch));
    return table_put(transaction, TABLE_META, buffer_slice(&key), buffer_slice(&value));
}

typedef struct {
    Arena *arena;
    Slice path;
    bool within;
    SliceArray *names;
    bool damaged;
} AliasScan;

static XrefStatus collect_name(void *context, Row row)
{
    AliasScan *scan = context;
    Decoder in = {row.value, &scan->damaged};
    Slice alias = decode_text(&in);
    Slice name = decode_text(&in);
    if (scan->within ? path_is_within(alias, scan->path) : slice_equal(alias, scan->path))
        ARRAY_PUSH(scan->arena, scan->names, name);
    return XREF_OK;
}

XrefStatus path_aliases_get(Transaction *transaction, Arena *arena, Slice path, bool within,
                            SliceArray *names)
{
    if (!xref_is_portable(transaction->store))
        return XREF_OK;
    Buffer prefix = alias_prefix(arena, path);
    TRY(arena_status(arena));
    AliasScan scan = {arena, path, within, names, false};
    TRY(table_scan(transaction, TABLE_META, buffer_slice(&prefix), collect_name, &scan));
    slices_sort_unique(names);
    return scan.damaged ? database_damaged(transaction->store, "a path is cut short")
                        : arena_status(arena);
}
