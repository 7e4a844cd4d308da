/* `info` prints a symbol's structured record (see protocol/records/record.h), and adds its
 * subclasses, its overrides and what it uses. Those are worked out for each call and never stored,
 * so they cannot go out of date. */
#include "client/outline.h"
#include "commands/commands.h"
#include "output/layout.h"
#include "protocol/records/record.h"

typedef struct {
    Session *session;
    Arena *arena;
    const XrefSymbol *symbol;
    Slice sym;
    Buffer record;    /* an object that is still open */
    SliceArray found; /* by the query that is running */
} Info;

static Slice first_identity(Arena *arena, Slice identities)
{
    Slice first = EMPTY_SLICE;
    slice_next(&identities, '\0', &first);
    return arena_copy(arena, first);
}

static Slice mention_of(Arena *arena, const XrefSymbol *symbol, Slice kind)
{
    Slice sym = json_field_text(arena, structured_record(symbol), "sym");
    return record_mention(arena, kind, symbol->symbol,
                          sym.length ? sym : first_identity(arena, symbol->identities));
}

static XrefStatus ask(Info *info, XrefQuery query, XrefStatus (*take)(void *, const XrefAnswer *))
{
    return xref_query(info->session->store, &query, (XrefSink){take, info});
}

static void add_found(Info *info, const char *key)
{
    slices_sort_unique(&info->found);
    if (info->found.count > 0)
        json_append_member(&info->record, slice_of(key), SLICE("["));
    for (size_t i = 0; i < info->found.count; i++) {
        json_append_separator(&info->record);
        buffer_append(&info->record, info->found.items[i]);
    }
    buffer_append_string(&info->record, info->found.count > 0 ? "]" : "");
    info->found = (SliceArray){0};
}

static XrefStatus keep_child(void *context, const XrefAnswer *answer)
{
    Info *info = context;
    const XrefRelative *relative = answer->relative;
    if (relative->relation == XREF_CHILD && relative->depth == 1 &&
        slice_equal(relative->of->name, info->symbol->name))
        ARRAY_PUSH(info->arena, &info->found,
                   mention_of(info->arena, relative->symbol, EMPTY_SLICE));
    return XREF_OK;
}

/* An IPC message is also found under the symbols of its sender and its receiver. If this symbol is
 * one of those, this adds the message and the other end to its record. */
static XrefStatus add_ends(void *context, const XrefAnswer *answer)
{
    Info *info = context;
    Slice message = structured_record(answer->symbol);
    Slice idl = json_field_text(info->arena, message, "sym");
    if (slice_equal(idl, info->sym) || json_field(buffer_slice(&info->record), "idlsym").length ||
        !is_ipc_message(json_field_text(info->arena, message, "kind"), message))
        return XREF_OK;
    json_append_text_field(&info->record, "idlsym", idl);
    bool sends = slice_equal(json_field_text(info->arena, message, "srcsym"), info->sym);
    const char *key = sends ? "targetsym" : "srcsym";
    if (json_field(buffer_slice(&info->record), key).length == 0)
        json_append_text_field(&info->record, key, json_field_text(info->arena, message, key));
    return XREF_OK;
}

static XrefStatus keep_used(void *context, const XrefAnswer *answer)
{
    Info *info = context;
    const XrefLink *link = answer->link;
    const XrefSymbol *user = info->symbol;
    /* The lines tell overloads apart. */
    if (link->identities.length > 0 && slice_equal(link->enclosing, user->symbol) &&
        link->span.line >= user->span.line && link->span.line <= user->last_line)
        ARRAY_PUSH(info->arena, &info->found, first_identity(info->arena, link->identities));
    return XREF_OK;
}

static XrefStatus keep_consumed(void *context, const XrefAnswer *answer)
{
    Info *info = context;
    Slice kind = json_field_text(info->arena, structured_record(answer->symbol), "kind");
    if (kind.length > 0 && !slice_is(kind, "ipc"))
        ARRAY_PUSH(info->arena, &info->found, mention_of(info->arena, answer->symbol, kind));
    return XREF_OK;
}

