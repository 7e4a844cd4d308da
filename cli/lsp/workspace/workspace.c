#include "lsp/workspace/workspace.h"

#include <assert.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"
#include "lsp/protocol/message.h"
#include "lsp/protocol/uri.h"

/* It leaves room for the rest of a request. */
enum { LARGEST_UNSAVED_TEXT = LARGEST_REQUEST - 2 * PATH_MAX };

static Slice real_root(const Workspace *workspace)
{
    Slice root = slice_of(workspace->session->root);
    return slice_is(root, "/") ? EMPTY_SLICE : root;
}

XrefStatus workspace_locate(Workspace *workspace, Slice folder)
{
    Session *session = workspace->session;
    Arena *arena = &session->arena;
    if (!session->options.folder && folder.length > 0)
        session->options.folder = arena_copy(arena, folder).data;
    TRY(session_locate(session, session->options.folder != NULL));
    if (session->is_portable)
        return FAIL(XREF_INVALID, "lsp needs a tree, and %s is a portable database; drop --db",
                    session->index_folder);
    workspace->root = real_root(workspace);
    for (; folder.length > 0; folder = path_folder(folder)) {
        if (slice_is(real_path(arena, folder), session->root))
            workspace->root = arena_copy(arena, folder);
    }
    return arena_status(arena);
}

Slice workspace_path(const Workspace *workspace, Arena *arena, Slice uri)
{
    Slice root = real_root(workspace);
    Slice named = path_of_uri(arena, uri);
    Slice real = named.length ? real_path(arena, named) : named;
    Slice path = slice_from(real, root.length + 1);
    return path_is_within(real, root) && path_is_plain(path) ? path : EMPTY_SLICE;
}

Slice workspace_uri(const Workspace *workspace, Arena *arena, Slice path)
{
    const Document *document = workspace_document(workspace, path);
    if (document)
        return document->uri;
    return uri_of_path(arena, arena_format(arena, "%.*s/%.*s", SLICE_ARGUMENTS(workspace->root),
                                           SLICE_ARGUMENTS(path)));
}

Document *workspace_document(const Workspace *workspace, Slice path)
{
    Document *document = workspace->documents;
    while (document && !slice_equal(document->path, path))
        document = document->next;
    return document;
}

Document *workspace_add(Workspace *workspace, Slice uri, Slice path, Slice language)
{
    Document *document = calloc(1, sizeof *document);
    if (!document)
        return NULL;
    document->uri = arena_copy(&document->arena, uri);
    document->path = arena_copy(&document->arena, path);
    document->language = arena_copy(&document->arena, language);
    document->next = workspace->documents;
    workspace->documents = document;
    if (!document->arena.failed)
        return document;
    workspace_remove(workspace, document);
    return NULL;
}

void workspace_remove(Workspace *workspace, Document *document)
{
    Document **link = &workspace->documents;
    while (*link != document)
        link = &(*link)->next;
    *link = document->next;
    workspace->has_changed = true;
    xref_overlay_destroy(document->overlay);
    arena_release(&document->text_arena);
    arena_release(&document->arena);
    free(document);
}

XrefStatus workspace_edit(Workspace *workspace, Document *document, size_t start, size_t end,
                          Slice inserted)
{
    Arena arena = {0};
    Slice old = document->text.bytes;
    assert(start <= end);
    Buffer bytes = buffer_on(&arena);
    buffer_reserve(&bytes, old.length + inserted.length);
    buffer_append(&bytes, slice_head(old, start));
    buffer_append(&bytes, inserted);
    buffer_append(&bytes, slice_from(old, end));
    document->text = text_of(&arena, buffer_slice(&bytes));
    arena_release(&document->text_arena);
    document->text_arena = arena;
    document->is_stale = workspace->has_changed = true;
    return arena_status(&arena);
}

static void disconnect(Workspace *workspace)
{
    if (workspace->is_connected)
        client_close(&workspace->client);
    workspace->is_connected = false;
}

void workspace_close(Workspace *workspace)
{
    while (workspace->documents)
        workspace_remove(workspace, workspace->documents);
    disconnect(workspace);
}

void workspace_listen(Workspace *workspace)
{
    if (!workspace->is_connected)
        return;
    Client *client = &workspace->client;
    XrefStatus status = XREF_OK;
    while (status == XREF_OK)
        status = client_await_notice(client, 0);
    workspace->has_changed |= client->notice_count > 0;
    client->notice_count = 0;
    if (status != XREF_ABSENT)
        disconnect(workspace);
}

