#include "describe/documentation.h"

#include <inttypes.h>

#include "base/error.h"
#include "base/fields.h"
#include "base/hash.h"
#include "describe/comments.h"
#include "describe/parts.h"
#include "lang/shared/text.h"
#include "protocol/wire.h"

/* One definition that is printed. */
typedef struct {
    XrefSymbol symbol;
    Slice comment_path; /* empty if it has no comment */
    XrefSpan comment_owner;
    const FileComments *file;
    const Doc *doc; /* or NULL */
} Entry;

typedef struct {
    Indexer *indexer;
    Arena *arena;
    bool is_unlinked;
    XrefWriter *writer;
    ARRAY(Entry) entries;
    Map files; /* each path's FileComments */
} Documentation;

/* ---- Gathering ------------------------------------------------------------------------------- */

static XrefStatus keep_entry(void *context, const XrefAnswer *answer)
{
    Documentation *documentation = context;
    Arena *arena = documentation->arena;
    Entry entry = {.symbol = *answer->symbol};
    XrefSymbol *symbol = &entry.symbol;
    Slice *texts[] = {&symbol->file, &symbol->name,      &symbol->symbol,
                      &symbol->kind, &symbol->prototype, &symbol->summary};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = arena_copy(arena, *texts[i]);
    if (symbol->documented_by) {
        entry.comment_path = arena_copy(arena, symbol->documented_by->file);
        entry.comment_owner = symbol->documented_by->span;
    }
    ARRAY_PUSH(arena, &documentation->entries, entry);
    return arena_status(arena);
}

static XrefStatus open_file(Documentation *documentation, Slice path, const FileComments **file)
{
    MapEntry *known = map_add(&documentation->files, path);
    if (known && known->pointer) {
        *file = known->pointer;
        return XREF_OK;
    }
    FileComments *fresh = ARENA_NEW(documentation->arena, FileComments);
    if (!known || !fresh)
        return FAIL_NO_MEMORY();
    *file = known->pointer = fresh;
    XrefStatus status = read_comments(documentation->indexer, documentation->arena, path, fresh);
    if (status == XREF_ABSENT)
        return FAIL(XREF_INVALID, "%.*s has changed since it was indexed; run `xrefctl index`",
                    SLICE_ARGUMENTS(path));
    return status;
}

static XrefStatus find_comment(Documentation *documentation, Entry *entry)
{
    if (entry->comment_path.length == 0)
        return XREF_OK;
    TRY(open_file(documentation, entry->comment_path, &entry->file));
    for (size_t i = 0; i < entry->file->comments.count && !entry->doc; i++) {
        const Comment *comment = &entry->file->comments.items[i];
        XrefSpan span = comment->definition.span;
        if (span.line == entry->comment_owner.line && span.column == entry->comment_owner.column)
            entry->doc = comment->doc;
    }
    return XREF_OK;
}

static bool is_before_offset(const void *link, const void *offset)
{
    return ((const CommentLink *)link)->offset < *(const size_t *)offset;
}

/* The file's links that lie in the comment are the `*count` from the one that this returns. */
static size_t find_links(const Entry *entry, size_t *count)
{
    *count = 0;
    const Doc *doc = entry->doc;
    if (!doc || doc->blocks.count == 0)
        return 0;
    size_t start = doc_offset(doc, doc->blocks.items[0].written.data);
    size_t end = doc_offset(doc, slice_end(doc->blocks.items[doc->blocks.count - 1].written));
    size_t first = ARRAY_COUNT_BEFORE(&entry->file->links, &start, is_before_offset);
    size_t after = ARRAY_COUNT_BEFORE(&entry->file->links, &end, is_before_offset);
    *count = after > first ? after - first : 0;
    return first;
}

