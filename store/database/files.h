/* The two tables about files. `paths` has a small row for each file that a scan has looked at, and
 * is all that a scan reads. `files` is the per-file index: by a file's id, its path and its
 * findings, which are the symbols that it defines and the references that it holds. */
#ifndef XREF_DATABASE_FILES_H
#define XREF_DATABASE_FILES_H

#include "base/array.h"
#include "base/buffer.h"
#include "database/database.h"
#include "findings/findings.h"

typedef uint32_t FileId; /* from 1 */
enum { FILE_ID_BITS = 24, LAST_FILE_ID = (1 << FILE_ID_BITS) - 1 };

typedef struct {
    XrefFile file;
    FileId id; /* 0 unless it is indexed */
} FileRow;

typedef ARRAY(FileRow) FileRowArray;

/* Appends a key for `path` that fits LMDB's limit, however long the path is. Keys sort as their
 * paths do, except among very long ones. */
void append_path_key(Buffer *key, Slice path);

/* Each of these takes an arena for what it has to encode. */

/* XREF_ABSENT, with no message, if the path has no row. */
XrefStatus file_row_get(Transaction *transaction, Arena *scratch, Slice path, FileRow *row);
XrefStatus file_row_put(Transaction *transaction, Arena *scratch, const FileRow *row);
XrefStatus file_row_delete(Transaction *transaction, Arena *scratch, Slice path);

/* Appends the rows of `path` and of all below it, then sorts `rows` by path. */
XrefStatus file_rows_within(Transaction *transaction, Arena *arena, Slice path, FileRowArray *rows);

/* A row of `files`. Only the path has been checked: read the bytes through findings_open_pieces. */
typedef struct {
    Slice path;
    Slice bytes;
    Pieces pieces;
} StoredFindings;

/* The id must come from the index, so a missing row is damage. */
XrefStatus findings_get(Transaction *transaction, Arena *arena, FileId id, StoredFindings *stored);

/* Gets the findings of an indexed file, and checks all of them at once. */
XrefStatus findings_get_whole(Transaction *transaction, const FileRow *row, Slice *findings);

XrefStatus findings_put(Transaction *transaction, Arena *scratch, FileId id, Slice path,
                        Slice findings);
XrefStatus findings_delete(Transaction *transaction, FileId id);

/* Moves `*last` on to an id that no file has. */
XrefStatus next_file_id(Transaction *transaction, uint64_t *last);

#endif