XrefStatus workspace_call(Workspace *workspace, const char *method, const Parameter *parameters,
                          size_t count, const msgpack_object **result)
{
    if (!workspace->is_connected)
        return FAIL(XREF_SYSTEM, "the daemon has ended; try again");
    Client *client = &workspace->client;
    XrefStatus status = client_send_all(client, method, parameters, count);
    if (status == XREF_OK)
        status = client_receive(client, result);
    /* An answer that is still on its way would be taken for the next one. */
    if (status != XREF_OK)
        disconnect(workspace);
    return status;
}

/* Sets `*is_new` if the answer is from a daemon that this process has not heard before. */
static XrefStatus synchronise(Workspace *workspace, const msgpack_object **result, bool *is_new)
{
    *is_new = false;
    if (workspace->is_connected) {
        XrefStatus status = workspace_call(workspace, "sync", NULL, 0, result);
        if (workspace->is_connected)
            return status;
    }
    /* A daemon that this process started is its child, and stays a zombie until it is reaped. */
    while (waitpid(-1, NULL, WNOHANG) > 0)
        continue;
    *is_new = workspace->is_connected = true;
    XrefStatus status =
        client_open_daemon(&workspace->client, workspace->session, "observe", result);
    if (status != XREF_OK)
        disconnect(workspace);
    return status;
}

XrefStatus workspace_parse(Workspace *workspace, Slice path, Slice text, XrefOverlay **overlay)
{
    *overlay = NULL;
    if (text.length > LARGEST_UNSAVED_TEXT)
        return XREF_OK;
    const Parameter parameters[] = {{"file", .value = path}, {"text", .value = text}};
    const msgpack_object *result = NULL;
    TRY(workspace_call(workspace, "parse", parameters, COUNT_OF(parameters), &result));
    Slice findings = wire_field_text(result, "findings");
    return findings.length > 0 ? xref_overlay_create(path, findings, overlay) : XREF_OK;
}

typedef struct {
    bool is_indexed;
    uint64_t content;
} Stored;

static XrefStatus keep_stored(void *stored, const XrefAnswer *answer)
{
    *(Stored *)stored = (Stored){true, answer->file->state.content};
    return XREF_OK;
}

static bool is_on_disk(const Workspace *workspace, Slice path)
{
    char whole[PATH_MAX];
    int length =
        snprintf(whole, sizeof whole, "%s/%.*s", workspace->session->root, SLICE_ARGUMENTS(path));
    return length < (int)sizeof whole && access(whole, F_OK) == 0;
}

static XrefStatus refresh_document(Workspace *workspace, Document *document)
{
    Stored stored = {0};
    XrefQuery query = {XREF_QUERY_FILES, .files = &document->path, .file_count = 1};
    XrefStatus status =
        xref_query(workspace->session->store, &query, (XrefSink){keep_stored, &stored});
    if (status != XREF_ABSENT)
        TRY(status);
    xref_overlay_destroy(document->overlay);
    document->overlay = NULL;
    document->is_excluded = !stored.is_indexed && is_on_disk(workspace, document->path);

    Slice text = document->text.bytes;
    bool differs = !stored.is_indexed || stored.content != hash_bytes(text);
    if (differs)
        TRY(workspace_parse(workspace, document->path, text, &document->overlay));
    document->is_stale = false;
    if (!differs || text.length <= LARGEST_UNSAVED_TEXT || document->is_too_large)
        return XREF_OK;
    document->is_too_large = true;
    return send_warning(arena_format(&document->arena,
                                     "%s is over 4 MB, so answers follow it only as it is saved",
                                     document->path.data)
                            .data);
}

XrefStatus workspace_refresh(Workspace *workspace)
{
    Session *session = workspace->session;
    const msgpack_object *result = NULL;
    bool is_new;
    TRY(synchronise(workspace, &result, &is_new));
    if (is_new || wire_number(result, "revision") != workspace->revision) {
        workspace->revision = wire_number(result, "revision");
        workspace->has_changed = true;
        for (Document *document = workspace->documents; document; document = document->next)
            document->is_stale = true;
    }
    if (session->store && xref_is_detached(session->store)) {
        xref_close(session->store);
        session->store = NULL;
    }
    if (!session->store)
        TRY(xref_open(session->index_folder, NULL, &session->store));
    for (Document *document = workspace->documents; document; document = document->next) {
        if (document->is_stale)
            TRY(refresh_document(workspace, document));
    }
    return XREF_OK;
}
