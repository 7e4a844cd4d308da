/* Finds the links in a comment. */
#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/doxygen/signature.h"
#include "lang/shared/text.h"

typedef struct {
    const Doc *doc;
    Linker *linker;
    bool in_code; /* between backticks, where only the automatic forms link */
} Finder;

/* Whether a sigil here is not the tail of something else, as it is in `C#` or `List<int>::size`. */
static bool stands_apart(const char *cursor)
{
    return is_space(cursor[-1]) || (cursor[-1] && strchr("([{,;*", cursor[-1]));
}

/* Whether parentheses after a word hold types, unlike those of "file(s)". */
static bool holds_types(Slice parameters)
{
    Slice first = word_from(skip_blanks(parameters.data + 1));
    return parameters.data[1] == ')' || is_type_keyword(first) ||
           word_is_among(first, "const struct enum std") ||
           (first.length > 1 && first.data[0] != to_lower(first.data[0]) &&
            first.data[1] != to_upper(first.data[1]));
}

static const char *skip_address(const char *cursor)
{
    while (*cursor && !is_space(*cursor))
        cursor++;
    return cursor;
}

/* `name()` and `A::b` link by themselves. */
static const char *find_automatic(Finder *finder, const char *cursor)
{
    const char *end = skip_name(cursor + 1);
    if (*end == ' ' || !starts_identifier(cursor[*cursor == '~']))
        return end;
    if (text_starts_with(end, "://"))
        return skip_address(end);
    Target target = target_read(cursor);
    if (target.parameters.length > 0 && !holds_types(target.parameters)) {
        target.text = target.name;
        target.parameters.length = 0;
    }
    if (target.is_qualified || target.parameters.length > 0)
        return linker_add(finder->linker, &target, 0, 0);
    return target.text.length > 0 ? target_end(&target) : end;
}

/* `fcntl(2)` is a manual page, and `PUMP_*` a family of names. */
static bool names_no_symbol(const Target *target)
{
    return (target->parameters.length > 0 && is_digit(target->parameters.data[1])) ||
           (slice_ends_with(target->text, SLICE("_")) &&
            text_starts_with(target_end(target), "*") &&
            !text_starts_with(target_end(target), "*/"));
}

/* `@see Pump, drain()` lists names, and `@see the manual` does not. */
static const char *find_in_list(Finder *finder, const char *cursor)
{
    cursor += *cursor == ':' && cursor[1] != ':';
    for (;;) {
        Target target = target_read_explicit(skip_gap(cursor));
        const char *end = target_end(&target);
        if (target.text.length == 0 || *end == ':' || *end == '/')
            return cursor;
        bool is_name = !names_no_symbol(&target);
        const char *next = skip_blanks(end + (!is_name && *end == '*'));
        Slice word = word_from(next);
        bool is_joined = word_is_among(word, "and or");
        bool is_code = target.text.length > word_from(target.text.data).length ||
                       slice_contains(target.text, '_') || target.text.data[-1] == '#';
        bool is_sure = is_code || is_joined || word.length == 0;
        if (is_name && (is_sure || target.text.data[0] != to_lower(target.text.data[0])))
            linker_add(finder->linker, &target, is_sure ? XREF_EXPLICIT : 0, 0);
        if (*next != ',' && !is_joined && (!is_code || word.length == 0))
            return end;
        cursor = *next == ',' ? skip_blanks(next + 1) : next;
        word = word_from(cursor);
        cursor += word_is_among(word, "and or") ? word.length : 0;
        /* With no comma, only what is plainly code goes on with the list. */
        if (cursor == next && !slice_contains(word, '_'))
            return end;
    }
}

