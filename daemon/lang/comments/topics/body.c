#include "lang/comments/topics/body.h"

#include "base/buffer.h"
#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/topics/fences.h"
#include "lang/comments/topics/inlines.h"
#include "lang/comments/topics/keywords.h"
#include "lang/comments/topics/xml.h"
#include "lang/shared/sections.h"
#include "lang/shared/text.h"

/* Splits a line such as "(see logo.png)" into its first word and the rest. */
static bool read_parenthesis(Slice line, Slice *verb, Slice *rest)
{
    if (line.length < 2 || line.data[0] != '(' || line.data[line.length - 1] != ')')
        return false;
    *rest = slice_trim((Slice){line.data + 1, line.length - 2});
    if (!slice_next(rest, ' ', verb))
        return false;
    *rest = slice_trim(*rest);
    return true;
}

static bool is_image(Slice line)
{
    Slice verb;
    Slice rest;
    return read_parenthesis(line, &verb, &rest) && slice_equal_ignoring_case(verb, SLICE("see")) &&
           rest.length > 0 && !slice_contains(rest, '<') && !slice_contains(rest, ')');
}

size_t body_find_end(const Source *source, const LineArray *lines, size_t start)
{
    Slice opener = EMPTY_SLICE; /* of the block of code that the line is in */
    for (size_t i = start; i < lines->count; i++) {
        Header header;
        Slice text = lines->items[i].text;
        bool follows_blank = i > start && lines->items[i - 1].text.length == 0;
        if (opener.length == 0 && follows_blank && header_read(source, text, &header))
            return i;
        if (opener.length == 0 && fence_opens(text))
            opener = text;
        else if (opener.length > 0 && fence_closes(text, opener))
            opener = EMPTY_SLICE;
    }
    return lines->count;
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

static bool read_bullet(Slice line, DocBlock *block)
{
    if (line.length < 3 || !is_blank(line.data[1]) || !is_one_of(line.data[0], "-*+o"))
        return false;
    Slice text = slice_trim(slice_from(line, 1));
    /* In "* - any text" the star is a term. */
    if (text.length > 1 && text.data[0] == '-' && is_blank(text.data[1]))
        return false;
    *block = (DocBlock){DOC_ITEM, .term = SLICE("*"), .text = text};
    return true;
}

/* `term - description` */
static bool read_entry(Slice line, DocBlock *block)
{
    const char *end = slice_end(line);
    for (const char *at = line.data + 1; end - at > 2; at++) {
        at = memchr(at, '-', (size_t)(end - at) - 2);
        if (!at)
            break;
        if (is_blank(at[-1]) && is_blank(at[1])) {
            *block = (DocBlock){DOC_TERM, .term = slice_trim(slice_between(line.data, at)),
                                .text = slice_trim(slice_between(at + 1, end))};
            return true;
        }
    }
    return false;
}

static bool is_heading(Slice line)
{
    return line.length > 1 && line.data[line.length - 1] == ':' &&
           !is_blank(line.data[line.length - 2]);
}

/* Code stands between two fences, or on lines that each begin with a sign. */
static bool read_code(BlockReader *reader, Slice line)
{
    const char *end = reader->at;
    if (fence_opens(line)) {
        while (*end && !fence_closes(slice_trim(slice_between(end, line_end(end))), line))
            end = next_line(end);
        blocks_add_code(reader, slice_between(reader->next, end), next_line(end));
        return true;
    }
    for (; is_one_of(*skip_blanks(end), ">:|"); end = next_line(end))
        doc_erase(reader->doc, end, skip_blanks(end) + 1);
    if (end > reader->at)
        blocks_add_code(reader, slice_between(reader->at, end), end);
    return end > reader->at;
}

static bool read_line(BlockReader *reader)
{
    const Doc *doc = reader->doc;
    Slice line = blocks_rest(reader, reader->at);
    DocBlock block = {DOC_PARAGRAPH, .text = line};
    bool in_paragraph =
        reader->is_open && doc->blocks.items[doc->blocks.count - 1].kind == DOC_PARAGRAPH;
    if (read_code(reader, line))
        return true;
    if (is_image(line) || read_bullet(line, &block) ||
        (!in_paragraph && read_entry(line, &block))) {
        blocks_add(reader, block);
        reader->is_open &= block.kind != DOC_PARAGRAPH;
    } else if (is_heading(line) && (reader->follows_blank || doc->blocks.count == 0)) {
        line.length--;
        const Section *section = section_named(line);
        reader->part = section ? section->part : DOC_DESCRIPTION;
        blocks_add(reader, (DocBlock){DOC_HEADING, .text = line, .level = DOC_SECTION_LEVEL});
    } else if (reader->is_open) {
        blocks_extend(reader);
    } else {
        blocks_add(reader, block);
    }
    return true;
}

/* The summary is that of the opening paragraph, which one heading may precede. */
static void choose_summary(Doc *doc)
{
    const DocBlock *blocks = doc->blocks.items;
    size_t first = doc->blocks.count > 0 && blocks[0].kind == DOC_HEADING;
    bool is_paragraph = first < doc->blocks.count && blocks[first].kind == DOC_PARAGRAPH &&
                        !is_image(blocks[first].text);
    doc->summary_block = is_paragraph ? first : doc->blocks.count;
    if (is_paragraph)
        doc->blocks.items[first].part = DOC_DESCRIPTION;
}

/* ---- The body -------------------------------------------------------------------------------- */

/* The lines without the indent that they share. */
static Slice join_lines(Arena *arena, const Line *lines, size_t count)
{
    uint32_t shared_indent = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].text.length > 0 && lines[i].indent < shared_indent)
            shared_indent = lines[i].indent;
    }
    Buffer text = buffer_on(arena);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_append_byte(&text, '\n');
        for (uint32_t at = shared_indent; lines[i].text.length > 0 && at < lines[i].indent; at++)
            buffer_append_byte(&text, ' ');
        buffer_append(&text, lines[i].text);
    }
    return buffer_slice(&text);
}

