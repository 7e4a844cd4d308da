#include "rpc/methods.h"

#include <unistd.h>

#include "base/error.h"
#include "base/fields.h"
#include "describe/documentation.h"
#include "describe/page.h"
#include "describe/records.h"
#include "describe/unsaved.h"
#include "rpc/call.h"
#include "rpc/log.h"
#include "rpc/notifications.h"

typedef struct {
    const char *name;
    XrefStatus (*run)(Call *call);
    bool needs_sync;
    XrefQueryKind query;
} Method;

static XrefStatus run_query(Call *call)
{
    SliceArray files = texts_parameter(call, "files");
    SliceArray kinds = texts_parameter(call, "kinds");
    XrefQuery query = {
        .kind = call->query,
        .name = text_parameter(call, "name"),
        .scope = text_parameter(call, "scope"),
        .file = text_parameter(call, "file"),
        .line = number_parameter(call, "line"),
        .column = number_parameter(call, "col"),
        .files = files.items,
        .file_count = files.count,
    };
    if (query.kind == XREF_QUERY_REFERENCES && flag_parameter(call, "candidates"))
        query.kind = XREF_QUERY_CANDIDATES;
    TRY(check_parameters(call));
    for (size_t i = 0; i < kinds.count; i++)
        TRY(xref_parse_kind(kinds.items[i], &query.kinds));
    TRY(xref_query(call->server->indexer.store, &query, sink_of(call)));
    return write_answers(call);
}

/* Marking the store as suspect makes server_prepare check the whole file, and rebuild it if it is
 * damaged. */
static XrefStatus run_verify(Call *call)
{
    Indexer *indexer = &call->server->indexer;
    xref_suspect(indexer->index_folder);
    TRY(server_prepare(call->server, false));
    XrefSink sink = {collect_answer, call};
    if (xref_is_suspect(indexer->index_folder))
        TRY(xref_query(indexer->store, &(XrefQuery){.kind = XREF_QUERY_VERIFY}, sink));
    TRY(indexer_verify(indexer, sink));
    return write_answers(call);
}

static XrefStatus run_list(Call *call)
{
    SliceArray track = texts_parameter(call, "track");
    XrefListRequest request = {
        .consumer = text_parameter(call, "consumer"),
        .sets_track = typed_parameter(call, "track", MSGPACK_OBJECT_ARRAY) != NULL,
        .removed_only = flag_parameter(call, "removed"),
        .peek = flag_parameter(call, "peek"),
        .why = flag_parameter(call, "why"),
        .sets_plain_links = typed_parameter(call, "plain_links", MSGPACK_OBJECT_BOOLEAN) != NULL,
        .has_plain_links = flag_parameter(call, "plain_links"),
        .sets_patterns = typed_parameter(call, "match", MSGPACK_OBJECT_ARRAY) != NULL,
        .patterns = slices_join(&call->arena, texts_parameter(call, "match"), '\n'),
    };
    TRY(check_parameters(call));
    for (size_t i = 0; i < track.count; i++)
        TRY(xref_parse_track(track.items[i], &request.track));
    XrefToken token;
    TRY(xref_list(call->server->indexer.store, &request, (XrefSink){collect_answer, call}, &token));
    XrefWriter *writer = &call->packer.writer;
    writer->begin_map(writer, 2);
    write_text_field(writer, "token", slice_of(token.text));
    write_key(writer, "files");
    return write_answers(call);
}

static XrefStatus run_ack(Call *call)
{
    Slice consumer = text_parameter(call, "consumer");
    Slice token = text_parameter(call, "token");
    size_t remaining;
    TRY(check_parameters(call));
    TRY(xref_acknowledge(call->server->indexer.store, consumer, token, &remaining));
    call->packer.writer.begin_map(&call->packer.writer, 1);
    write_number_field(&call->packer.writer, "remaining", remaining);
    return XREF_OK;
}

