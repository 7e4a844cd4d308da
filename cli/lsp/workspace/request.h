/* A Request holds what is needed to answer one message: its parameters, the file and position that
 * it is about, and the reply. Its helpers query the index with the editor's unsaved text applied,
 * and write positions in the editor's units. */
#ifndef XREF_LSP_WORKSPACE_REQUEST_H
#define XREF_LSP_WORKSPACE_REQUEST_H

#include "base/fields.h"
#include "base/map.h"
#include "client/outline.h"
#include "lsp/protocol/message.h"
#include "lsp/workspace/workspace.h"

/* It must not move once it is open. */
typedef struct {
    Workspace *workspace;
    json_object *parameters;
    Arena arena;
    Output output;
    XrefWriter *writer; /* of the result, which is null if nothing is written */

    /* The file and position that it is about, with the line and column counted from 1 as in the
     * index. */
    Slice path;
    uint32_t line;
    uint32_t column;

    const XrefOverlay *extra_overlay; /* or NULL; it overrides the open documents */

    /* The last file that was read from disk. Answers come in path order, so one is enough. */
    Arena file_arena;
    Slice file_path;
    Text file_text;
} Request;

void request_open(Request *request, Workspace *workspace, json_object *parameters);
void request_close(Request *request);

/* Each reads the parameter at `key`, and is XREF_INVALID if it is malformed. A URI that names
 * nothing below the root gives an empty path. */
XrefStatus read_uri(Request *request, const char *key);
XrefStatus read_position(json_object *object, const char *key, Position *position);

/* Sets the request's line and column. */
XrefStatus read_place(Request *request, const char *key);

typedef ARRAY(XrefLink) LinkArray;
typedef ARRAY(XrefProblem) ProblemArray;

/* Copies, on the request's arena. */
typedef struct {
    SymbolArray symbols;
    LinkArray links;
    ProblemArray problems;
    size_t limit; /* if not 0, the query ends at this many symbols */
} Answers;

/* Asks the index, with the open documents laid over it. A query with no file is about the
 * request's place. A file that is not indexed has no answers. */
XrefStatus ask_index(Request *request, XrefQuery query, Answers *answers);

/* A file's text as the editor has it, or would if it opened it. It lasts until the next call. */
const Text *text_of_file(Request *request, Slice path);

/* After a key unless that is NULL. From the start of the span to its end, or to the end of
 * `last_line` if that is not 0. */
void write_range_field(Request *request, const char *key, Slice path, XrefSpan span,
                       uint32_t last_line);
void write_uri_field(Request *request, Slice path);

/* After a key unless that is NULL. */
void write_location(Request *request, const char *key, Slice path, XrefSpan span);

#endif