bool body_is_tagged(const LineArray *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        Slice line = lines->items[i].text;
        if (slice_starts_with(line, SLICE("<summary>")) ||
            slice_starts_with(line, SLICE("<inheritdoc")) ||
            (slice_starts_with(line, SLICE("@")) && is_letter(line.data[1])))
            return true;
    }
    return false;
}

/* A Doc of the lines, with the markers and edges between them erased. */
static Doc open_lines(const Source *source, const Line *lines, size_t count)
{
    const char *start = line_start(source->text.data, lines[0].text.data);
    Doc doc = doc_open(source, slice_between(start, slice_end(lines[count - 1].text)));
    const char *done = doc.text.data;
    for (size_t i = 0; i < count && doc.text.length > 0; i++) {
        const char *line = doc.text.data + (lines[i].text.data - start);
        doc_erase(&doc, done, line);
        done = line + lines[i].text.length;
    }
    return doc;
}

Body body_parse(const Source *source, const Line *lines, size_t count, bool is_tagged)
{
    while (count > 0 && lines[count - 1].text.length == 0)
        count--;
    for (; count > 0 && lines[0].text.length == 0; count--)
        lines++;
    if (count == 0)
        return (Body){.text = EMPTY_SLICE};
    Doxygen parsed = {.doc = open_lines(source, lines, count)};
    Doc *doc = &parsed.doc;
    if (is_tagged) {
        doxygen_parse(&parsed);
        xml_read_references(doc);
    } else {
        doc->is_plain_text = doc->has_simple_sentences = true;
        blocks_read(&(BlockReader){doc, .read_line = read_line}, doc->text.data);
        topic_read_inlines(doc, source->topics_version);
        choose_summary(doc);
    }
    return (Body){join_lines(source->scratch, lines, count), *doc, lines[count - 1].text.data};
}
