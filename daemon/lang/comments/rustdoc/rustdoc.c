#include "lang/comments/rustdoc/rustdoc.h"

#include <assert.h>

#include "lang/shared/blocks.h"
#include "lang/shared/inlines.h"
#include "lang/shared/place.h"
#include "lang/shared/text.h"

enum { MARKER_LENGTH = 3 };

/* ---- Markers --------------------------------------------------------------------------------- */

bool rustdoc_is_doc(Slice comment, bool is_inner)
{
    if (comment.length < MARKER_LENGTH)
        return false;
    char marker = comment.data[1];
    bool goes_on = comment.length > 3 && (comment.data[3] == marker || comment.data[3] == '/');
    return is_inner ? comment.data[2] == '!' : comment.data[2] == marker && !goes_on;
}

/* `comment` lies in the Doc's text. */
static void erase_markers(Doc *doc, Slice comment)
{
    const char *end = slice_end(comment);
    if (comment.data[1] == '*') {
        doc_erase(doc, end - 2, end);
        for (const char *at = next_line(comment.data); at < end; at = next_line(at)) {
            at = skip_blanks(at);
            doc_erase(doc, at, at + (at < end && *at == '*'));
        }
    }
    doc_erase(doc, comment.data, comment.data + MARKER_LENGTH);
}

/* Attributes and other comments may lie between two doc comments, and do not end a paragraph. So
 * of their line breaks only the last is kept. */
static void erase_gap(Doc *doc, const char *from, const char *to)
{
    const char *last_break = memrchr(from, '\n', (size_t)(to - from));
    doc_erase(doc, from, to);
    if (last_break)
        memset((char *)from, ' ', (size_t)(last_break - from));
}

/* ---- Links ----------------------------------------------------------------------------------- */

/* Reads `a::B<T>::c` into `name`, and returns its end. */
static const char *read_path(const char *at, const char *limit, Buffer *name)
{
    while (at < limit && starts_identifier(*at)) {
        name_append(name, word_from(at));
        at = skip_name(at);
        for (unsigned depth = 0; at < limit && (depth > 0 || *at == '<'); at++)
            depth += *at == '<' ? 1 : *at == '>' ? -1U : 0;
        if (!text_starts_with(at, "::"))
            break;
        at += strlen("::");
    }
    return at;
}

/* The link has no name if the target is no item, as an address is not. `is_meant` if the target
 * stands where only a link of some sort can. */
static DocLink read_link(Arena *arena, Slice written, bool is_meant)
{
    Slice target = without_backticks(written);
    const char *limit = slice_end(target);
    Slice prefix = word_at(target);
    bool has_prefix = prefix.length < target.length && *slice_end(prefix) == '@';
    const char *start = has_prefix ? slice_end(prefix) + 1 : target.data + (*target.data == '&');
    Buffer name = buffer_on(arena);
    const char *end = read_path(start, limit, &name);
    Slice suffix = end < limit && *end != '#' ? slice_between(end, limit) : EMPTY_SLICE;

    DocLink link = {slice_between(start, end), EMPTY_SLICE, .name = buffer_slice(&name)};
    if (has_prefix)
        link.role = prefix;
    else if (slice_is(suffix, "()"))
        link.role = SLICE("fn");
    else if (word_is_among(suffix, "! !() ![] !{}"))
        link.role = SLICE("macro");
    if (link.role.length == 0 && (has_prefix || suffix.length > 0))
        link.name = EMPTY_SLICE;
    /* A bare word is as likely to be a page beside this one, or no link at all. */
    bool is_sure = target.length < written.length || link.role.length > 0 ||
                   name_is_qualified(link.name) || (is_meant && has_capital(link.name));
    link.flags = is_sure ? XREF_EXPLICIT : XREF_TENTATIVE;
    return link;
}

/* Markdown matches labels in any case. */
static Slice label_key(Arena *arena, Slice label)
{
    Buffer key = buffer_on(arena);
    for (size_t i = 0; i < label.length; i++)
        buffer_append_byte(&key, to_lower(label.data[i]));
    return buffer_slice(&key);
}

/* Reads `[label]: target`, as a block with that term and text. One that gives an address stays in
 * the Markdown, which needs it. */
