#include "lang/pages/markdown/markdown.h"

#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/pages/markdown/prose.h"
#include "lang/shared/files.h"
#include "lang/shared/text.h"

enum { MAX_LINK_TEXT = 1000 };

typedef struct {
    Doc doc;
    const uint8_t *classes;
    const char *open; /* the latest `[` that is not yet closed */
    const char *line;
} Page;

static ByteClass class_at(const Page *page, const char *cursor)
{
    return page->classes[cursor - page->doc.text.data];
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

/* Adds the link in the brackets at `open`. The `label` is in those, or in the pair before. */
static const char *add_label_link(Page *page, const char *open, Slice label)
{
    const char *end = open + 1;
    Target target = read_label(page, open, &end);
    if (target.text.length == 0)
        return end;
    bool is_tag = target.text.data[-1] == ' ';
    doxygen_add_link(&page->doc, &target, XREF_EXPLICIT, is_tag ? SEES_TAGS : 0);
    end += label.data > open && text_starts_with(end, "[]") ? 2 : 0;
    return doc_add_inline(
        &page->doc, (DocInline){INLINE_LINK, slice_between(label.data - 1, end), .label = label});
}

/* md4c has taken the brackets that a definition or an address makes a link of. */
static const char *close_bracket(Page *page, const char *close)
{
    const char *open = page->open;
    page->open = NULL;
    if (!open || close - open > MAX_LINK_TEXT)
        return close + 1;
    /* `table[row][column]` indexes, and `![text][label]` is a picture. */
    if (is_name_byte(open[-1]) || open[-1] == ']' || open[-1] == '!' || close == open + 1)
        return close + 1;
    Slice label = slice_between(open + 1, close);
    if (is_mark(page, close + 1, '[') && close[2] != ']')
        return add_label_link(page, close + 1, label);
    /* mkdocstrings writes `[pkg.name][]`. */
    bool is_dotted = is_mark(page, close + 1, '[') && slice_contains(label, '.');
    if (open[1] == '`' || is_dotted)
        add_label_link(page, open, label);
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
    doxygen_add_link(&page->doc, &target, flags, 0);
    return doc_add_inline(&page->doc, (DocInline){INLINE_TEXT, target.text, .label = target.text});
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
    DocLabel label = {slice_between(open + 2, end), "section", slice_between(title, open)};
    ARRAY_PUSH(page->doc.arena, &page->doc.labels, label);
    return end;
}

static const char *take_command(Page *page, const char *cursor)
{
    Command command = command_at(cursor);
    /* In prose `@page` or `@link` is more often a person's handle than a command. */
    bool is_wanted = word_is_among(command.word, "ref subpage anchor") ||
                     (cursor == page->line && command.kind >= COMMAND_PAGE);
    InlineReader reader = {&page->doc, .end = slice_end(page->doc.text)};
    return is_wanted ? doxygen_read_reference(&reader, command) : command.end;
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

    Page page = {doc_open(source, source->text),
                 .classes = prose_classify(source->scratch, source->text)};
    if (!page.classes)
        return;
    const char *start = page.line = page.doc.text.data;
    for (const char *cursor = start; *(cursor += strcspn(cursor, "\n[]{@\\:"));)
        cursor = read_next(&page, cursor);
    doc_keep(&page.doc, source->text);
    Linker linker = {source, builder, .flags = XREF_ANY_MODULE, .counter = {start, 0, 1, 1}};
    linker_add_all(&linker, &page.doc);
}

const FrontEnd markdown_front_end = {.version = 3, .extract = extract};

const Language markdown_language = {
    .name = "markdown",
    .family = "",
    .aliases = WORDS("md"),
    .endings = MARKDOWN_ENDINGS,
    .front_end = &markdown_front_end,
};