static const char *find_in_command(Finder *finder, const char *cursor)
{
    Command command = doc_command_at(finder->doc, cursor);
    if (command.word.length == 0)
        return cursor + 1 + (*cursor == '\\' && cursor[1] && strchr("\\@#&%:", cursor[1]));
    if (command.kind == COMMAND_SEE)
        return find_in_list(finder, command.end);
    if (command.kind == COMMAND_CODE)
        return command.end + strcspn(command.end, "}"); /* {@code ...} */
    if (command.kind == COMMAND_TYPE || command.kind == COMMAND_DECLARATION) {
        /* What these name is the subject, and no link. */
        const Target *subject = &finder->doc->subject;
        return subject->text.length > 0 && subject->text.data > cursor ? target_end(subject)
                                                                       : command.end;
    }
    if (command.kind == COMMAND_UNKNOWN && *cursor == '@') {
        Target parameter = target_read(cursor + 1); /* @callback() is no function of the tree */
        return target_end(&parameter);
    }
    return linker_take_command(finder->linker, command);
}

/* `&struct name` is explicit. Kernel-doc also marks any type with `&` alone. */
static const char *find_type(Finder *finder, const char *cursor)
{
    Slice word = word_from(cursor + 1);
    bool is_tag = word_is_among(word, "struct union enum");
    bool has_keyword = is_tag || slice_is(word, "typedef");
    if (!has_keyword && !finder->doc->is_kernel_doc)
        return cursor + 1;
    Target target = target_read(has_keyword ? skip_gap(word.data + word.length) : word.data);
    if (target.text.length == 0)
        return cursor + 1;
    unsigned spaces = SEES_MEMBERS | (is_tag        ? SEES_TAGS
                                      : has_keyword ? SEES_ORDINARY
                                                    : SEES_SCOPES);
    if (target.name.length == word_from(target.name.data).length)
        spaces &= ~(unsigned)SEES_MEMBERS;
    return linker_add(finder->linker, &target, has_keyword ? XREF_EXPLICIT : 0, spaces);
}

/* A colour such as #ff00aa is no member. */
static bool is_colour(Slice word)
{
    return word.length == 6 && strspn(word.data, "0123456789abcdefABCDEF") == word.length &&
           strspn(word.data, "abcdefABCDEF") < word.length;
}

static const char *find_marked(Finder *finder, const char *cursor)
{
    if (*cursor == '&')
        return find_type(finder, cursor);
    Target target = target_read(cursor + (*cursor != ':'));
    if (target.text.length == 0)
        return cursor + 1;
    bool is_kernel_doc = finder->doc->is_kernel_doc;
    /* `%word` marks a constant in kernel-doc, and in Doxygen a word that must not link. */
    if (*cursor == '%')
        return is_kernel_doc && target.text.length > 1
                   ? linker_add(finder->linker, &target, 0, SEES_ORDINARY | SEES_MACROS)
                   : target_end(&target);
    if (*cursor == '#' && (is_directive_word(target.name) || is_colour(target.name)))
        return target_end(&target);
    /* Kernel-doc has neither form, and writes `#bytes` for "the number of bytes". */
    return linker_add(finder->linker, &target, is_kernel_doc ? 0 : XREF_EXPLICIT, 0);
}

static const char *find_next(Finder *finder, const char *cursor)
{
    if (is_name_byte(*cursor) || *cursor == '~')
        return find_automatic(finder, cursor);
    switch (*cursor) {
    case '`':
        finder->in_code = !finder->in_code;
        return cursor + strspn(cursor, "`");
    case '\n':
        finder->in_code = false;
        return cursor + 1;
    case '@':
    case '\\':
        return finder->in_code ? cursor + 1 : find_in_command(finder, cursor);
    case '#':
    case '&':
    case '%':
    case ':':
        return !finder->in_code && stands_apart(cursor) ? find_marked(finder, cursor) : cursor + 1;
    default:
        return cursor + 1;
    }
}

void doc_add_links(const Doc *doc, Linker *linker)
{
    Finder finder = {.doc = doc, .linker = linker};
    linker->cursor = doc->text.data;
    for (const char *cursor = doc->prose; *(cursor = skip_blanks(cursor));) {
        const char *next = find_next(&finder, cursor);
        cursor = next > cursor ? next : cursor + 1;
    }
}
