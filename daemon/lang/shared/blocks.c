#include "lang/shared/blocks.h"

#include <assert.h>

#include "lang/shared/place.h"
#include "lang/shared/sections.h"
#include "lang/shared/text.h"

enum { CODE_INDENT = 2, TAB_WIDTH = 8, LONGEST_LABEL = 20, SHORTEST_RULE = 3, DEEPEST_HEADING = 6 };

/* ---- Lines ----------------------------------------------------------------------------------- */

size_t indent_of(const char *line)
{
    size_t indent = 0;
    for (; is_blank(*line); line++)
        indent += *line == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    return indent;
}

static bool is_blank_line(const char *line)
{
    return at_line_end(skip_blanks(line));
}

Slice indented_lines(const char *line, size_t indent, size_t most)
{
    const char *end = line;
    for (; *end && most > 0 && (is_blank_line(end) || indent_of(end) >= indent); most--)
        end = next_line(end);
    return slice_between(line, end);
}

/* The first line starts right after the comment's opener, so its indent says nothing. */
static size_t find_margin(const char *text)
{
    size_t margin = SIZE_MAX;
    for (const char *line = next_line(text); *line; line = next_line(line)) {
        size_t indent = indent_of(line);
        if (indent < margin && !is_blank_line(line))
            margin = indent;
    }
    return margin == SIZE_MAX ? 0 : margin;
}

Slice blocks_rest(const BlockReader *reader, const char *from)
{
    return slice_trim(slice_between(from < reader->end ? from : reader->end, reader->end));
}

void blocks_cut_line(BlockReader *reader, bool (*starts_block)(const BlockReader *, const char *))
{
    bool in_code = *reader->at == '`';
    for (const char *at = reader->at + 1; (at += strcspn(at, "@\\<`\n")) < reader->end; at++) {
        bool opens_code =
            text_starts_with(at, "<pre>") ||
            (is_space(at[-1]) && text_starts_with(at, "```") && is_blank_line(at + 3));
        bool may_be_tag = (*at == '@' || *at == '\\') && at[-1] != '{';
        if (!in_code && (opens_code || (may_be_tag && starts_block(reader, at)))) {
            reader->end = reader->next = at;
            return;
        }
        in_code ^= *at == '`' && at[-1] != '`';
    }
}

/* ---- Adding blocks --------------------------------------------------------------------------- */

static DocBlock *last_block(const BlockReader *reader)
{
    assert(reader->doc->blocks.count > 0);
    return &reader->doc->blocks.items[reader->doc->blocks.count - 1];
}

void blocks_add(BlockReader *reader, DocBlock block)
{
    const char *end = slice_end(block.text) > reader->end ? slice_end(block.text) : reader->end;
    block.written = slice_between(reader->at, end);
    block.part = reader->part;
    block.title = reader->title;
    ARRAY_PUSH(reader->doc->arena, &reader->doc->blocks, block);
    reader->is_open =
        block.kind != DOC_HEADING && block.kind < DOC_CODE && reader->doc->blocks.count > 0;
    reader->in_list |= block.kind == DOC_ITEM || block.kind == DOC_TERM;
}

void blocks_add_paragraph(BlockReader *reader, DocPart part, Slice tag, const char *text)
{
    blocks_open_section(reader, part, EMPTY_SLICE);
    blocks_add(reader, (DocBlock){DOC_PARAGRAPH, .tag = tag, .text = blocks_rest(reader, text)});
}

void blocks_add_code(BlockReader *reader, Slice code, const char *next)
{
    blocks_add(reader, (DocBlock){DOC_CODE, .text = code});
    reader->next = next;
}

void blocks_extend(BlockReader *reader)
{
    DocBlock *block = last_block(reader);
    const char *start = block->text.length > 0 ? block->text.data : reader->at;
    block->text = slice_between(start, slice_end(blocks_rest(reader, reader->at)));
    block->written = slice_between(block->written.data, reader->end);
}

void blocks_open_section(BlockReader *reader, DocPart part, Slice title)
{
    reader->part = part;
    reader->title = title;
    reader->section_indent = reader->text_indent = reader->indent;
    reader->lists_terms = reader->in_list = false;
}

