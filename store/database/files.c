#include "database/files.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"

/* Leaves room, within LMDB's 511 bytes, for two hashes and a consumer's id. */
enum { LONGEST_PLAIN_KEY = 400 };

void append_path_key(Buffer *key, Slice path)
{
    buffer_append(key, slice_head(path, LONGEST_PLAIN_KEY));
    if (path.length > LONGEST_PLAIN_KEY) {
        encode_hash(key, hash_bytes(path));
        encode_hash(key, hash_bytes(slice_from(path, LONGEST_PLAIN_KEY)));
    }
}

static XrefStatus make_key(Arena *scratch, Slice path, Slice *key)
{
    Buffer buffer = buffer_on(scratch);
    append_path_key(&buffer, path);
    *key = buffer_slice(&buffer);
    return arena_status(scratch);
}

static XrefStatus decode_row(const Transaction *transaction, Slice value, FileRow *row)
{
    bool damaged = false;
    Decoder in = {value, &damaged};
    *row = (FileRow){.file.path = decode_text(&in)};
    row->id = decode_small(&in);
    row->file.is_indexed = row->id != 0;
    row->file.state.content = decode_hash(&in);
    row->file.state.stamp = decode_hash(&in);
    row->file.state.recipe = decode_hash(&in);
    row->file.skipped = decode_text(&in);
    row->file.notice = decode_text(&in);
    row->file.language = decode_text(&in);
    row->file.digest = decode_hash(&in);
    row->file.definition_count = decode_small(&in);
    row->file.link_count = decode_small(&in);
    row->file.inputs = decoder_has_more(&in) ? decode_text(&in) : EMPTY_SLICE;
    damaged |= !path_is_plain(row->file.path);
    return damaged ? database_damaged(transaction->store, "a file's row is garbled") : XREF_OK;
}

XrefStatus file_row_get(Transaction *transaction, Arena *scratch, Slice path, FileRow *row)
{
    Slice key;
    Slice value;
    if (path.length == 0)
        return XREF_ABSENT;
    TRY(make_key(scratch, path, &key));
    TRY(table_get(transaction, TABLE_PATHS, key, &value));
    return decode_row(transaction, value, row);
}

XrefStatus file_row_put(Transaction *transaction, Arena *scratch, const FileRow *row)
{
    Buffer value = buffer_on(scratch);
    encode_text(&value, row->file.path);
    encode_number(&value, row->id);
    encode_hash(&value, row->file.state.content);
    encode_hash(&value, row->file.state.stamp);
    encode_hash(&value, row->file.state.recipe);
    encode_text(&value, row->file.skipped);
    encode_text(&value, row->file.notice);
    encode_text(&value, row->file.language);
    encode_hash(&value, row->file.digest);
    encode_number(&value, row->file.definition_count);
    encode_number(&value, row->file.link_count);
    if (row->file.inputs.length > 0)
        encode_text(&value, row->file.inputs);
    Slice key;
    TRY(make_key(scratch, row->file.path, &key));
    return table_put(transaction, TABLE_PATHS, key, buffer_slice(&value));
}

XrefStatus file_row_delete(Transaction *transaction, Arena *scratch, Slice path)
{
    Slice key;
    TRY(make_key(scratch, path, &key));
    return table_delete(transaction, TABLE_PATHS, key);
}

typedef struct {
    const Transaction *transaction;
    Arena *arena;
    Slice folder;
    FileRowArray *rows;
} RowScan;

static XrefStatus collect_row(void *context, Row stored)
{
    RowScan *scan = context;
    FileRow row;
    TRY(decode_row(scan->transaction, stored.value, &row));
    if (row.file.path.length > scan->folder.length && path_is_within(row.file.path, scan->folder))
        ARRAY_PUSH(scan->arena, scan->rows, row);
    return XREF_OK;
}