static XrefStatus add_consumes(Info *info)
{
    TRY(ask(info, (XrefQuery){XREF_QUERY_LINKS, .files = &info->symbol->file, .file_count = 1},
            keep_used));
    SliceArray used = info->found;
    info->found = (SliceArray){0};
    slices_sort_unique(&used);
    for (size_t i = 0; i < used.count; i++)
        TRY(ask(info, (XrefQuery){XREF_QUERY_DEFINITIONS, .name = used.items[i]}, keep_consumed));
    add_found(info, "Consumes");
    return XREF_OK;
}

static XrefStatus print_line(Output *output, const char *indent, Slice text, const char *end)
{
    buffer_append_string(&output->held, indent);
    output_text(output, STYLE_PLAIN, text);
    buffer_append_string(&output->held, end);
    return output_end_record(output, '\n');
}

/* Prints the record as JSON, with one line for each member and for each object in a list. */
static XrefStatus print_spread(Arena *arena, Output *output, Slice record)
{
    TRY(print_line(output, "", SLICE("{"), ""));
    Slice key;
    Slice value;
    for (JsonWalk members = json_members(record); json_next_member(&members, &key, &value);) {
        const char *end = slice_is(members.rest, "}") ? "" : ",";
        bool is_list = slice_starts_with(value, SLICE("[{"));
        Slice line = arena_format(arena, "\"%.*s\": %.*s", SLICE_ARGUMENTS(key),
                                  SLICE_ARGUMENTS(is_list ? SLICE("[") : value));
        TRY(print_line(output, "  ", line, is_list ? "" : end));
        JsonWalk items = json_items(value);
        for (Slice item; is_list && json_next_item(&items, &item);)
            TRY(print_line(output, "    ", item, slice_is(slice_trim(items.rest), "]") ? "" : ","));
        if (is_list)
            TRY(print_line(output, "  ", SLICE("]"), end));
    }
    return print_line(output, "", SLICE("}"), "");
}

static XrefStatus print_info(Session *session, const XrefSymbol *symbol)
{
    Arena *arena = &session->arena;
    Slice record = structured_record(symbol);
    record = record.length ? record : mention_of(arena, symbol, symbol->kind);
    Info info = {session, arena, symbol, json_field_text(arena, record, "sym"),
                 .record = buffer_on(arena)};
    buffer_append_byte(&info.record, '{');
    json_append_text_field(&info.record, "file", symbol->file);
    json_append_number_field(&info.record, "line", symbol->span.line);
    json_append_separator(&info.record);
    buffer_append(&info.record, slice_from(slice_head(record, record.length - 1), 1));
    TRY(arena_status(arena));

    TRY(ask(&info, (XrefQuery){XREF_QUERY_HIERARCHY, .name = info.sym}, keep_child));
    add_found(&info, slice_starts_with(info.sym, SLICE("T_")) ||
                             word_is_among(symbol->kind, "class struct interface")
                         ? "subclasses"
                         : "overriddenBy");
    TRY(ask(&info, (XrefQuery){XREF_QUERY_DEFINITIONS, .name = info.sym}, add_ends));
    TRY(add_consumes(&info));
    buffer_append_byte(&info.record, '}');
    TRY(arena_status(arena));
    record = buffer_slice(&info.record);
    return session->options.json ? print_line(&session->output, "", record, "")
                                 : print_spread(arena, &session->output, record);
}

XrefStatus run_info(Session *session, const Command *command)
{
    XrefQuery query = {.kind = command->query, .name = session->options.words.items[0]};
    SymbolArray symbols = {0};
    TRY(load_symbols(session->store, &session->arena, &query, &symbols));
    session->exit_status = 1;
    for (size_t i = 0; i < symbols.count; i++) {
        if (symbols.items[i].identities.length == 0)
            continue;
        session->exit_status = 0;
        TRY(print_info(session, &symbols.items[i]));
    }
    if (session->exit_status != 0 && symbols.count > 0)
        return FAIL(
            XREF_ABSENT,
            "%s has no analysis records; they come from [analysis] or [clang] in .xrefconfig",
            query.name.data);
    return XREF_OK;
}