bool blocks_open_named_section(BlockReader *reader, Slice word)
{
    const Section *section = section_named(word);
    blocks_open_section(reader, section ? section->part : DOC_NOTE,
                        section ? slice_of(section->title) : word);
    return section != NULL;
}

/* ---- Code, headings and rules ---------------------------------------------------------------- */

static bool read_fence(BlockReader *reader)
{
    const char *at = reader->at;
    if (text_starts_with(at, "<pre>")) {
        const char *close = strstr(at, "</pre>");
        Slice code = slice_between(at + strlen("<pre>"), close ? close : strchr(at, '\0'));
        blocks_add_code(reader, code, slice_end(code) + (close ? strlen("</pre>") : 0));
        return true;
    }
    Slice fence = {at, strspn(at, *at == '~' ? "~" : "`")};
    bool is_underline = *at == '~' && fence.length > 3 && reader->is_open;
    if (fence.length < 3 || is_underline ||
        slice_contains(blocks_rest(reader, slice_end(fence)), *at))
        return false;
    const char *close = next_line(at);
    for (; *close; close = next_line(close)) {
        Slice line = slice_trim(slice_between(close, line_end(close)));
        if (slice_starts_with(line, fence))
            break;
    }
    blocks_add_code(reader, slice_between(next_line(at), close), next_line(close));
    return true;
}

/* In reStructuredText and kernel-doc, a paragraph that ends in `::` has code indented below it. */
static void read_literal_block(BlockReader *reader)
{
    DocBlock *block = last_block(reader);
    if (block->kind == DOC_INDENTED || !slice_ends_with(block->text, SLICE("::")))
        return;
    bool is_first = reader->at <= skip_blanks(reader->doc->text.data) && reader->margin > 0;
    size_t least = reader->indent + !is_first;
    if (block->kind == DOC_ITEM && block->written.data == reader->at)
        least += block->term.length + 1;
    Slice code = indented_lines(reader->next, least, SIZE_MAX);
    if (slice_trim(code).length == 0)
        return;
    block->text.length -= is_space(slice_end(block->text)[-3]) ? 2 : 1;
    reader->at = reader->end = code.data;
    reader->next = slice_end(code);
    blocks_add(reader,
               (DocBlock){reader->has_literal_blocks ? DOC_CODE : DOC_INDENTED, .text = code});
    reader->is_open = false;
}

bool blocks_read_heading(BlockReader *reader)
{
    size_t level = strspn(reader->at, "#");
    if (level == 0 || level > DEEPEST_HEADING || reader->at[level] != ' ')
        return false;
    blocks_open_section(reader, DOC_DESCRIPTION, EMPTY_SLICE);
    Slice title = blocks_rest(reader, reader->at + level);
    blocks_add(reader, (DocBlock){DOC_HEADING, .text = title, .level = (unsigned)level});
    return true;
}

bool blocks_read_rule(BlockReader *reader)
{
    char symbol[] = {*reader->at, '\0'};
    size_t length = is_one_of(*symbol, "-=~*^`") ? strspn(reader->at, symbol) : 0;
    if (length < SHORTEST_RULE || blocks_rest(reader, reader->at + length).length > 0)
        return false;
    DocBlock *above = reader->is_open ? last_block(reader) : NULL;
    if (above && above->kind == DOC_PARAGRAPH && above->part == DOC_DESCRIPTION &&
        !slice_contains(above->text, '\n')) {
        above->kind = DOC_HEADING;
        above->level = *symbol == '=' ? 1 : 2;
    }
    reader->is_open = false;
    return true;
}

/* ---- Tags and labels ------------------------------------------------------------------------- */

/* A dash may stand between a name and its description. */
static Slice description_at(const BlockReader *reader, const char *at)
{
    Slice text = blocks_rest(reader, at);
    return blocks_rest(reader, text.data + (text_starts_with(text.data, "- ") ? 2 : 0));
}

void blocks_read_tag(BlockReader *reader, Slice tag)
{
    blocks_open_named_section(reader, tag);
    DocBlock block = {DOC_PARAGRAPH, .tag = tag};
    const char *at = slice_end(tag);
    const char *close = *at == '[' ? find_partner(at, ']', reader->end) : NULL;
    at = skip_blanks(close ? close + 1 : at + (*at == ':' && at[1] != ':'));
    close = *at == '{' && at[1] != '@' ? find_partner(at, '}', reader->end) : NULL;
    if (close) {
        block.type = slice_between(at + 1, close);
        at = close + 1;
    }
    block.text = blocks_rest(reader, at);
    const Section *section = section_named(tag);
    if (section && section->has_terms && block.text.length > 0 && *block.text.data != '{') {
        block.kind = DOC_TERM;
        block.term = slice_between(block.text.data, skip_to_space(block.text.data, reader->end));
        block.text = description_at(reader, slice_end(block.term));
    }
    blocks_add(reader, block);
}

