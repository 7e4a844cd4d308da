/* Only perl can tokenise Perl, so this goes by how each line starts. */
#include "lang/comments/topics/outline.h"

#include "lang/comments/topics/comments.h"
#include "lang/shared/text.h"

static Slice read_name(const char *at)
{
    const char *end = is_one_of(*at, "$@%") ? at + 1 : at;
    while (is_word_byte(*end) || *end == ':')
        end++;
    return slice_between(at, end);
}

/* Fills in the kind and name of what the line at `at` declares, if anything. */
static bool read_declaration(const char *at, Mark *mark)
{
    Slice keyword = slice_between(at, skip_word(at));
    const char *name = skip_blanks(slice_end(keyword));
    if (slice_is(keyword, "package")) {
        mark->kind = KIND_CLASS;
    } else if (slice_is(keyword, "sub")) {
        mark->kind = KIND_FUNCTION;
    } else if (slice_is(keyword, "my") || slice_is(keyword, "our")) {
        mark->kind = KIND_VARIABLE;
        name = *name == '(' ? skip_blanks(name + 1) : name;
    } else {
        return false;
    }
    mark->start = at;
    mark->name = read_name(name);
    /* Prose in a string may start with the same words. */
    const char *next = skip_blanks(slice_end(mark->name));
    bool is_prose = is_letter(next[0]) && !(next[0] == 'v' && is_digit(next[1]));
    return !is_prose && mark->name.length > 0 && mark->name.length <= LONGEST_NAME;
}

Outline outline_of_packages(const Source *source)
{
    Outline outline = {0};
    Mark mark = {.sort = MARK_DECLARATION, .scope = EMPTY_SLICE};
    bool in_pod = false;
    for (const char *line = source->text.data; *line; line = next_line(line)) {
        if (is_pod_command(line))
            in_pod = !text_starts_with(line, "=cut");
        if (in_pod || !read_declaration(skip_blanks(line), &mark))
            continue;
        if (mark.kind == KIND_CLASS)
            mark.scope = name_parse(source->scratch, mark.name);
        ARRAY_PUSH(source->scratch, &outline.marks, mark);
    }
    return outline;
}
