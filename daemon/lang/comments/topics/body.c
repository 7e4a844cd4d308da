#include "lang/comments/topics/body.h"

#include "base/buffer.h"
#include "lang/comments/topics/keywords.h"
#include "lang/shared/text.h"

static const char *const code_openers[] = {"start", "begin", NULL};
static const char *const code_closers[] = {"end", "finish", "done", NULL};
static const char *const code_sorts[] = {"code", "diagram", "example", "table", NULL};

/* Splits a line such as "(start code)" into its first word and the rest. */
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

static bool opens_code(Slice line)
{
    Slice verb;
    Slice rest;
    if (!read_parenthesis(line, &verb, &rest))
        return false;
    if (rest.length == 0)
        return words_contain(code_sorts, verb);
    return words_contain(code_openers, verb) && words_contain(code_sorts, rest);
}

static bool closes_code(Slice line)
{
    Slice verb;
    Slice rest;
    return read_parenthesis(line, &verb, &rest) && words_contain(code_closers, verb) &&
           (rest.length == 0 || words_contain(code_sorts, rest));
}

static bool is_image(Slice line)
{
    Slice verb;
    Slice rest;
    return read_parenthesis(line, &verb, &rest) && slice_equal_ignoring_case(verb, SLICE("see")) &&
           rest.length > 0 && !slice_contains(rest, '<') && !slice_contains(rest, ')');
}

/* The index of the line that closes the code that line `opener` opens, or of the last line. */
static size_t find_code_end(const Line *lines, size_t count, size_t opener)
{
    size_t end = opener;
    while (end + 1 < count && !closes_code(lines[end].text))
        end++;
    return end;
}

size_t body_find_end(const Source *source, const LineArray *lines, size_t start)
{
    for (size_t i = start; i < lines->count; i++) {
        Header header;
        Slice text = lines->items[i].text;
        if (i > start && lines->items[i - 1].text.length == 0 && header_read(source, text, &header))
            return i;
        if (opens_code(text))
            i = find_code_end(lines->items, lines->count, i);
    }
    return lines->count;
}

Body body_join(Arena *arena, LineArray *lines, size_t start, size_t end)
{
    Line *items = lines->items;
    while (start < end && items[start].text.length == 0)
        start++;
    while (end > start && items[end - 1].text.length == 0)
        end--;

    uint32_t shared_indent = UINT32_MAX;
    size_t size = 0;
    for (size_t i = start; i < end; i++) {
        if (items[i].text.length > 0 && items[i].indent < shared_indent)
            shared_indent = items[i].indent;
        size += items[i].indent + items[i].text.length + 1;
    }
    /* With all the room taken at once, the text does not move under the lines. */
    Buffer text = buffer_on(arena);
    if (start == end || !buffer_reserve(&text, size))
        return (Body){.text = EMPTY_SLICE};

    for (size_t i = start; i < end; i++) {
        Slice line = items[i].text;
        if (i > start)
            buffer_append_byte(&text, '\n');
        for (uint32_t column = shared_indent; line.length > 0 && column < items[i].indent; column++)
            buffer_append_byte(&text, ' ');
        items[i].text.data = text.data + text.length;
        buffer_append(&text, line);
    }
    return (Body){buffer_slice(&text), items + start, end - start};
}

static bool read_bullet(Slice line, Block *block)
{
    if (line.length < 3 || !is_blank(line.data[1]) || !is_one_of(line.data[0], "-*+o"))
        return false;
    Slice text = slice_trim(slice_from(line, 1));
    /* In "* - any text" the star is a term. */
    if (text.length > 1 && text.data[0] == '-' && is_blank(text.data[1]))
        return false;
    block->text = text;
    return true;
}

static bool read_entry(Slice line, Block *block)
{
    const char *end = slice_end(line);
    for (const char *at = line.data + 1; end - at > 2; at++) {
        at = memchr(at, '-', (size_t)(end - at) - 2);
        if (!at)
            break;
        if (is_blank(at[-1]) && is_blank(at[1])) {
            block->term = slice_trim(slice_between(line.data, at));
            block->text = slice_trim(slice_between(at + 1, end));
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

/* What a line that is not blank would start. Plain text starts a paragraph. */
static Block classify(const Line *line, bool after_blank, bool in_paragraph)
{
    Slice text = line->text;
    Block block = {.kind = BLOCK_PARAGRAPH, .text = text, .first_line = line, .last_line = line};
    if (is_one_of(text.data[0], ">:|") || opens_code(text) || is_image(text)) {
        block.kind = BLOCK_LITERAL;
    } else if (read_bullet(text, &block)) {
        block.kind = BLOCK_BULLET;
    } else if (!in_paragraph && read_entry(text, &block)) {
        block.kind = BLOCK_ENTRY;
    } else if (after_blank && is_heading(text)) {
        block.kind = BLOCK_HEADING;
        block.text.length--;
    }
    return block;
}

static bool continues(const Block *block, const Line *line)
{
    return block->kind != BLOCK_HEADING && block->kind != BLOCK_LITERAL && line->text.length > 0 &&
           classify(line, false, block->kind == BLOCK_PARAGRAPH).kind == BLOCK_PARAGRAPH;
}

bool body_next_block(const Body *body, size_t *next, Block *block)
{
    const Line *lines = body->lines;
    size_t at = *next;
    while (at < body->line_count && lines[at].text.length == 0)
        at++;
    if (at >= body->line_count)
        return false;

    *block = classify(&lines[at], at == 0 || lines[at - 1].text.length == 0, false);
    if (opens_code(lines[at].text))
        at = find_code_end(lines, body->line_count, at);
    while (at + 1 < body->line_count && continues(block, &lines[at + 1]))
        at++;
    if (block->last_line != &lines[at]) {
        block->last_line = &lines[at];
        block->text = slice_between(block->text.data, slice_end(lines[at].text));
    }
    *next = at + 1;
    return true;
}
