#include "lang/pages/markdown/markdown.h"

#include "base/unicode.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/pages/markdown/prose.h"
#include "lang/shared/files.h"
#include "lang/shared/text.h"

enum { MAX_LINK_TEXT = 1000 };

typedef struct {
    const char *start; /* a line break precedes it, and a NUL follows the text */
    const uint8_t *classes;
    Linker linker;
    const char *open; /* the latest `[` that is not yet closed */
    const char *line;
} Page;

static ByteClass class_at(const Page *page, const char *cursor)
{
    return page->classes[cursor - page->start];
}

/* Whether this is `byte` in prose, with no backslash to escape it. */
static bool is_mark(const Page *page, const char *cursor, char byte)
{
    return *cursor == byte && class_at(page, cursor) == BYTE_PROSE && cursor[-1] != '\\';
}

/* Reads `[Name]` or its form in backticks. The target is empty if the brackets hold more. */
static Target read_label(const Page *page, const char *open, const char **end)
{
    const char *start = open + 1 + (open[1] == '`');
    Slice word = word_from(start);
    if (word_is_among(word, "struct union enum class") && start[word.length] == ' ')
        start += word.length + 1;
    Target target = target_read_explicit(start);
    const char *close = target_end(&target);
    if (open[1] == '`' && *close++ != '`')
        return (Target){0};
    if (!is_mark(page, close, ']'))
        return (Target){0};
    *end = close + 1;
    return target;
}

static const char *add_label_link(Page *page, const char *open)
{
    const char *end = open + 1;
    Target target = read_label(page, open, &end);
    if (target.text.length > 0) {
        bool is_tag = target.text.data[-1] == ' ';
        linker_add(&page->linker, &target, XREF_EXPLICIT, is_tag ? SEES_TAGS : 0);
    }
    return end;
}

/* md4c has taken the brackets that a definition or an address makes a link of. */
static const char *close_bracket(Page *page, const char *close)
{
    const char *open = page->open;
    page->open = NULL;
    if (!open || close - open > MAX_LINK_TEXT || open < page->linker.cursor)
        return close + 1;
    /* `table[row][column]` indexes, and `![text][label]` is a picture. */
    if (is_name_byte(open[-1]) || open[-1] == ']' || open[-1] == '!' || close == open + 1)
        return close + 1;
    if (is_mark(page, close + 1, '[') && close[2] != ']')
        return add_label_link(page, close + 1);
    /* mkdocstrings writes `[pkg.name][]`. */
    bool is_dotted =
        is_mark(page, close + 1, '[') && slice_contains(slice_between(open, close), '.');
    if (open[1] == '`' || is_dotted)
        add_label_link(page, open);
    return close + 1;
}

/* With `::: pkg.name` on a line of its own, mkdocstrings shows that object there. Other tools open
 * a box with `::: note`, so a lone word is a link only if it names something. */
static const char *add_shown_object(Page *page, const char *marks)
{
    Target target = target_read(skip_blanks(marks + strlen(":::")));
    if (target.text.length == 0 || !at_line_end(skip_blanks(target_end(&target))))
        return marks + 1;
    unsigned flags = slice_contains(target.text, '.') ? XREF_EXPLICIT : XREF_TENTATIVE;
    return linker_add(&page->linker, &target, flags, 0);
}

/* `# Title {#label}` gives `@ref` a section to name. */
static const char *add_heading_label(Page *page, const char *open)
{
    const char *end = open + 2;
    while (is_name_byte(*end) || *end == '-')
        end++;
    if (*end != '}' || !at_line_end(skip_blanks(end + 1)))
        return end;
    const char *title = page->line + strspn(page->line, "# ");
    linker_add_label(&page->linker, slice_between(open + 2, end), "section",
                     slice_between(title, open));
    return end;
}

static const char *take_command(Page *page, const char *cursor)
{
    Command command = command_at(cursor);
    /* In prose `@page` or `@link` is more often a person's handle than a command. */
    bool is_wanted = word_is_among(command.word, "ref subpage anchor") ||
                     (cursor[-1] == '\n' && command.kind >= COMMAND_PAGE);
    return is_wanted ? linker_take_command(&page->linker, command) : command.end;
}

static const char *read_next(Page *page, const char *cursor)
{
    if (*cursor == '\n') {
        page->line = cursor + 1;
        if (*skip_blanks(page->line) == '\n')
            page->open = NULL;
    } else if (is_mark(page, cursor, '[')) {
        page->open = cursor;
    } else if (is_mark(page, cursor, ']')) {
        return close_bracket(page, cursor);
    } else if (is_mark(page, cursor, '{') && cursor[1] == '#') {
        return add_heading_label(page, cursor);
    } else if (cursor == page->line && is_mark(page, cursor, ':') &&
               text_starts_with(cursor, "::: ")) {
        return add_shown_object(page, cursor);
    } else if (is_mark(page, cursor, '@') || is_mark(page, cursor, '\\')) {
        return take_command(page, cursor);
    }
    return cursor + 1;
}

static void extract(const Source *source, XrefBuilder *builder)
{
    XrefDefinition file = file_definition(source->scratch, source->path);
    xref_add_definition(builder, &file);

    Buffer text = buffer_on(source->scratch);
    buffer_append_byte(&text, '\n');
    buffer_append(&text, with_plain_spaces(source->scratch, source->text));
    const uint8_t *classes = prose_classify(source->scratch, source->text);
    if (!classes || text.length != source->text.length + 1)
        return;
    const char *start = buffer_slice(&text).data + 1;
    Page page = {.start = start, .classes = classes, .line = start};
    page.linker = (Linker){.source = source,
                           .builder = builder,
                           .flags = XREF_ANY_MODULE,
                           .cursor = start,
                           .line = 1,
                           .column = 1};
    for (const char *cursor = start; *(cursor += strcspn(cursor, "\n[]{@\\:"));)
        cursor = read_next(&page, cursor);
}

const FrontEnd markdown_front_end = {.version = 3, .extract = extract};

const Language markdown_language = {
    .name = "markdown",
    .family = "",
    .aliases = WORDS("md"),
    .endings = MARKDOWN_ENDINGS,
    .front_end = &markdown_front_end,
};
