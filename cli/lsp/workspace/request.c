#include "lsp/workspace/request.h"

#include "base/unicode.h"
#include "output/disk.h"

void request_open(Request *request, Workspace *workspace, json_object *parameters)
{
    *request = (Request){workspace, parameters, .writer = &request->output.json};
    output_open(&request->output, &request->arena);
}

void request_close(Request *request)
{
    arena_release(&request->arena);
    arena_release(&request->file_arena);
}

XrefStatus read_uri(Request *request, const char *key)
{
    Slice uri = text_at(request->parameters, key);
    if (uri.length == 0)
        return FAIL(XREF_INVALID, "the parameter %s is missing, or no string", key);
    request->path = workspace_path(request->workspace, &request->arena, uri);
    return arena_status(&request->arena);
}

XrefStatus read_position(json_object *object, const char *key, Position *position)
{
    json_object *value = field_at(object, key);
    if (!number_at(value, "line", &position->line) ||
        !number_at(value, "character", &position->character))
        return FAIL(XREF_INVALID, "the parameter %s needs a line and a character, from 0", key);
    return XREF_OK;
}

XrefStatus read_place(Request *request, const char *key)
{
    Position position;
    TRY(read_position(request->parameters, key, &position));
    const Text *text = text_of_file(request, request->path);
    request->line = position.line + 1;
    request->column = (uint32_t)text_column(text, position, request->workspace->unit) + 1;
    return XREF_OK;
}

typedef struct {
    Arena *arena;
    Answers *answers;
    Slice path; /* the last that was copied */
} Gathering;

static Slice copy_path(Gathering *gathering, Slice path)
{
    if (!slice_equal(gathering->path, path))
        gathering->path = arena_copy(gathering->arena, path);
    return gathering->path;
}

static XrefLink copy_link(Gathering *gathering, const XrefLink *link)
{
    Arena *arena = gathering->arena;
    XrefSymbol *target = link->target ? ARENA_NEW(arena, XrefSymbol) : NULL;
    if (target) {
        *target = copy_symbol(arena, link->target);
        target->file = arena_copy(arena, target->file);
    }
    return (XrefLink){copy_path(gathering, link->file),
                      link->span,
                      link->type,
                      .enclosing = arena_copy(arena, link->enclosing),
                      .target = target,
                      .is_ambiguous = link->is_ambiguous};
}

static XrefStatus gather(void *context, const XrefAnswer *answer)
{
    Gathering *gathering = context;
    Arena *arena = gathering->arena;
    Answers *answers = gathering->answers;
    if (answer->kind == XREF_ANSWER_SYMBOL) {
        XrefSymbol symbol = copy_symbol(arena, answer->symbol);
        symbol.file = copy_path(gathering, symbol.file);
        ARRAY_PUSH(arena, &answers->symbols, symbol);
    } else if (answer->kind == XREF_ANSWER_LINK) {
        ARRAY_PUSH(arena, &answers->links, copy_link(gathering, answer->link));
    } else if (answer->kind == XREF_ANSWER_PROBLEM) {
        const XrefProblem *problem = answer->problem;
        ARRAY_PUSH(arena, &answers->problems,
                   (XrefProblem){copy_path(gathering, problem->file), problem->span,
                                 arena_copy(arena, problem->message)});
    }
    TRY(arena_status(arena));
    return answers->limit > 0 && answers->symbols.count == answers->limit ? XREF_ABSENT : XREF_OK;
}

XrefStatus ask_index(Request *request, XrefQuery query, Answers *answers)
{
    const Workspace *workspace = request->workspace;
    ARRAY(const XrefOverlay *) overlays = {0};
    if (request->extra_overlay)
        ARRAY_PUSH(&request->arena, &overlays, request->extra_overlay);
    for (const Document *document = workspace->documents; document; document = document->next) {
        if (document->overlay &&
            (!document->is_excluded || slice_equal(document->path, request->path)))
            ARRAY_PUSH(&request->arena, &overlays, document->overlay);
    }
    TRY(arena_status(&request->arena));
    query.overlays = overlays.items;
    query.overlay_count = overlays.count;
    if (query.file.length == 0) {
        query.file = request->path;
        query.line = request->line;
        query.column = request->column;
    }
    Gathering gathering = {&request->arena, answers, EMPTY_SLICE};
    XrefStatus status =
        xref_query(workspace->session->store, &query, (XrefSink){gather, &gathering});
    return status == XREF_ABSENT ? XREF_OK : status;
}

/* Only the daemon knows how to decode what is not UTF-8. */
static bool read_text(Request *request, Slice path, Slice *text)
{
    Arena *arena = &request->file_arena;
    Slice whole =
        arena_format(arena, "%s/%.*s", request->workspace->session->root, SLICE_ARGUMENTS(path));
    if (read_whole_file(arena, whole.data, text) != XREF_OK)
        return false;
    Slice mark = SLICE("\xef\xbb\xbf");
    *text = slice_from(*text, slice_starts_with(*text, mark) ? mark.length : 0);
    if (utf8_valid_length(*text) == text->length && !slice_contains(*text, '\0'))
        return true;
    const msgpack_object *source = NULL;
    if (workspace_call(request->workspace, "source", &(Parameter){"file", .value = path}, 1,
                       &source) != XREF_OK)
        return false;
    *text = arena_copy(arena, wire_field_text(source, "text"));
    return text->length > 0;
}

const Text *text_of_file(Request *request, Slice path)
{
    const Document *document = workspace_document(request->workspace, path);
    if (document)
        return &document->text;
    if (!slice_equal(path, request->file_path)) {
        arena_reset(&request->file_arena);
        Slice bytes;
        request->file_path = arena_copy(&request->file_arena, path);
        request->file_text =
            read_text(request, path, &bytes) ? text_of(&request->file_arena, bytes) : (Text){0};
    }
    return &request->file_text;
}

static void write_position_field(XrefWriter *writer, const char *key, Position position)
{
    begin_object(writer, key);
    write_number_field(writer, "line", position.line);
    write_number_field(writer, "character", position.character);
    writer->end_map(writer);
}

void write_range_field(Request *request, const char *key, Slice path, XrefSpan span,
                       uint32_t last_line)
{
    Unit unit = request->workspace->unit;
    bool needs_text = unit != UNIT_UTF8 || last_line > 0;
    const Text *text = needs_text ? text_of_file(request, path) : &(Text){0};
    uint32_t line = span.line > 0 ? span.line - 1 : 0;
    size_t column = span.column > 0 ? span.column - 1 : 0;
    XrefWriter *writer = request->writer;
    begin_object(writer, key);
    write_position_field(writer, "start", text_position(text, line, column, unit));
    write_position_field(writer, "end",
                         last_line > 0 ? text_position(text, last_line - 1, SIZE_MAX, unit)
                                       : text_position(text, line, column + span.length, unit));
    writer->end_map(writer);
}

void write_uri_field(Request *request, Slice path)
{
    write_text_field(request->writer, "uri",
                     workspace_uri(request->workspace, &request->arena, path));
}

void write_location(Request *request, const char *key, Slice path, XrefSpan span)
{
    begin_object(request->writer, key);
    write_uri_field(request, path);
    write_range_field(request, "range", path, span, 0);
    request->writer->end_map(request->writer);
}