static XrefStatus run_reset(Call *call)
{
    Slice consumer = text_parameter(call, "consumer");
    TRY(check_parameters(call));
    return xref_reset_consumer(call->server->indexer.store, consumer);
}

static XrefStatus run_forget(Call *call)
{
    Slice consumer = text_parameter(call, "consumer");
    TRY(check_parameters(call));
    return xref_forget_consumer(call->server->indexer.store, consumer);
}

static XrefStatus run_source(Call *call)
{
    Slice file = text_parameter(call, "file");
    TRY(check_parameters(call));
    return write_source(&call->server->indexer, &call->arena, file, &call->packer.writer);
}

static XrefStatus run_doc(Call *call)
{
    DocumentationRequest request = {
        .query = {XREF_QUERY_PRINTED, .name = text_parameter(call, "name"),
                  .with_members = flag_parameter(call, "members"),
                  .with_inherited = flag_parameter(call, "inherited")},
        .is_unlinked = flag_parameter(call, "unlinked"),
    };
    TRY(check_parameters(call));
    return write_documentation(&call->server->indexer, &call->arena, &request,
                               &call->packer.writer);
}

static XrefStatus run_analysis(Call *call)
{
    Slice file = text_parameter(call, "file");
    TRY(check_parameters(call));
    return write_analysis(&call->server->indexer, &call->arena, file, &call->packer.writer);
}

static XrefStatus run_parse(Call *call)
{
    Slice file = text_parameter(call, "file");
    Slice text = text_parameter(call, "text");
    Slice findings;
    TRY(check_parameters(call));
    TRY(parse_unsaved_text(&call->server->indexer, &call->arena, file, text, &findings));
    call->packer.writer.begin_map(&call->packer.writer, 1);
    write_text_field(&call->packer.writer, "findings", findings);
    return XREF_OK;
}

static XrefStatus run_sync(Call *call)
{
    XrefWriter *writer = &call->packer.writer;
    writer->begin_map(writer, 3);
    write_text_field(writer, "root", slice_of(call->server->root));
    write_text_field(writer, "version", slice_of(xref_version()));
    write_number_field(writer, "revision", revision_of(call->server));
    return XREF_OK;
}

static XrefStatus run_observe(Call *call)
{
    call->connection->is_observing = true;
    call->connection->revision = revision_of(call->server);
    return run_sync(call);
}

static XrefStatus write_query_field(Call *call, const char *key, XrefQueryKind kind, bool can_ask)
{
    call->answers.length = call->answer_count = 0;
    if (can_ask)
        TRY(xref_query(call->server->indexer.store, &(XrefQuery){.kind = kind},
                       (XrefSink){collect_answer, call}));
    write_key(&call->packer.writer, key);
    return write_answers(call);
}

static XrefStatus run_status(Call *call)
{
    const Indexer *indexer = &call->server->indexer;
    XrefTotals totals;
    TRY(xref_totals(indexer->store, &totals));
    bool is_daemon = server_is_daemon(call->server);
    size_t unwatched = is_daemon ? indexer->watcher.unwatched.entries.count : 0;
    const struct {
        const char *key;
        uint64_t value;
    } numbers[] = {
        {"format", totals.format},
        {"generation", totals.generation},
        {"files", totals.file_count},
        {"definitions", totals.definition_count},
        {"links", totals.link_count},
        {"watches", indexer->watcher.watch_count},
        {"unwatched", unwatched},
        {"overflows", indexer->watcher.overflow_count},
        {"files_read", indexer->files_read},
        {"files_parsed", indexer->files_parsed},
        {"units_analysed", indexer->units_analysed},
        {"references_resolved", indexer->work.references_resolved},
        {"keys_written", indexer->work.keys_written},
        {"transactions", indexer->work.transactions},
    };
    XrefWriter *writer = &call->packer.writer;
    writer->begin_map(writer, COUNT_OF(numbers) + 9);
    write_text_field(writer, "root", slice_of(call->server->root));
    write_text_field(writer, "index", slice_of(indexer->index_folder));
    write_text_field(writer, "version", slice_of(xref_version()));
    write_boolean_field(writer, "running", is_daemon);
    if (is_daemon)
        write_number_field(writer, "pid", (uint64_t)getpid());
    else
        write_text_field(writer, "pid", EMPTY_SLICE);
    write_boolean_field(writer, "degraded", unwatched > 0);
    write_text_field(writer, "degraded_reason",
                     slice_of(unwatched ? indexer->watcher.reason : NULL));
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        write_number_field(writer, numbers[i].key, numbers[i].value);
    TRY(write_query_field(call, "skipped", XREF_QUERY_SKIPPED, totals.is_complete));
    return write_query_field(call, "notices", XREF_QUERY_NOTICES, totals.is_complete);
}

