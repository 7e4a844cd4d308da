#include "lang/code/tcl/syntax/summary.h"

#include "base/buffer.h"
#include "lang/comments/topics/summary.h"

/* Takes the text of the next line. That of a rule such as `# ### ### ###` is empty. */
static bool next_line(Slice *comment, Slice *line)
{
    if (!slice_next(comment, '\n', line))
        return false;
    *line = slice_trim(*line);
    while (slice_starts_with(*line, SLICE("#")))
        *line = slice_from(*line, 1);
    *line = slice_trim(*line);
    for (size_t i = 0; i < line->length; i++) {
        if (is_word_byte(line->data[i]) && line->data[i] != '_')
            return true;
    }
    *line = EMPTY_SLICE;
    return true;
}

/* If the line is `NAME`, `NAME --` or `NAME -- TEXT`, leaves the text. */
static bool take_heading(Slice *line, Slice identifier)
{
    size_t length = 0;
    while (length < line->length && !is_space(line->data[length]))
        length++;
    Slice name = slice_head(*line, length);
    Slice rest = slice_trim(slice_from(*line, length));
    if (slice_ends_with(name, SLICE(":")) && rest.length == 0)
        name.length--;
    bool is_named = slice_equal(slice_after_last(name, ':'), identifier);
    /* Headings outlive renamings, so the two dashes alone make one. */
    if (!slice_is(rest, "--") && !(is_named && (rest.length == 0 || rest.data[0] == '-')))
        return false;
    while (slice_starts_with(rest, SLICE("-")))
        rest = slice_from(rest, 1);
    *line = slice_trim(rest);
    return is_named || line->length == 0;
}

bool tcl_comment_names(Slice comment, Slice identifier)
{
    Slice line = EMPTY_SLICE;
    while (line.length == 0 && next_line(&comment, &line))
        continue;
    return line.length >= identifier.length &&
           memmem(line.data, line.length, identifier.data, identifier.length) &&
           !memmem(line.data, line.length, ".tcl", 4) && take_heading(&line, identifier);
}

/* `Arguments:`, `Side effects:` and the like. */
static bool is_section(Slice line)
{
    size_t spaces = 0;
    for (size_t i = 0; i < line.length; i++)
        spaces += is_space(line.data[i]);
    return spaces <= 1 && slice_ends_with(line, SLICE(":"));
}

Slice tcl_summary_of(Arena *arena, Slice comment, Slice identifier)
{
    Buffer paragraph = buffer_on(arena);
    Slice line;
    while (next_line(&comment, &line)) {
        if (paragraph.length == 0)
            take_heading(&line, identifier);
        if (is_section(line) || (line.length == 0 && paragraph.length > 0))
            break;
        buffer_append(&paragraph, line);
        if (line.length > 0)
            buffer_append_byte(&paragraph, ' ');
    }
    return summary_of_text(arena, slice_trim(buffer_slice(&paragraph)));
}
