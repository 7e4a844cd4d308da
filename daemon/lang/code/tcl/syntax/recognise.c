#include "lang/code/tcl/syntax/recognise.h"

#include "lang/shared/text.h"

static bool mentions(Slice text, const char *word)
{
    return memmem(text.data, text.length, word, strlen(word)) != NULL;
}

/* A backslash continues a comment in Tcl, but not in the shell. So only the shell runs the second
 * of these lines:
 *
 *     # restart \
 *     exec wish "$0" "$@"
 */
static bool restarts_as_tcl(Slice text)
{
    bool is_hidden = false; /* from Tcl */
    for (Slice line; slice_next(&text, '\n', &line);) {
        line = slice_trim(line);
        if (is_hidden && mentions(line, "exec ") &&
            (mentions(line, "tclsh") || mentions(line, "wish") || mentions(line, "expect") ||
             mentions(line, "TCLSH") || mentions(line, "WISH")))
            return true;
        if (!is_hidden && line.length > 0 && line.data[0] != '#')
            return false;
        is_hidden = slice_ends_with(line, SLICE("\\"));
    }
    return false;
}

static Slice take_word(Slice *line)
{
    Slice word = slice_between(line->data, skip_to_space(line->data, slice_end(*line)));
    *line = slice_trim(slice_from(*line, word.length));
    return word;
}

/* `set name value` is not enough, since many configuration languages have that. */
static bool is_tcl_line(Slice line)
{
    Slice command = take_word(&line);
    Slice second = take_word(&line);
    if (slice_is(command, "package"))
        return word_is_among(second, "require provide");
    if (slice_is(command, "namespace"))
        return word_is_among(second, "eval import");
    if (slice_is(command, "source"))
        return slice_starts_with(second, SLICE("["));
    if (slice_is(command, "set"))
        return slice_starts_with(line, SLICE("[")) && slice_ends_with(line, SLICE("]"));
    if (slice_is(command, "if"))
        return slice_starts_with(second, SLICE("{")) && slice_ends_with(line, SLICE("} {"));
    return word_is_among(command, "proc test tcltest::test") &&
           (slice_starts_with(line, SLICE("{")) || slice_ends_with(line, SLICE("-body {")) ||
            slice_is(line, "args {"));
}

bool tcl_recognises(Slice ending, Slice start)
{
    if (slice_starts_with(start, SLICE("#!")) && restarts_as_tcl(start))
        return true;
    for (Slice line; ending.length > 0 && slice_next(&start, '\n', &line);) {
        if (is_tcl_line(slice_trim(line)))
            return true;
    }
    return false;
}