bool blocks_read_known_tag(BlockReader *reader)
{
    if (*reader->at != '@' || !section_named(word_from(reader->at + 1)))
        return false;
    blocks_read_tag(reader, word_from(reader->at + 1));
    return true;
}

static bool is_above_indented_text(const BlockReader *reader)
{
    return !is_blank_line(reader->next) && indent_of(reader->next) > reader->margin;
}

void blocks_add_label(BlockReader *reader, Slice label)
{
    const Section *section = section_named(label);
    Slice text = blocks_rest(reader, slice_end(label) + 1);
    blocks_open_named_section(reader, label);
    reader->lists_terms = section && section->has_terms;
    reader->code_indent = reader->margin + 1;
    bool heads_code =
        text.length == 0 && slice_is(reader->title, "Example") && is_above_indented_text(reader);
    blocks_add(reader, (DocBlock){heads_code ? DOC_INDENTED : DOC_PARAGRAPH, .text = text});
}

/* `Returns: text`, and any short `Label:` above an indented paragraph . A
 * comment that opens with "Returns: the size" has no other description, so that stays one. */
static bool read_label(BlockReader *reader)
{
    if (reader->indent > reader->margin || *reader->at < 'A' || *reader->at > 'Z')
        return false;
    const char *colon = reader->at;
    while (colon <= reader->at + LONGEST_LABEL && (is_letter(*colon) || *colon == ' '))
        colon++;
    if (*colon != ':' || (colon[1] && !is_space(colon[1])))
        return false;
    Slice label = slice_between(reader->at, colon);
    const Section *section = section_named(label);
    bool is_known = section && section->part != DOC_DESCRIPTION;
    bool is_alone = blocks_rest(reader, colon + 1).length == 0;
    bool is_likely = is_alone && is_above_indented_text(reader);
    size_t count = reader->doc->blocks.count;
    bool is_first = count == 0 || (count == 1 && last_block(reader)->text.length == 0);
    if (is_first ? !is_known || !is_alone : !is_known && !is_likely)
        return false;
    blocks_add_label(reader, label);
    return true;
}

/* Under `Args:`, a line such as `name (type): text` or `name -- text`. */
static bool read_listed_term(BlockReader *reader)
{
    static const char *const separators[] = {": ", ":\n", " -- ", " - ", "\t", "  "};
    if (!reader->lists_terms || (reader->in_list && reader->indent > reader->text_indent))
        return false;
    /* With no indent to tell it from prose, a term is one word. */
    const char *at = reader->at;
    const char *limit = at + strcspn(at, reader->indent > reader->margin ? "`\n" : " \t`\n");
    for (const char *end = at + 1; end <= limit && end < reader->end; end++) {
        for (size_t i = 0; i < COUNT_OF(separators); i++) {
            if (!text_starts_with(end, separators[i]))
                continue;
            const char *dash = skip_blanks(end);
            reader->text_indent = reader->indent;
            blocks_add(reader, (DocBlock){DOC_TERM, .term = slice_between(at, end),
                                          .text = blocks_rest(reader, dash + strspn(dash, ":-"))});
            return true;
        }
    }
    return false;
}

/* ---- Lists and paragraphs -------------------------------------------------------------------- */

/* The bullet or number that the line starts with, or an empty slice. As in Markdown, only the
 * number 1 interrupts a paragraph, since a sentence that ends in "0." may have been wrapped. */
static Slice item_marker(const BlockReader *reader)
{
    const char *at = reader->at;
    size_t digits = is_digit(*at) ? strspn(at, "0123456789") : 0;
    bool may_number = !reader->is_open || reader->in_list || (digits == 1 && *at == '1');
    bool is_item = digits > 0 ? may_number && is_one_of(at[digits], ".)") : is_one_of(*at, "-*+");
    return (Slice){at, is_item && at[digits + 1] == ' ' ? digits + 1 : 0};
}