static void sort_rows(FileRowArray *rows)
{
    for (size_t i = 1; i < rows->count; i++) {
        if (slice_order(&rows->items[i - 1], &rows->items[i]) > 0) {
            ARRAY_SORT(rows, slice_order);
            return;
        }
    }
}

XrefStatus file_rows_within(Transaction *transaction, Arena *arena, Slice path, FileRowArray *rows)
{
    FileRow row;
    XrefStatus status = file_row_get(transaction, arena, path, &row);
    if (status == XREF_OK)
        ARRAY_PUSH(arena, rows, row);
    else if (status != XREF_ABSENT)
        return status;

    Slice prefix = slice_head(path_join(arena, path, EMPTY_SLICE), LONGEST_PLAIN_KEY);
    RowScan scan = {transaction, arena, path, rows};
    TRY(table_scan(transaction, TABLE_PATHS, prefix, collect_row, &scan));
    sort_rows(rows);
    return arena_status(arena);
}

XrefStatus findings_get(Transaction *transaction, Arena *arena, FileId id, StoredFindings *stored)
{
    NumberKey key;
    Slice row;
    XrefStatus status = plain_table_get(transaction, TABLE_FILES, number_key(&key, id), &row);
    if (status == XREF_ABSENT)
        return database_damaged(transaction->store, "a file's findings are missing");
    TRY(status);
    stored->pieces = pieces_open(arena, row, id);
    TRY(arena_status(arena));

    bool damaged = false;
    Decoder in = {stored->pieces.bytes, &damaged};
    stored->path = decode_text(&in);
    stored->bytes = in.rest;
    Slice head = slice_head(stored->pieces.bytes, stored->pieces.bytes.length - in.rest.length);
    if (damaged || !pieces_are_sound(&stored->pieces, head) || !path_is_plain(stored->path))
        return database_damaged(transaction->store, "findings are garbled");
    return XREF_OK;
}

XrefStatus findings_get_whole(Transaction *transaction, const FileRow *row, Slice *findings)
{
    Arena arena = {0};
    StoredFindings stored;
    XrefStatus status = findings_get(transaction, &arena, row->id, &stored);
    bool is_sound = status == XREF_OK && pieces_are_sound(&stored.pieces, stored.bytes);
    arena_release(&arena);
    TRY(status);
    *findings = stored.bytes;
    if (!is_sound || !slice_equal(stored.path, row->file.path) ||
        hash_bytes(stored.bytes) != row->file.digest)
        return database_damaged(transaction->store, "findings are not those that were written");
    return XREF_OK;
}

XrefStatus findings_put(Transaction *transaction, Arena *scratch, FileId id, Slice path,
                        Slice findings)
{
    NumberKey key;
    Buffer head = buffer_on(scratch);
    encode_text(&head, path);
    TRY(arena_status(scratch));
    size_t length = head.length + findings.length;
    char *row;
    TRY(plain_table_reserve(transaction, TABLE_FILES, number_key(&key, id),
                            length_with_checksums(length), &row));
    memcpy(row, head.data, head.length);
    memcpy(row + head.length, findings.data, findings.length);
    append_checksums(row, length, id);
    return XREF_OK;
}

XrefStatus findings_delete(Transaction *transaction, FileId id)
{
    NumberKey key;
    return plain_table_delete(transaction, TABLE_FILES, number_key(&key, id));
}

XrefStatus next_file_id(Transaction *transaction, uint64_t *last)
{
    for (size_t tried = 0; tried < LAST_FILE_ID; tried++) {
        *last = *last % LAST_FILE_ID + 1;
        NumberKey key;
        Slice value;
        XrefStatus status =
            plain_table_get(transaction, TABLE_FILES, number_key(&key, *last), &value);
        if (status != XREF_OK)
            return status == XREF_ABSENT ? XREF_OK : status;
    }
    return FAIL(XREF_INVALID, "an index holds at most %d files; exclude some", LAST_FILE_ID);
}