static bool read_definition(BlockReader *reader)
{
    const char *close = *reader->at == '[' ? find_partner(reader->at, ']', reader->end) : NULL;
    if (!close || close[1] != ':' || close[2] == ':')
        return false;
    const char *start = skip_gap(close + 2);
    Slice target = {start, strcspn(start, " \n")};
    reader->end = line_end(start);
    reader->next = next_line(start);
    bool is_link = read_link(reader->doc->arena, target, true).name.length > 0;
    blocks_open_section(reader, DOC_NOTE, EMPTY_SLICE);
    blocks_add(reader, (DocBlock){is_link ? DOC_HIDDEN : DOC_PARAGRAPH,
                                  .term = slice_between(reader->at + 1, close), .tag = SLICE("["),
                                  .text = is_link ? target : blocks_rest(reader, reader->at)});
    blocks_open_section(reader, DOC_DESCRIPTION, EMPTY_SLICE);
    reader->is_open = false;
    return true;
}

static bool is_definition(const DocBlock *block)
{
    return slice_is(block->tag, "[");
}

static void add_link(Doc *doc, Slice target, bool is_meant)
{
    DocLink link = read_link(doc->arena, target, is_meant);
    if (link.name.length > 0)
        ARRAY_PUSH(doc->arena, &doc->links, link);
}

/* The context maps each label to the block that defines it. */
static const char *read_brackets(const InlineReader *reader, const char *open)
{
    Doc *doc = reader->doc;
    Brackets brackets = inlines_find_brackets(reader, open);
    if (brackets.piece.written.length == 0)
        return NULL;
    const MapEntry *label = brackets.form == '('
                                ? NULL
                                : map_find(reader->context, label_key(doc->arena, brackets.target));
    if (label) {
        brackets.piece.kind = INLINE_LINK;
        brackets.piece.definition = ((const DocBlock *)label->pointer)->written;
    } else if (brackets.target.length > 0) {
        add_link(doc, brackets.target, brackets.target.data != brackets.piece.label.data);
    }
    return doc_add_inline(doc, brackets.piece);
}

static const char *read_inline(const InlineReader *reader, const char *at)
{
    const DocBlock *block = reader->block;
    if (is_definition(block)) {
        if (block->kind == DOC_HIDDEN)
            add_link(reader->doc, block->text, true);
        return doc_add_inline(reader->doc, (DocInline){INLINE_LINK, .written = block->written});
    }
    if (*at != '[')
        return inlines_read_markdown(reader, at);
    /* `#[test]` is an attribute, and `![text](file)` a picture. */
    return at[-1] != '#' && at[-1] != '!' ? read_brackets(reader, at) : NULL;
}

/* ---- The comment ----------------------------------------------------------------------------- */

static bool read_line(BlockReader *reader)
{
    return read_definition(reader) || blocks_read_heading(reader) || blocks_read_known_tag(reader);
}

Doc rustdoc_parse(const Source *source, const Slice *comments, size_t count, bool is_inner)
{
    assert(count > 0 && rustdoc_is_doc(comments[count - 1], is_inner));
    Doc doc = doc_open(source, slice_between(comments[0].data, slice_end(comments[count - 1])));
    const char *done = doc.text.data;
    for (size_t i = 0; i < count && doc.text.length > 0; i++) {
        Slice comment = {doc.text.data + (comments[i].data - comments[0].data), comments[i].length};
        if (!rustdoc_is_doc(comment, is_inner))
            continue;
        erase_gap(&doc, done, comment.data);
        erase_markers(&doc, comment);
        done = slice_end(comment);
    }
    blocks_read(&(BlockReader){&doc, .read_line = read_line}, doc.text.data);

    Map labels = map_on(doc.arena);
    for (size_t i = 0; i < doc.blocks.count; i++) {
        DocBlock *block = &doc.blocks.items[i];
        MapEntry *entry =
            is_definition(block) ? map_add(&labels, label_key(doc.arena, block->term)) : NULL;
        if (entry && !entry->pointer)
            entry->pointer = block;
    }
    inlines_read(&doc, read_inline, &labels);
    return doc;
}
