#include "describe/parts.h"

#include "base/fields.h"

/* A comment's blocks, and the links to show in them. */
typedef struct {
    const Doc *doc;
    const LinkPlaceArray *resolved;
    XrefWriter *writer;
} Parts;

static bool is_shown_in(const DocBlock *block, DocPart part)
{
    return block->kind != DOC_HIDDEN &&
           (block->part == DOC_BRIEF ? DOC_DESCRIPTION : block->part) == part;
}

/* An *entry* is one parameter, member or note. A paragraph that follows it belongs to it. */
static bool starts_entry(const Doc *doc, size_t index)
{
    const DocBlock *block = &doc->blocks.items[index];
    return index == 0 || block->kind == DOC_TERM || block->tag.length > 0 ||
           block[-1].part != block->part || block[-1].kind == DOC_HIDDEN ||
           !slice_equal(block[-1].title, block->title);
}

/* A line such as `Args:` opens a section, and says nothing itself. */
static bool is_entry_of(const Doc *doc, size_t index, DocPart part)
{
    const DocBlock *block = &doc->blocks.items[index];
    bool is_empty = block->kind != DOC_TERM &&
                    block->type.length + slice_trim(block->text).length == 0 &&
                    (index + 1 == doc->blocks.count || starts_entry(doc, index + 1));
    return is_shown_in(block, part) && starts_entry(doc, index) && !is_empty;
}

static void write_entry(const Parts *parts, size_t first)
{
    const Doc *doc = parts->doc;
    const DocBlock *block = &doc->blocks.items[first];
    size_t end = first + 1;
    while (end < doc->blocks.count && !starts_entry(doc, end))
        end++;
    XrefWriter *writer = parts->writer;
    writer->begin_map(writer, 4);
    write_text_field(writer, "title", block->title);
    write_text_field(writer, "name", block->kind == DOC_TERM ? block->term : EMPTY_SLICE);
    write_text_field(writer, "type", block->type);
    write_text_field(writer, "markdown", markdown_of_entry(doc, parts->resolved, first, end));
    writer->end_map(writer);
}

static void write_entries_field(const Parts *parts, const char *key, DocPart part)
{
    const Doc *doc = parts->doc;
    size_t count = 0;
    for (size_t i = 0; i < doc->blocks.count; i++)
        count += is_entry_of(doc, i, part);
    write_key(parts->writer, key);
    parts->writer->begin_array(parts->writer, count);
    for (size_t i = 0; i < doc->blocks.count; i++) {
        if (is_entry_of(doc, i, part))
            write_entry(parts, i);
    }
    parts->writer->end_array(parts->writer);
}

static Slice description_of(const Parts *parts)
{
    Doc description = *parts->doc;
    description.blocks = (DocBlockArray){0};
    for (size_t i = 0; i < parts->doc->blocks.count; i++) {
        if (is_shown_in(&parts->doc->blocks.items[i], DOC_DESCRIPTION))
            ARRAY_PUSH(description.arena, &description.blocks, parts->doc->blocks.items[i]);
    }
    return markdown_of_comment(&description, parts->resolved);
}

void write_parts_fields(XrefWriter *writer, const Doc *doc, const LinkPlaceArray *resolved)
{
    Parts parts = {doc, resolved, writer};
    write_text_field(writer, "markdown", markdown_of_comment(doc, resolved));
    write_text_field(writer, "description", description_of(&parts));
    write_entries_field(&parts, "parameters", DOC_PARAMETERS);
    write_entries_field(&parts, "result", DOC_RESULT);
    write_entries_field(&parts, "members", DOC_MEMBERS);
    write_entries_field(&parts, "notes", DOC_NOTE);
}
