/* The language server's loop: the editor's messages, the daemon's, and diagnostics in between. */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/hash.h"
#include "commands/commands.h"
#include "lsp/methods/methods.h"
#include "lsp/protocol/framing.h"
#include "lsp/server.h"

/* Diagnostics wait this many milliseconds, so that a burst of edits is checked once. */
enum { READ_SIZE = 64 << 10, DIAGNOSTICS_DELAY = 150 };

typedef struct {
    LanguageServer server;
    Buffer input;
    bool is_in_bad_input; /* in malformed input, for which an error has been sent */
    int64_t due;          /* when to publish diagnostics, or 0 */
    uint64_t warning;     /* a hash of the last failure, while it lasts */
} Loop;

/* Other commands run themselves again after a fault, but that would lose the open documents. So the
 * server exits, and the editor sends the documents again when it restarts the server. */
static void handle_fault(void)
{
    static const char message[] = "xrefctl: the index is damaged; restart the server to mend it\n";
    _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? EXIT_FAILURE : 2);
}

static XrefStatus take_messages(Loop *loop)
{
    Slice rest = buffer_slice(&loop->input);
    while (!loop->server.has_exited) {
        Envelope envelope = envelope_open(rest);
        if (envelope.state == ENVELOPE_PARTIAL)
            break;
        if (envelope.state == ENVELOPE_WHOLE)
            TRY(server_take_message(&loop->server, envelope.body));
        else if (!loop->is_in_bad_input)
            TRY(send_error(NULL, ERROR_PARSE, "a message needs a valid Content-Length header"));
        loop->is_in_bad_input = envelope.state == ENVELOPE_MALFORMED;
        rest = slice_from(rest, envelope.length);
    }
    if (rest.length < loop->input.length)
        memmove(loop->input.data, rest.data, rest.length);
    loop->input.length = rest.length;
    return XREF_OK;
}

static XrefStatus read_editor(Loop *loop)
{
    Buffer *input = &loop->input;
    if (!buffer_reserve(input, READ_SIZE))
        return FAIL_NO_MEMORY();
    ssize_t count = read(STDIN_FILENO, input->data + input->length, READ_SIZE);
    if (count < 0)
        return errno == EINTR || errno == EAGAIN ? XREF_OK : FAIL_SYSTEM("cannot hear the editor");
    input->length += (size_t)count;
    loop->server.has_exited = count == 0;
    return take_messages(loop);
}

/* A lasting failure, such as a mistake in the settings, is shown once. */
static XrefStatus check_documents(Loop *loop)
{
    Workspace *workspace = &loop->server.workspace;
    XrefStatus status = workspace_refresh(workspace);
    if (status == XREF_OK)
        status = publish_diagnostics(workspace);
    uint64_t warning = status == XREF_OK ? 0 : hash_bytes(slice_of(xref_last_error()));
    bool is_news = warning != 0 && warning != loop->warning;
    loop->warning = warning;
    workspace->has_changed = is_news && status == XREF_DAMAGED;
    return is_news ? send_warning(xref_last_error()) : XREF_OK;
}

static XrefStatus take_turn(Loop *loop)
{
    Workspace *workspace = &loop->server.workspace;
    workspace_listen(workspace);
    if (loop->server.phase != PHASE_RUNNING)
        loop->due = 0;
    else if (workspace->has_changed && loop->due == 0)
        loop->due = now() + DIAGNOSTICS_DELAY;
    int64_t left = loop->due - now();
    if (loop->due != 0 && left <= 0) {
        loop->due = 0;
        return check_documents(loop);
    }
    struct pollfd slots[] = {
        {STDIN_FILENO, POLLIN, 0},
        {workspace->is_connected ? workspace->client.socket : -1, POLLIN, 0},
    };
    if (poll(slots, COUNT_OF(slots), loop->due ? (int)left : -1) < 0 && errno != EINTR)
        return FAIL_SYSTEM("cannot wait for the editor");
    return slots[0].revents ? read_editor(loop) : XREF_OK;
}

XrefStatus run_lsp(Session *session, const Command *command)
{
    (void)command;
    xref_on_fault(handle_fault);
    Loop loop = {.server.workspace.session = session, .input = buffer_on(&session->arena)};
    XrefStatus status = XREF_OK;
    while (status == XREF_OK && !loop.server.has_exited)
        status = take_turn(&loop);
    workspace_close(&loop.server.workspace);
    session->exit_status = loop.server.phase != PHASE_SHUT_DOWN;
    return status;
}
