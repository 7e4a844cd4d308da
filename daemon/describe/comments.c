#include "describe/comments.h"

#include "base/error.h"
#include "base/hash.h"
#include "describe/reread.h"
#include "input/lines.h"
#include "protocol/wire.h"

static XrefStatus keep_link(void *context, const XrefAnswer *answer)
{
    FileComments *file = context;
    Arena *arena = file->source.scratch;
    const XrefLink *link = answer->link;
    Slice line = line_at(&file->lines, link->span.line);
    if (link->span.column > line.length)
        return XREF_OK;
    size_t offset = (size_t)(line.data - file->source.text.data) + link->span.column - 1;
    Buffer record = buffer_on(arena);
    Packer packer = packer_on(&record);
    xref_write_answer(&packer.writer, answer);
    uint64_t target = link->target ? hash_bytes(link->target->name) : 0;
    ARRAY_PUSH(arena, &file->links, (CommentLink){offset, buffer_slice(&record), target});
    if (link->target)
        ARRAY_PUSH(arena, &file->resolved, (LinkPlace){offset, link->span});
    return XREF_OK;
}

static void keep_comment(void *context, const XrefDefinition *definition)
{
    FileComments *file = context;
    Arena *arena = file->source.scratch;
    const Doc *doc = doc_find(&file->source, definition->comment);
    if (!doc || definition->comment.length == 0 || (definition->flags & XREF_ALIAS))
        return;
    XrefDefinition kept = {
        .name = arena_copy(arena, definition->name),
        .kind = arena_copy(arena, definition->kind),
        .prototype = arena_copy(arena, definition->prototype),
        .span = definition->span,
    };
    ARRAY_PUSH(arena, &file->comments, (Comment){kept, doc});
}

XrefStatus read_comments(Indexer *indexer, Arena *arena, Slice path, FileComments *file)
{
    Reread again;
    TRY(reread(indexer, arena, path, &again));
    *file =
        (FileComments){again.source, split_lines(arena, again.source.text), .docs = map_on(arena)};
    file->source.docs = &file->docs;
    XrefQuery query = {XREF_QUERY_LINKS, .files = &file->source.path, .file_count = 1,
                       .kinds = 1U << XREF_TEXT};
    TRY(xref_query(indexer->store, &query, (XrefSink){keep_link, file}));
    XrefBuilder *builder;
    TRY(xref_builder_create(&builder));
    xref_builder_observe(builder, keep_comment, file);
    job_extract(&file->source, &again.settings, builder);
    xref_builder_destroy(builder);
    return arena_status(arena);
}