/* It covers no path and no position. So a link counts by its target, and not by its Markdown. */
static uint64_t add_to_digest(uint64_t digest, const Entry *entry)
{
    const XrefSymbol *symbol = &entry->symbol;
    digest = hash_with(hash_with(hash_with(digest, symbol->name), symbol->kind), symbol->prototype);
    digest =
        hash_with_number(hash_with_number(digest, symbol->visibility), (uint64_t)symbol->depth);
    digest = hash_with(digest, symbol->summary);
    if (entry->doc)
        digest = hash_with(digest, markdown_of_comment(entry->doc, &(LinkPlaceArray){0}));
    size_t count;
    size_t first = find_links(entry, &count);
    for (size_t i = 0; i < count; i++)
        digest = hash_with_number(digest, entry->file->links.items[first + i].target);
    return digest;
}

/* ---- Records --------------------------------------------------------------------------------- */

static XrefStatus write_links_field(XrefWriter *writer, const Entry *entry)
{
    size_t count;
    size_t first = find_links(entry, &count);
    write_key(writer, "links");
    writer->begin_array(writer, count);
    for (size_t i = 0; i < count; i++) {
        Slice record = entry->file->links.items[first + i].record;
        msgpack_unpacked link;
        size_t offset = 0;
        msgpack_unpacked_init(&link);
        bool is_unpacked = msgpack_unpack_next(&link, record.data, record.length, &offset) ==
                           MSGPACK_UNPACK_SUCCESS;
        if (is_unpacked)
            wire_replay(&link.data, writer);
        msgpack_unpacked_destroy(&link);
        if (!is_unpacked)
            return FAIL_NO_MEMORY();
    }
    writer->end_array(writer);
    return XREF_OK;
}

enum { SYMBOL_FIELDS = 10 };

static void write_symbol_fields(XrefWriter *writer, const XrefSymbol *symbol)
{
    write_text_field(writer, "file", symbol->file);
    write_number_field(writer, "line", symbol->span.line);
    write_number_field(writer, "col", symbol->span.column);
    write_text_field(writer, "symbol", symbol->symbol);
    write_name_field(writer, "parts", symbol->name);
    write_text_field(writer, "kind", symbol->kind);
    write_text_field(writer, "prototype", symbol->prototype);
    write_text_field(writer, "summary", symbol->summary);
    write_text_field(writer, "visibility", slice_of(xref_visibility_name(symbol->visibility)));
    write_number_field(writer, "depth", (uint64_t)symbol->depth);
}

static XrefStatus write_entry(const Documentation *documentation, const Entry *entry, Slice digest)
{
    XrefWriter *writer = documentation->writer;
    Doc no_doc = {.arena = documentation->arena};
    LinkPlaceArray no_links = {0};
    bool is_linked = entry->doc && !documentation->is_unlinked;
    writer->begin_map(writer, SYMBOL_FIELDS + PARTS_FIELDS + 1 + (digest.length > 0));
    write_symbol_fields(writer, &entry->symbol);
    if (digest.length > 0)
        write_text_field(writer, "digest", digest);
    write_parts_fields(writer, entry->doc ? entry->doc : &no_doc,
                       is_linked ? &entry->file->resolved : &no_links);
    TRY(write_links_field(writer, entry));
    writer->end_map(writer);
    return XREF_OK;
}

XrefStatus write_documentation(Indexer *indexer, Arena *arena, const DocumentationRequest *request,
                               XrefWriter *writer)
{
    Documentation documentation = {indexer, arena, request->is_unlinked, writer,
                                   .files = map_on(arena)};
    TRY(xref_query(indexer->store, &request->query, (XrefSink){keep_entry, &documentation}));
    uint64_t digest = 0;
    for (size_t i = 0; i < documentation.entries.count; i++) {
        TRY(find_comment(&documentation, &documentation.entries.items[i]));
        digest = add_to_digest(digest, &documentation.entries.items[i]);
    }
    writer->begin_array(writer, documentation.entries.count);
    for (size_t i = 0; i < documentation.entries.count; i++)
        TRY(write_entry(&documentation, &documentation.entries.items[i],
                        i == 0 ? arena_format(arena, "%016" PRIx64, digest) : EMPTY_SLICE));
    writer->end_array(writer);
    return arena_status(arena);
}