static XrefStatus run_stop(Call *call)
{
    call->server->is_stopping = true;
    return XREF_OK;
}

static XrefStatus ignore_answer(void *context, const XrefAnswer *answer)
{
    (void)context;
    (void)answer;
    return XREF_OK;
}

static XrefStatus run_subscribe(Call *call)
{
    Connection *connection = call->connection;
    XrefListRequest request = {.consumer = text_parameter(call, "consumer"), .peek = true};
    TRY(check_parameters(call));
    /* This refuses a name that no consumer can have. */
    TRY(xref_list(call->server->indexer.store, &request, (XrefSink){ignore_answer, NULL}, NULL));
    Slice name = request.consumer.length ? request.consumer : SLICE("default");
    name = slice_head(name, sizeof connection->consumer - 1);
    memcpy(connection->consumer, name.data, name.length);
    connection->consumer[name.length] = '\0';
    connection->is_subscribed = true;
    connection->list_digest = 0;
    return XREF_OK;
}

static const Method methods[] = {
    {"sync", run_sync, .needs_sync = true},
    {"status", run_status, .needs_sync = true},
    {"stop", run_stop, .needs_sync = false},
    {"rebuild_list", run_list, .needs_sync = true},
    {"ack", run_ack, .needs_sync = true},
    {"reset_consumer", run_reset, .needs_sync = true},
    {"forget_consumer", run_forget, .needs_sync = true},
    {"subscribe", run_subscribe, .needs_sync = true},
    {"observe", run_observe, .needs_sync = true},
    {"parse", run_parse, .needs_sync = true},
    {"source", run_source, .needs_sync = true},
    {"doc", run_doc, .needs_sync = true},
    {"analysis", run_analysis, .needs_sync = true},
    {"backlinks", run_query, true, XREF_QUERY_BACKLINKS},
    {"consumers", run_query, true, XREF_QUERY_CONSUMERS},
    {"notices", run_query, true, XREF_QUERY_NOTICES},
    {"files", run_query, true, XREF_QUERY_FILES},
    {"symbols", run_query, true, XREF_QUERY_SYMBOLS},
    {"links", run_query, true, XREF_QUERY_LINKS},
    {"def", run_query, true, XREF_QUERY_DEFINITIONS},
    {"refs", run_query, true, XREF_QUERY_REFERENCES},
    {"occurrences", run_query, true, XREF_QUERY_OCCURRENCES},
    {"callers", run_query, true, XREF_QUERY_CALLERS},
    {"callees", run_query, true, XREF_QUERY_CALLEES},
    {"hierarchy", run_query, true, XREF_QUERY_HIERARCHY},
    {"search", run_query, true, XREF_QUERY_SEARCH},
    {"at", run_query, true, XREF_QUERY_AT},
    {"outline", run_query, true, XREF_QUERY_OUTLINE},
    {"resolve", run_query, true, XREF_QUERY_RESOLVE},
    {"explain", run_query, true, XREF_QUERY_EXPLAIN},
    {"check", run_query, true, XREF_QUERY_CHECK},
    {"verify", run_verify, .needs_sync = true},
};

