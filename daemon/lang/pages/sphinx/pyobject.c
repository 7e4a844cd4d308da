#include "lang/pages/sphinx/pyobject.h"

#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

static const char *skip_python_string(const char *at)
{
    if (at[1] != *at || at[2] != *at)
        return skip_string(at);
    char quotes[] = {*at, *at, *at, '\0'};
    for (at += 3; *at && !text_starts_with(at, quotes);)
        at += *at == '\\' && at[1] ? 2 : 1;
    return *at ? at + 3 : at;
}

/* The line after a statement's last, which brackets, strings and backslashes can put off. */
static const char *statement_end(const char *at)
{
    size_t depth = 0;
    while (*at && (*at != '\n' || depth > 0)) {
        depth += is_one_of(*at, "([{");
        depth -= depth > 0 && is_one_of(*at, ")]}");
        if (is_one_of(*at, "'\""))
            at = skip_python_string(at);
        else if (*at == '#')
            at = line_end(at);
        else
            at += *at == '\\' && at[1] ? 2 : 1;
    }
    return next_line(at);
}

/* The next line from `line` on that is neither blank nor a comment. */
static const char *next_statement(const char *line)
{
    while (*line && (at_line_end(skip_blanks(line)) || *skip_blanks(line) == '#'))
        line = next_line(line);
    return line;
}

/* The end of a statement and of all that is indented below it. */
static const char *block_end(const char *line)
{
    const char *end = statement_end(line);
    for (const char *next; *(next = next_statement(end)) && indent_of(next) > indent_of(line);)
        end = statement_end(next);
    return end;
}

static Slice name_defined(const char *line)
{
    Slice keyword = word_from(skip_blanks(line));
    if (slice_is(keyword, "async"))
        keyword = word_from(skip_blanks(slice_end(keyword)));
    if (!word_is_among(keyword, "def class"))
        return EMPTY_SLICE;
    const char *name = skip_blanks(slice_end(keyword));
    return slice_between(name, skip_word(name));
}

/* Looks inside `if` and the like, but not inside other definitions. */
static Slice find_definition(Slice block, Slice identifier, const char **body)
{
    Slice found = EMPTY_SLICE;
    const char *decorators = NULL;
    for (const char *line = next_statement(block.data); line < slice_end(block);) {
        Slice defined = name_defined(line);
        const char *end = defined.length > 0 ? block_end(line) : statement_end(line);
        if (defined.length > 0 && slice_equal(defined, identifier)) {
            found = slice_between(decorators ? decorators : line, end);
            *body = statement_end(line);
        }
        if (*skip_blanks(line) != '@')
            decorators = NULL;
        else if (!decorators)
            decorators = line;
        line = next_statement(end);
    }
    return found;
}

Slice pyobject_lines(Slice text, Slice name)
{
    Slice found = text;
    const char *body = text.data;
    for (Slice identifier; slice_next(&name, '.', &identifier);) {
        found = find_definition(slice_between(body, slice_end(found)), identifier, &body);
        if (found.length == 0)
            return text;
    }
    return found;
}
