#include "lang/shared/summary.h"

#include "base/unicode.h"
#include "lang/shared/text.h"

enum { LONGEST_SUMMARY = 500 };

Slice abbreviate(Buffer *text, size_t length)
{
    if (text->length > length) {
        text->length = utf8_valid_length((Slice){text->data, length});
        buffer_append(text, SLICE("..."));
    }
    return buffer_slice(text);
}

static size_t length_before(Slice text, const char *stops)
{
    size_t length = 0;
    while (length < text.length && !strchr(stops, text.data[length]))
        length++;
    return length;
}

/* The length of the `:py:func:` that `text` starts with, or 0. */
static size_t role_length(Slice text)
{
    size_t length = 0;
    while (length < text.length && (is_letter(text.data[length]) || text.data[length] == ':'))
        length++;
    bool is_role = length > 2 && length < text.length && text.data[0] == ':' &&
                   text.data[length - 1] == ':' && text.data[length] == '`';
    return is_role ? length : 0;
}

/* What Sphinx shows of `title <target>` or `~pkg.name`. */
static Slice role_title(Slice content)
{
    if (slice_ends_with(content, SLICE(">")) && length_before(content, "<") > 0)
        return slice_head(content, length_before(content, "<"));
    if (slice_starts_with(content, SLICE("~")))
        return slice_after_last(slice_from(content, 1), '.');
    return slice_from(content, content.length > 0 && strchr("!.", content.data[0]));
}

/* Appends the code span or role that `text` starts with, and returns what follows it. */
static Slice append_span(Buffer *summary, Slice text)
{
    size_t role = role_length(text);
    size_t ticks = role;
    while (ticks < text.length && text.data[ticks] == '`')
        ticks++;
    Slice rest = slice_from(text, ticks);
    Slice content = slice_head(rest, length_before(rest, "`"));
    rest = slice_from(rest, content.length + ticks - role);
    bool is_hyperlink = slice_starts_with(rest, SLICE("_"));
    buffer_append_collapsed(summary, role || is_hyperlink ? role_title(content) : content);
    return slice_from(rest, is_hyperlink + slice_starts_with(rest, SLICE("__")));
}

/* Whether the `[` that `text` starts with opens a link, unlike that of `list[int]` or `[0, 1]`. */
static bool opens_link(Slice text, char before)
{
    Slice after = slice_from(text, length_before(slice_head(text, LONGEST_SUMMARY), "]"));
    return !is_word_byte(before) && slice_starts_with(after, SLICE("]")) &&
           (text.data[1] == '`' || slice_starts_with(after, SLICE("](")) ||
            slice_starts_with(after, SLICE("][")));
}

/* What follows the `]` that `text` starts with, and any target after that. */
static Slice skip_link_target(Slice text)
{
    text = slice_from(text, 1);
    if (text.length == 0 || !strchr("([", text.data[0]))
        return text;
    text = slice_from(text, length_before(text, text.data[0] == '(' ? ")" : "]") + 1);
    return slice_from(text, slice_starts_with(text, SLICE(")")));
}

/* `line` is the text from the start of a line on. */
static bool ends_paragraph(Slice line)
{
    line = slice_trim(slice_head(line, length_before(line, "\n")));
    Slice word = word_at(line);
    return line.length == 0 || slice_starts_with(line, SLICE("```")) ||
           slice_starts_with(line, SLICE("# ")) || slice_starts_with(line, SLICE(".. ")) ||
           slice_starts_with(line, SLICE("===")) || slice_starts_with(line, SLICE("---")) ||
           slice_starts_with(line, SLICE("~~~")) || slice_starts_with(line, SLICE(">>>")) ||
           (line.data[0] == ':' && !role_length(line)) ||
           (word.length + 1 == line.length &&
            word_is_among(word, "Args Arguments Attributes Parameters Returns Raises Yields"));
}

static bool ends_sentence(Slice so_far, Slice rest)
{
    return (rest.length == 0 || is_space(rest.data[0])) &&
           !word_is_among(slice_after_last(so_far, ' '), "e.g. i.e. (e.g. (i.e. E.g. vs. cf.");
}

Slice prose_summary(Arena *arena, Slice prose)
{
    Buffer summary = buffer_on(arena);
    Slice rest = slice_trim(prose);
    if (slice_starts_with(rest, SLICE("# ")))
        rest = slice_from(rest, 2);
    bool is_done = ends_paragraph(rest);
    bool in_link = false;
    while (!is_done && rest.length > 0 && summary.length <= LONGEST_SUMMARY) {
        char byte = rest.data[0];
        char before = (char)(summary.length > 0 ? summary.data[summary.length - 1] : ' ');
        if (byte == '`' || (byte == ':' && role_length(rest))) {
            rest = append_span(&summary, rest);
        } else if (byte == ']' && in_link) {
            in_link = false;
            rest = skip_link_target(rest);
        } else if (byte == '[' && opens_link(rest, before)) {
            in_link = true;
            rest = slice_from(rest, 1);
        } else {
            if (!is_space(byte) || before != ' ')
                buffer_append_byte(&summary, (char)(is_space(byte) ? ' ' : byte));
            rest = slice_from(rest, 1);
            is_done = byte == '\n'
                          ? ends_paragraph(rest)
                          : strchr(".!?", byte) && ends_sentence(buffer_slice(&summary), rest);
        }
    }
    return slice_trim(abbreviate(&summary, LONGEST_SUMMARY));
}