static XrefStatus run_method(Call *call, const Method *method, bool skips_sync)
{
    call->result.length = call->answers.length = call->answer_count = 0;
    if (method->needs_sync)
        TRY(server_prepare(call->server, !skips_sync));
    TRY(method->run(call));
    return arena_status(&call->arena);
}

static const Method *method_named(Slice name)
{
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        if (slice_is(name, methods[i].name))
            return &methods[i];
    }
    return NULL;
}

static XrefStatus dispatch(Call *call, Slice name)
{
    const Method *method = method_named(name);
    if (!method)
        return FAIL(XREF_INVALID, "there is no method \"%.*s\"",
                    SLICE_ARGUMENTS(slice_head(name, 80)));
    call->method = method->name;
    call->query = method->query;
    if (call->parameters && call->parameters->type != MSGPACK_OBJECT_MAP)
        return FAIL(XREF_INVALID, "%s takes one map of named parameters", method->name);
    call->connection->wants_progress = flag_parameter(call, "progress");
    call->streams = flag_parameter(call, "stream");
    bool skips_sync = flag_parameter(call, "no_sync");
    TRY(check_parameters(call));
    XrefStatus status = run_method(call, method, skips_sync);
    /* The store is now suspect, so a second try has it rebuilt. */
    if (status == XREF_DAMAGED && !call->streams)
        status = run_method(call, method, false);
    if (status == XREF_OK)
        report_unknown_parameters(call);
    return status;
}

static void respond(Call *call, uint64_t id, XrefStatus status)
{
    static const char *const codes[] = {
        [XREF_ABSENT] = "absent", [XREF_INVALID] = "invalid", [XREF_NO_MEMORY] = "no_memory",
        [XREF_SYSTEM] = "system", [XREF_DAMAGED] = "damaged", [XREF_TOO_NEW] = "too_new",
    };
    Packer packer = packer_on(&call->connection->output);
    XrefWriter *writer = &packer.writer;
    writer->begin_array(writer, 4);
    writer->number(writer, RPC_RESPONSE);
    writer->number(writer, id);
    if (status == XREF_OK) {
        writer->null(writer);
    } else {
        writer->begin_map(writer, 2);
        write_text_field(writer, "code", slice_of(codes[status]));
        write_text_field(writer, "message", slice_of(xref_last_error()));
    }
    if (status == XREF_OK && call->result.length > 0)
        buffer_append(&call->connection->output, buffer_slice(&call->result));
    else
        writer->null(writer);
}

bool answer_message(Server *server, Connection *connection, const msgpack_object_array *message)
{
    const msgpack_object *parts = message->ptr;
    bool is_request = message->size == 4 && parts[0].via.u64 == RPC_REQUEST &&
                      parts[1].type == MSGPACK_OBJECT_POSITIVE_INTEGER;
    bool is_notification = message->size == 3 && parts[0].via.u64 == RPC_NOTIFICATION;
    /* Both end with the method and its arguments. */
    const msgpack_object *arguments = &parts[message->size - 1];
    Slice name;
    if (!(is_request || is_notification) || !wire_text(arguments - 1, &name) ||
        arguments->type != MSGPACK_OBJECT_ARRAY)
        return false;

    Call call = {.server = server, .connection = connection};
    call.parameters = arguments->via.array.size > 0 ? arguments->via.array.ptr : NULL;
    call.result = buffer_on(&call.arena);
    call.answers = buffer_on(&call.arena);
    call.packer = packer_on(&call.result);
    XrefStatus status = dispatch(&call, name);
    if (is_request)
        respond(&call, parts[1].via.u64, status);
    else if (status != XREF_OK)
        log_line("a notification had no effect: %s", xref_last_error());
    connection->wants_progress = false;
    arena_release(&call.arena);
    return true;
}
