#include "describe/page.h"

#include "base/error.h"
#include "base/fields.h"
#include "base/name.h"
#include "describe/highlight.h"
#include "describe/markdown.h"
#include "describe/reread.h"
#include "input/lines.h"

typedef struct {
    Slice path;
    Source source;
    SliceArray lines;
    Map docs;
    LinkPlaceArray resolved;
    ARRAY(XrefDefinition) documented; /* with only the fields that are written */
} Reading;

static XrefStatus keep_link(void *context, const XrefAnswer *answer)
{
    Reading *reading = context;
    XrefSpan span = answer->link->span;
    Slice line = line_at(&reading->lines, span.line);
    if (answer->link->target && span.column <= line.length) {
        size_t offset = (size_t)(line.data - reading->source.text.data) + span.column - 1;
        ARRAY_PUSH(reading->source.scratch, &reading->resolved, (LinkPlace){offset, span});
    }
    return XREF_OK;
}

static void keep_comment(void *context, const XrefDefinition *definition)
{
    Reading *reading = context;
    Arena *arena = reading->source.scratch;
    const Doc *doc = doc_find(&reading->source, definition->comment);
    if (!doc || definition->comment.length == 0 || (definition->flags & XREF_ALIAS))
        return;
    XrefDefinition kept = {
        .name = arena_copy(arena, definition->name),
        .kind = arena_copy(arena, definition->kind),
        .prototype = arena_copy(arena, definition->prototype),
        .comment = markdown_of_comment(doc, &reading->resolved),
        .span = definition->span,
    };
    ARRAY_PUSH(arena, &reading->documented, kept);
}

/* XREF_ABSENT unless the file is as the index has it. */
static XrefStatus read_again(Indexer *indexer, Arena *arena, Reading *reading)
{
    Reread file;
    TRY(reread(indexer, arena, reading->path, &file));
    reading->source = file.source;
    reading->docs = map_on(arena);
    reading->source.docs = &reading->docs;
    reading->lines = split_lines(arena, file.source.text);
    XrefQuery query = {XREF_QUERY_LINKS, .files = &reading->path, .file_count = 1,
                       .kinds = 1U << XREF_TEXT};
    TRY(xref_query(indexer->store, &query, (XrefSink){keep_link, reading}));
    XrefBuilder *builder;
    TRY(xref_builder_create(&builder));
    xref_builder_observe(builder, keep_comment, reading);
    job_extract(&reading->source, &file.settings, builder);
    xref_builder_destroy(builder);
    return arena_status(arena);
}

static void write_comment(XrefWriter *writer, const Source *source,
                          const XrefDefinition *definition)
{
    writer->begin_map(writer, 6);
    write_number_field(writer, "line", definition->span.line);
    write_number_field(writer, "col", definition->span.column);
    write_text_field(writer, "name", name_last(definition->name));
    write_text_field(writer, "kind", definition->kind);
    write_text_field(writer, "prototype_classes",
                     highlight(source->scratch, source->language, definition->prototype));
    write_text_field(writer, "markdown", definition->comment);
    writer->end_map(writer);
}

XrefStatus write_source(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer)
{
    Reading reading = {.path = arena_copy(arena, path)};
    XrefStatus status = read_again(indexer, arena, &reading);
    if (status == XREF_ABSENT) {
        writer->null(writer);
        return arena_status(arena);
    }
    TRY(status);
    const Source *source = &reading.source;
    bool is_markdown = strcmp(source->language->name, "markdown") == 0;
    writer->begin_map(writer, 4);
    write_text_field(writer, "text", source->text);
    write_text_field(writer, "classes", highlight(arena, source->language, source->text));
    write_text_field(writer, "markdown",
                     is_markdown ? markdown_of_page(source, &reading.resolved) : EMPTY_SLICE);
    write_key(writer, "comments");
    writer->begin_array(writer, reading.documented.count);
    for (size_t i = 0; i < reading.documented.count; i++)
        write_comment(writer, source, &reading.documented.items[i]);
    writer->end_array(writer);
    writer->end_map(writer);
    return XREF_OK;
}