/* A brief is one paragraph. After a blank line, text also ends the list and the section that it is
 * not indented under. */
static void leave_by_indent(BlockReader *reader, bool is_item)
{
    if (reader->part == DOC_BRIEF)
        reader->part = DOC_DESCRIPTION;
    if (!reader->follows_blank)
        return;
    reader->in_list &= reader->indent + is_item > reader->text_indent;
    if (reader->indent <= reader->section_indent) {
        reader->part = DOC_DESCRIPTION;
        reader->title = EMPTY_SLICE;
        reader->lists_terms = false;
    }
}

/* Outside Markdown, a dash below half a sentence is punctuation that happens to start a line. */
static bool is_wrapped_dash(const BlockReader *reader)
{
    if (!reader->has_wrapped_dashes || *reader->at != '-' || !reader->is_open || reader->in_list)
        return false;
    Slice above = last_block(reader)->text;
    return above.length > 0 && !is_one_of(slice_end(above)[-1], ":.");
}

static bool read_item(BlockReader *reader)
{
    Slice marker = item_marker(reader);
    if (marker.length == 0 || is_wrapped_dash(reader))
        return false;
    leave_by_indent(reader, true);
    if (!reader->in_list)
        reader->text_indent = reader->indent;
    blocks_add(reader,
               (DocBlock){DOC_ITEM, .term = marker, .text = blocks_rest(reader, slice_end(marker)),
                          .level = reader->indent > reader->text_indent + 1});
    return true;
}

static void start_paragraph(BlockReader *reader)
{
    leave_by_indent(reader, false);
    DocBlock block = {DOC_PARAGRAPH, .text = blocks_rest(reader, reader->at),
                      .level = reader->in_list};
    const DocBlock *above = reader->doc->blocks.count > 0 ? last_block(reader) : NULL;
    bool follows_text = above && above->kind != DOC_HIDDEN && above->text.length > 0;
    reader->code_indent = reader->text_indent + CODE_INDENT;
    if (follows_text && reader->follows_blank && !reader->in_list &&
        reader->indent >= reader->code_indent)
        block.kind = DOC_INDENTED;
    else if (!reader->in_list)
        reader->text_indent = reader->indent;
    blocks_add(reader, block);
}

static void read_line(BlockReader *reader)
{
    if (reader->read_line(reader) || read_fence(reader))
        return;
    if (reader->is_open && last_block(reader)->kind == DOC_INDENTED) {
        reader->is_open = reader->indent >= reader->code_indent;
        if (reader->is_open) {
            blocks_extend(reader);
            return;
        }
    }
    /* "# of bytes" is no heading. */
    bool may_be_heading = *reader->at == '#' && !reader->is_open &&
                          has_capital(blocks_rest(reader, reader->at + strspn(reader->at, "#")));
    if (blocks_read_rule(reader) || (may_be_heading && blocks_read_heading(reader)) ||
        read_label(reader) || read_item(reader) || read_listed_term(reader))
        return;
    /* `--- Title ---` stands apart, unlike the row below the head of a table. */
    bool is_banner = text_starts_with(reader->at, "---") &&
                     !slice_contains(blocks_rest(reader, reader->at), '|');
    if (reader->is_open && !is_banner)
        blocks_extend(reader);
    else
        start_paragraph(reader);
}

void blocks_read(BlockReader *reader, const char *start)
{
    reader->margin = reader->indent = reader->text_indent = find_margin(reader->doc->text.data);
    const char *end = line_end(start);
    for (const char *line = start; *line; line = reader->next) {
        /* What follows a cut in a line has that line's indent and end. */
        bool is_whole = line[-1] == '\n';
        end = line > end ? line_end(line) : end;
        reader->at = skip_blanks(line);
        reader->end = end;
        reader->next = next_line(end);
        if (reader->at < end) {
            reader->indent = is_whole ? indent_of(line) : reader->indent;
            read_line(reader);
            if (reader->is_open && !reader->doc->is_plain_text)
                read_literal_block(reader);
            reader->follows_blank = false;
        } else if (is_whole) {
            reader->follows_blank = true;
            reader->is_open = reader->is_open && last_block(reader)->kind == DOC_INDENTED;
        }
        assert(reader->next > line);
    }
}
