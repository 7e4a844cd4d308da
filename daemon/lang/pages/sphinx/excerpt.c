#include "lang/pages/sphinx/excerpt.h"

#include "lang/pages/sphinx/pyobject.h"
#include "lang/shared/text.h"

static size_t line_count(Slice text)
{
    size_t count = 0;
    for (Slice line; slice_next(&text, '\n', &line);)
        count++;
    return count;
}

/* Where the line with this index from 0 starts, or the end of the text. */
static const char *line_at(Slice text, uint64_t index)
{
    const char *at = text.data;
    for (; index > 0 && at < slice_end(text); index--)
        at = next_line(at);
    return at < slice_end(text) ? at : slice_end(text);
}

/* Where the option's value is first found in the text, or an empty slice. */
static Slice find_mark(const Directive *directive, const char *option, Slice text)
{
    Slice mark;
    if (!directive_option(directive, option, &mark) || mark.length == 0 || text.length == 0)
        return EMPTY_SLICE;
    const char *found = memmem(text.data, text.length, mark.data, mark.length);
    return found ? (Slice){found, mark.length} : EMPTY_SLICE;
}

/* ---- include --------------------------------------------------------------------------------- */

/* The index counts from 0, or back from the end, as Python's do. */
static const char *indexed_line(const Directive *directive, const char *option, Slice text,
                                const char *otherwise)
{
    Slice written = EMPTY_SLICE;
    directive_option(directive, option, &written);
    bool is_negative = slice_starts_with(written, SLICE("-"));
    uint64_t index;
    if (!slice_to_number(slice_from(written, is_negative), &index))
        return otherwise;
    if (is_negative)
        index = index < line_count(text) ? line_count(text) - index : 0;
    return line_at(text, index);
}

Slice excerpt_for_include(const Directive *directive, Slice text)
{
    const char *start = indexed_line(directive, "start-line", text, text.data);
    const char *end = indexed_line(directive, "end-line", text, slice_end(text));
    text = slice_between(start, end > start ? end : start);
    Slice mark = find_mark(directive, "start-after", text);
    if (mark.length > 0)
        text = slice_between(slice_end(mark), slice_end(text));
    mark = find_mark(directive, "end-before", text);
    return mark.length > 0 ? slice_between(text.data, mark.data) : text;
}

/* ---- literalinclude -------------------------------------------------------------------------- */

static Slice between_marked_lines(const Directive *directive, Slice text)
{
    Slice mark = find_mark(directive, "start-at", text);
    if (mark.length > 0)
        text = slice_between(line_start(text.data, mark.data), slice_end(text));
    else if ((mark = find_mark(directive, "start-after", text)).length > 0)
        text = slice_between(next_line(mark.data), slice_end(text));

    mark = find_mark(directive, "end-at", text);
    if (mark.length > 0)
        return slice_between(text.data, next_line(mark.data));
    /* The first line never ends the excerpt. */
    mark = find_mark(directive, "end-before", slice_between(line_at(text, 1), slice_end(text)));
    return mark.length > 0 ? slice_between(text.data, line_start(text.data, mark.data)) : text;
}

/* `7`, `2-5`, `-5` or `9-`, counting from 1. Anything else gives all. */
static Slice numbered_lines(Slice range, Slice text)
{
    bool has_dash = slice_contains(range, '-');
    uint64_t first = 1;
    uint64_t last = UINT64_MAX;
    if (!slice_to_number(slice_trim(has_dash ? slice_before_last(range, '-') : range), &first) ||
        first == 0)
        first = 1;
    if (!slice_to_number(slice_trim(slice_after_last(range, '-')), &last) || last < first)
        last = UINT64_MAX;
    return slice_between(line_at(text, first - 1), line_at(text, last));
}

Slice excerpt_for_literalinclude(Arena *arena, const Directive *directive, Slice text)
{
    Slice part = text;
    Slice value;
    if (directive_option(directive, "pyobject", &value))
        part = pyobject_lines(text, value);
    part = between_marked_lines(directive, part);

    Buffer shown = buffer_on(arena);
    if (directive_option(directive, "lineno-match", NULL))
        buffer_append_decimal(&shown, line_count(slice_between(text.data, part.data)));
    if (!directive_option(directive, "lines", &value) || value.length == 0)
        value = SLICE("1-");
    for (Slice range; slice_next(&value, ',', &range);)
        buffer_append(&shown, numbered_lines(range, part));
    return buffer_slice(&shown);
}
