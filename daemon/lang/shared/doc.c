#include "lang/shared/doc.h"

#include <assert.h>

#include "base/unicode.h"
#include "lang/shared/summary.h"
#include "lang/shared/text.h"

size_t doc_offset(const Doc *doc, const char *at)
{
    assert(at >= doc->text.data && at <= slice_end(doc->text));
    return doc->offset + (size_t)(at - doc->text.data);
}

Slice doc_in_source(const Doc *doc, const Source *source, Slice part)
{
    return (Slice){source->text.data + doc_offset(doc, part.data), part.length};
}

static bool inline_starts_before(const void *piece, const void *at)
{
    return slice_starts_before(&((const DocInline *)piece)->written, at);
}

size_t doc_inline_from(const Doc *doc, const char *at)
{
    return ARRAY_COUNT_BEFORE(&doc->inlines, at, inline_starts_before);
}

Doc doc_of_block(const Doc *doc, const DocBlock *block)
{
    Doc part = *doc;
    part.blocks.count = part.blocks.capacity = part.summary_block = 0;
    ARRAY_PUSH(doc->arena, &part.blocks,
               (DocBlock){DOC_PARAGRAPH, .written = block->written, .text = block->text});
    return part;
}

void doc_describe(const Doc *doc, Slice comment, XrefDefinition *definition)
{
    definition->summary = doc_summary(doc);
    definition->comment = comment;
    doc_keep(doc, comment);
}

void doc_keep(const Doc *doc, Slice comment)
{
    Doc *kept = doc->registry ? ARENA_NEW(doc->arena, Doc) : NULL;
    MapEntry *entry = kept ? map_add(doc->registry, MAP_KEY(comment)) : NULL;
    if (entry) {
        *kept = *doc;
        entry->pointer = kept;
    }
}

const Doc *doc_find(const Source *source, Slice comment)
{
    const MapEntry *entry = map_find(source->docs, MAP_KEY(comment));
    return entry ? entry->pointer : NULL;
}

Doc doc_open(const Source *source, Slice comment)
{
    assert(comment.data >= source->text.data && slice_end(comment) <= slice_end(source->text));
    Doc doc = {source->scratch, source->docs, .text = {&" "[1], 0},
               .offset = (size_t)(comment.data - source->text.data)};
    Buffer copy = buffer_on(doc.arena);
    if (buffer_reserve(&copy, comment.length + 1)) {
        buffer_append_byte(&copy, ' ');
        buffer_append(&copy, with_plain_spaces(doc.arena, comment));
        doc.text = (Slice){buffer_slice(&copy).data + 1, copy.length - 1};
    }
    return doc;
}

void doc_erase(Doc *doc, const char *from, const char *to)
{
    assert(from >= doc->text.data && to <= slice_end(doc->text));
    for (char *at = (char *)doc->text.data + (from - doc->text.data); at < to; at++) {
        if (*at != '\n' && *at != '\t')
            *at = ' ';
    }
}

const char *doc_add_inline(Doc *doc, DocInline piece)
{
    assert(piece.written.length > 0);
    size_t count = doc->inlines.count;
    if (count == 0 || slice_end(doc->inlines.items[count - 1].written) <= piece.written.data)
        ARRAY_PUSH(doc->arena, &doc->inlines, piece);
    return slice_end(piece.written);
}
