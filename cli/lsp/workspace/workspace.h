/* The state that lasts between requests: the tree, the connection to its daemon, and the editor's
 * open documents.
 *
 * Answers must reflect text that is not saved yet, but that text must not enter the index. So the
 * daemon parses it into an *overlay*, which a query uses in place of what the index holds for that
 * file. */
#ifndef XREF_LSP_WORKSPACE_WORKSPACE_H
#define XREF_LSP_WORKSPACE_WORKSPACE_H

#include "client/client.h"
#include "lsp/protocol/text.h"

typedef struct Document {
    struct Document *next;
    Arena arena;
    Slice uri; /* as the editor spells it */
    Slice path;
    Slice language; /* the editor's name for it */
    Arena text_arena;
    Text text;
    int64_t version;

    XrefOverlay *overlay; /* NULL while the index has the same text */
    bool is_stale;        /* the text or the tree has changed since the overlay was made */
    bool is_excluded;     /* it is on disk but left out of the index, so no other file sees it */
    bool is_too_large;
    uint64_t published; /* a hash of the last diagnostics */
} Document;

typedef struct {
    Session *session;
    Slice root; /* as the editor spells it, perhaps through a symbolic link */
    Document *documents;
    Client client;
    bool is_connected;
    uint64_t revision;
    bool has_changed; /* since the diagnostics were last published */

    /* What the editor can take. */
    Unit unit;
    bool nests_symbols;
    bool shows_markdown;
    bool knows_all_kinds;
} Workspace;

/* Finds the root from the editor's folder, unless that is empty or -C names another. */
XrefStatus workspace_locate(Workspace *workspace, Slice folder);
void workspace_close(Workspace *workspace);

/* Passes the freshness barrier, and brings the overlays up to date. If the daemon is gone, it
 * starts another; if the index was replaced, it opens the new one. */
XrefStatus workspace_refresh(Workspace *workspace);

/* Takes the daemon's notifications without waiting, and hangs up if it has ended. */
void workspace_listen(Workspace *workspace);

/* One call to the daemon, after a refresh. The result lasts until the next. */
XrefStatus workspace_call(Workspace *workspace, const char *method, const Parameter *parameters,
                          size_t count, const msgpack_object **result);

/* Has the daemon parse `text` as that file's. The overlay is NULL if xref would not read it. */
XrefStatus workspace_parse(Workspace *workspace, Slice path, Slice text, XrefOverlay **overlay);

/* The path as the index has it; empty if the URI names nothing below the root. */
Slice workspace_path(const Workspace *workspace, Arena *arena, Slice uri);
Slice workspace_uri(const Workspace *workspace, Arena *arena, Slice path);

/* NULL unless the file is open. */
Document *workspace_document(const Workspace *workspace, Slice path);

/* A new document has no text. NULL if there is no memory. */
Document *workspace_add(Workspace *workspace, Slice uri, Slice path, Slice language);
void workspace_remove(Workspace *workspace, Document *document);

/* Puts `inserted` in place of the document's bytes from `start` up to `end`. */
XrefStatus workspace_edit(Workspace *workspace, Document *document, size_t start, size_t end,
                          Slice inserted);

#endif
