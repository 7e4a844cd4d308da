#include "lang/comments/doxygen/target.h"

#include "lang/comments/doxygen/signature.h"
#include "lang/shared/files.h"
#include "lang/shared/text.h"

enum { MAX_BRACKETED = 300 };

/* The byte after the partner of the bracket at `open`, or NULL. */
static const char *skip_brackets(const char *open, char close)
{
    const char *partner = find_partner(open, close, open + strnlen(open, MAX_BRACKETED));
    return partner ? partner + 1 : NULL;
}

static const char *skip_operator(const char *cursor)
{
    if (text_starts_with(cursor, "()") || text_starts_with(cursor, "[]"))
        return cursor + 2;
    if (text_starts_with(cursor, "\"\""))
        return skip_name(cursor + 2);
    if (*cursor == ' ') {
        Slice word = word_from(cursor + 1);
        if (is_type_keyword(word) || word_is_among(word, "new delete"))
            return word.data + word.length;
    }
    const char *end = cursor;
    while (end < cursor + 3 && *end && strchr("+-*/%^&|~!=<>", *end))
        end++;
    return end;
}

/* Returns `start` if no identifier is there. */
static const char *skip_identifier(const char *start)
{
    const char *word = start + (*start == '~');
    if (!starts_identifier(*word))
        return start;
    const char *end = skip_name(word);
    return slice_is(slice_between(start, end), "operator") ? skip_operator(end) : end;
}

/* The identifier that follows the one ending at `end`, or NULL. */
static const char *next_identifier(const char *end)
{
    const char *after = *end == '<' ? skip_brackets(end, '>') : NULL;
    if (after && *after == ':')
        end = after;
    const char *next = NULL;
    if (*end == '.' || *end == '#')
        next = end + 1;
    else if ((end[0] == ':' && end[1] == ':') || (end[0] == '-' && end[1] == '>'))
        next = end + 2;
    return next && skip_identifier(next) > next ? next : NULL;
}

static const char *skip_parameters(const char *open)
{
    const char *end = *open == '(' ? skip_brackets(open, ')') : NULL;
    if (!end)
        return open;
    Slice word = word_from(end + (*end == ' '));
    if (slice_is(word, "const"))
        end = word.data + word.length;
    for (int i = 0; i < 2 && *end == '&' && !is_word_byte(end[1]); i++)
        end++;
    return end;
}

Target target_read(const char *start)
{
    const char *first = start + (start[0] == ':' && start[1] == ':' ? 2 : 0);
    const char *end = skip_identifier(first);
    Target target = {.text = {start, 0}, .is_qualified = first != start};
    if (end == first)
        return target;
    for (const char *next; (next = next_identifier(end)); end = skip_identifier(next))
        target.is_qualified |= next[-1] == ':' || next[-1] == '#';
    target.name = slice_between(start, end);
    target.parameters = slice_between(end, skip_parameters(end));
    target.text = slice_between(start, end + target.parameters.length);
    return target;
}

static bool names_file(Slice path)
{
    Slice ending = slice_after_last(path, '.');
    return slice_contains(path, '.') &&
           (words_contain(C_ENDINGS, ending) || words_contain(MARKDOWN_ENDINGS, ending));
}

Target target_read_explicit(const char *start)
{
    const char *end = start;
    while (is_name_byte(*end) || *end == '.' || *end == '/' || *end == '-' || *end == '+')
        end++;
    while (end > start && (end[-1] == '.' || end[-1] == '-'))
        end--;
    Slice run = slice_between(start, end);
    if (*end != '(' && names_file(run))
        return (Target){.text = run, .name = run, .is_file = true};

    Target target = target_read(start + (*start == '#'));
    if (target.text.length > 0 && *target_end(&target) == '-' && target.parameters.length == 0) {
        end = target_end(&target);
        while (*end == '-' && is_name_byte(end[1]))
            end = skip_name(end + 1);
        target.text = target.name = slice_between(target.text.data, end);
    }
    return target;
}

Name target_name(Arena *arena, const Target *target)
{
    const char *end = target->name.data + target->name.length;
    const char *identifier = target->name.data + (target->name.data[0] == ':' ? 2 : 0);
    if (skip_identifier(identifier) == end)
        return slice_between(identifier, end);
    Buffer name = buffer_on(arena);
    while (identifier && identifier < end) {
        const char *identifier_end = skip_identifier(identifier);
        const char *next = identifier_end < end ? next_identifier(identifier_end) : NULL;
        name_append(&name, slice_between(identifier, next ? identifier_end : end));
        identifier = next;
    }
    return buffer_slice(&name);
}

Slice target_signature(Arena *arena, const Target *target)
{
    if (target->parameters.length <= strlen("()"))
        return EMPTY_SLICE;
    Buffer signature = buffer_on(arena);
    signature_normalise(target->parameters, &signature);
    return buffer_slice(&signature);
}
