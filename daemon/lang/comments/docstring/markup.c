#include "lang/comments/docstring/markup.h"

#include "lang/shared/text.h"

/* Markup that is left open is looked for no further, which keeps the search linear. */
enum { LONGEST_INLINE = 500, LONGEST_ROLE_NAME = 32, MOST_BLOCK_LINES = 2000 };

MarkupFinder markup_in(Slice text)
{
    return (MarkupFinder){text.data, text.data, text.data + text.length, .is_at_line_start = true};
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

/* With its line break. */
static Slice line_at(const MarkupFinder *finder, const char *at)
{
    const char *end = memchr(at, '\n', (size_t)(finder->end - at));
    return slice_between(at, end ? end + 1 : finder->end);
}

static size_t indent_of(Slice line)
{
    size_t indent = 0;
    while (indent < line.length && (line.data[indent] == ' ' || line.data[indent] == '\t'))
        indent++;
    return indent;
}

/* The lines from `at` on that are blank, or indented further than the current one. */
static Slice block_at(const MarkupFinder *finder, const char *at, size_t most_lines)
{
    const char *end = at;
    for (size_t count = 0; end < finder->end && count < most_lines; count++) {
        Slice line = line_at(finder, end);
        if (indent_of(line) <= finder->indent && slice_trim(line).length > 0)
            break;
        end += line.length;
    }
    return slice_between(at, end);
}

static void skip_block(MarkupFinder *finder)
{
    finder->at += block_at(finder, finder->at, SIZE_MAX).length;
}

/* Skips lines through the next that starts with `closer`, or that is blank if that is empty. */
static void skip_lines_through(MarkupFinder *finder, Slice closer)
{
    while (finder->at < finder->end) {
        Slice line = line_at(finder, finder->at);
        finder->at += line.length;
        line = slice_trim(line);
        if (closer.length > 0 ? slice_starts_with(line, closer) : line.length == 0)
            return;
    }
}

/* `text` follows the `..` of a line. */
static bool read_directive(Slice text, Markup *markup)
{
    size_t length = 0;
    while (length < text.length && !is_space(text.data[length]))
        length++;
    if (length <= 2 || !slice_ends_with(slice_head(text, length), SLICE("::")))
        return false;
    *markup = (Markup){MARKUP_DIRECTIVE, slice_head(text, length - 2),
                       .argument = slice_trim(slice_from(text, length))};
    return true;
}

/* Leaves the finder within the line, or at the start of a later one. True for a directive. */
static bool start_line(MarkupFinder *finder, Markup *markup)
{
    if (finder->opens_literal)
        skip_block(finder);
    Slice line = line_at(finder, finder->at);
    Slice text = slice_trim(line);
    finder->indent = indent_of(line);
    finder->opens_literal = false;
    bool is_explicit = slice_starts_with(text, SLICE(".. ")) || slice_is(text, "..");
    Slice rest = slice_trim(slice_from(text, 2));

    if (is_explicit && read_directive(rest, markup)) {
        markup->block = block_at(finder, finder->at + line.length, MOST_BLOCK_LINES);
        finder->opens_literal = word_is_among(
            markup->name,
            "code code-block sourcecode doctest testcode testoutput testsetup math raw graphviz");
        finder->is_at_line_start = false;
        return true;
    }
    if (is_explicit && (rest.length == 0 || !strchr("[|_", rest.data[0]))) {
        finder->at += line.length;
        skip_block(finder);
    } else if (slice_starts_with(text, SLICE(">>>"))) {
        skip_lines_through(finder, EMPTY_SLICE);
    } else if (slice_starts_with(text, SLICE("```")) && !slice_starts_with(text, SLICE("````"))) {
        finder->at += line.length;
        skip_lines_through(finder, SLICE("```"));
    } else {
        /* What follows a bullet's `::` must be indented further than the bullet's text. */
        if (text.length > 2 && strchr("*-+", text.data[0]) && text.data[1] == ' ')
            finder->indent += 2;
        finder->opens_literal = slice_ends_with(text, SLICE("::"));
        finder->is_at_line_start = false;
    }
    return false;
}

/* ---- Within a line --------------------------------------------------------------------------- */

/* The next `closer` from `at` on, or NULL. */
static const char *find_closer(const MarkupFinder *finder, const char *at, const char *closer)
{
    Slice window = slice_head(slice_between(at, finder->end), LONGEST_INLINE);
    const char *found = memmem(window.data, window.length, closer, strlen(closer));
    return found && !memmem(at, (size_t)(found - at), "\n\n", 2) ? found : NULL;
}

static bool read_role(MarkupFinder *finder, Markup *markup)
{
    const char *name = finder->at + 1;
    const char *tick = name;
    while (tick < finder->end && tick < name + LONGEST_ROLE_NAME &&
           (is_letter(*tick) || *tick == ':'))
        tick++;
    if (tick >= finder->end || tick < name + 2 || *tick != '`' || tick[-1] != ':')
        return false;
    const char *close = find_closer(finder, tick + 1, "`");
    if (!close || close == tick + 1)
        return false;
    *markup = (Markup){MARKUP_ROLE, slice_between(name, tick - 1),
                       .argument = slice_between(tick + 1, close)};
    finder->at = close + 1;
    return true;
}

static bool read_reference(MarkupFinder *finder, Markup *markup)
{
    const char *middle = find_closer(finder, finder->at, "]");
    if (!middle || middle + 1 == finder->end || middle[1] != '[')
        return false;
    const char *close = find_closer(finder, middle + 1, "]");
    if (!close)
        return false;
    Slice title = slice_between(finder->at + 1, middle);
    Slice target = close > middle + 2 ? slice_between(middle + 2, close) : title;
    *markup = (Markup){MARKUP_REFERENCE, .argument = target};
    finder->at = close + 1;
    return true;
}

static bool read_inline(MarkupFinder *finder, Markup *markup)
{
    const char *at = finder->at;
    bool stands_apart = at == finder->start || !(is_word_byte(at[-1]) || strchr("])\\", at[-1]));
    if (stands_apart && ((*at == ':' && read_role(finder, markup)) ||
                         (*at == '[' && read_reference(finder, markup))))
        return true;
    finder->at++;
    finder->is_at_line_start = *at == '\n';
    if (*at == '`' && finder->at < finder->end && at[1] == '`') {
        const char *close = find_closer(finder, at + 2, "``");
        finder->at = close ? close + 2 : at + 2;
    }
    return false;
}

bool markup_next(MarkupFinder *finder, Markup *markup)
{
    while (finder->at < finder->end) {
        if (finder->is_at_line_start ? start_line(finder, markup) : read_inline(finder, markup))
            return true;
    }
    return false;
}
