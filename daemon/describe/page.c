#include "describe/page.h"

#include "base/error.h"
#include "base/fields.h"
#include "base/name.h"
#include "describe/comments.h"
#include "describe/highlight.h"

static void write_comment(XrefWriter *writer, const FileComments *file, const Comment *comment)
{
    const Source *source = &file->source;
    const XrefDefinition *definition = &comment->definition;
    writer->begin_map(writer, 6);
    write_number_field(writer, "line", definition->span.line);
    write_number_field(writer, "col", definition->span.column);
    write_text_field(writer, "name", name_last(definition->name));
    write_text_field(writer, "kind", definition->kind);
    write_text_field(writer, "prototype_classes",
                     highlight(source->scratch, source->language, definition->prototype));
    write_text_field(writer, "markdown", markdown_of_comment(comment->doc, &file->resolved));
    writer->end_map(writer);
}

XrefStatus write_source(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer)
{
    FileComments file;
    XrefStatus status = read_comments(indexer, arena, path, &file);
    if (status == XREF_ABSENT) {
        writer->null(writer);
        return arena_status(arena);
    }
    TRY(status);
    const Source *source = &file.source;
    bool is_markdown = strcmp(source->language->name, "markdown") == 0;
    writer->begin_map(writer, 4);
    write_text_field(writer, "text", source->text);
    write_text_field(writer, "classes", highlight(arena, source->language, source->text));
    write_text_field(writer, "markdown",
                     is_markdown ? markdown_of_page(source, &file.resolved) : EMPTY_SLICE);
    write_key(writer, "comments");
    writer->begin_array(writer, file.comments.count);
    for (size_t i = 0; i < file.comments.count; i++)
        write_comment(writer, &file, &file.comments.items[i]);
    writer->end_array(writer);
    writer->end_map(writer);
    return XREF_OK;
}
