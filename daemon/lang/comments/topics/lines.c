#include "lang/comments/topics/lines.h"

#include "lang/comments/topics/fences.h"
#include "lang/shared/text.h"

enum { SHORTEST_RULE = 4 };

static bool is_symbol(char byte)
{
    return byte == '_' || (!is_word_byte(byte) && !is_space(byte));
}

/* How often `text` repeats its first byte, if that is a symbol. */
static size_t leading_run(Slice text)
{
    size_t length = 0;
    while (length < text.length && text.data[length] == text.data[0])
        length++;
    return length > 0 && is_symbol(text.data[0]) ? length : 0;
}

/* A long run of one symbol, perhaps with a corner at either end: "+------+". */
static bool is_rule(Slice text)
{
    size_t runs[3] = {0};
    if (text.length < SHORTEST_RULE || !is_symbol(text.data[0]))
        return false;
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        runs[i] = leading_run(text);
        text = slice_from(text, runs[i]);
    }
    return text.length == 0 &&
           (runs[1] >= SHORTEST_RULE || (runs[0] >= SHORTEST_RULE && runs[2] == 0));
}

static void blank_if_rule(Line *line)
{
    if (is_rule(line->text)) {
        line->rule = line->text;
        line->text.length = 0;
    }
}

/* Drops `count` bytes from the front of the line, and the blanks around what is left. */
static void drop_front(Line *line, size_t count)
{
    const char *start = line->text.data + count;
    const char *end = slice_end(line->text);
    const char *first = start;
    while (first < end && is_space(*first))
        first++;
    while (end > first && is_space(end[-1]))
        end--;
    line->indent = (uint32_t)(first - start);

    line->text = slice_between(first, end);
}

static void drop_marker(const Language *language, Line *line)
{
    const char *marker_end = comment_skip_marker(language, line->text.data);
    if (!marker_end)
        return;
    const char *text = comment_skip_decoration(marker_end, slice_end(line->text));
    drop_front(line, (size_t)(text - line->text.data));
}

/* The length of the run of one symbol that stands apart at the start of `text`, or 0. */
static size_t left_edge(Slice text)
{
    size_t length = leading_run(text);
    return length == text.length || is_space(text.data[length]) ? length : 0;
}

static size_t right_edge(Slice text)
{
    if (text.length == 0 || !is_symbol(text.data[text.length - 1]))
        return 0;
    size_t start = text.length - 1;
    while (start > 0 && text.data[start - 1] == text.data[start])
        start--;
    if (start > 0 && !is_space(text.data[start - 1]))
        return 0;
    /* The symbols of "Function: operator ==" are its name. */
    bool is_operator = slice_ends_with(slice_head(text, start), SLICE(": operator "));
    return is_operator ? 0 : text.length - start;
}

static char left_symbol(Slice text)
{
    return (char)(left_edge(text) ? text.data[0] : '\0');
}

static char right_symbol(Slice text)
{
    return (char)(right_edge(text) ? text.data[text.length - 1] : '\0');
}

/* The symbol that every line from `first` on has at one side, or NUL. Rules do not count, nor do
 * blank lines at the end. */
static char common_symbol(const LineArray *lines, size_t first, char (*symbol_of)(Slice))
{
    size_t end = lines->count;
    while (end > first && lines->items[end - 1].text.length == 0)
        end--;
    char common = '\0';
    for (size_t i = first; i < end; i++) {
        if (lines->items[i].rule.length > 0)
            continue;
        char symbol = symbol_of(lines->items[i].text);
        if (!symbol || (common && symbol != common))
            return '\0';
        common = symbol;
    }
    return common;
}

static size_t first_filled(const LineArray *lines)
{
    size_t first = 0;
    while (first < lines->count && lines->items[first].text.length == 0)
        first++;
    return first;
}

static void drop_left_edge(LineArray *lines, CommentStyle style)
{
    size_t first = first_filled(lines);
    /* On a block's first line the opener stands in for the edge. The evidence is then weaker, so
     * symbols that mark bullets and code are left to mean that. */
    bool skips_opener = style == COMMENT_BLOCK && first == 0 && lines->count > 0 &&
                        !left_symbol(lines->items[0].text);
    if (skips_opener)
        first = 1;
    char symbol = common_symbol(lines, first, left_symbol);
    if (!symbol || (skips_opener && is_one_of(symbol, "-+>:")))
        return;
    for (size_t i = first; i < lines->count; i++)
        drop_front(&lines->items[i], left_edge(lines->items[i].text));
}

static void drop_right_edge(LineArray *lines)
{
    if (!common_symbol(lines, first_filled(lines), right_symbol))
        return;
    for (size_t i = 0; i < lines->count; i++) {
        Slice *text = &lines->items[i].text;
        text->length -= right_edge(*text);
        while (text->length > 0 && is_space(text->data[text->length - 1]))
            text->length--;
    }
}

static void restore_closing_rules(LineArray *lines)
{
    Slice opener = EMPTY_SLICE;
    for (size_t i = 0; i < lines->count; i++) {
        Line *line = &lines->items[i];
        Slice written = line->rule.length > 0 ? line->rule : line->text;
        if (opener.length == 0 && fence_opens(written)) {
            opener = written;
        } else if (opener.length > 0 && fence_closes(written, opener)) {
            line->text = written;
            opener = EMPTY_SLICE;
        }
    }
}

void lines_read(const Source *source, const Comment *comment, LineArray *lines)
{
    lines->count = 0;
    Slice rest = comment->inside;
    for (Line line = {0}; slice_next(&rest, '\n', &line.text); line = (Line){0}) {
        drop_front(&line, 0);
        blank_if_rule(&line);
        if (comment->style == COMMENT_LINES && line.rule.length == 0) {
            drop_marker(source->language, &line);
            blank_if_rule(&line);
        }
        /* Symbols that lead up to a block's closer are part of it. */
        if (comment->style == COMMENT_BLOCK && rest.length == 0 &&
            slice_end(comment->inside)[-1] != '\n' && leading_run(line.text) == line.text.length)
            line.text.length = 0;
        ARRAY_PUSH(source->scratch, lines, line);
    }
    drop_left_edge(lines, comment->style);
    drop_right_edge(lines);
    for (size_t i = 0; i < lines->count; i++)
        blank_if_rule(&lines->items[i]);
    restore_closing_rules(lines);
}
