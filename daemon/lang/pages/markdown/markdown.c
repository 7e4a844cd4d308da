#include "lang/pages/markdown/markdown.h"

#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/pages/markdown/prose.h"
#include "lang/pages/mkdocs/addresses.h"
#include "lang/pages/mkdocs/mkdocstrings.h"
#include "lang/pages/mkdocs/snippets.h"
#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/myst_syntax.h"
#include "lang/shared/files.h"
#include "lang/shared/surroundings.h"
#include "lang/shared/text.h"

enum { MAX_LINK_TEXT = 1000, DEEPEST_SNIPPET = 64 };

/* A link that is written after `:::`. */
typedef struct {
    size_t link; /* its index in the Doc */
    Slice yaml;
} ShownObject;

/* A page's own text, or a snippet that it includes. */
typedef struct {
    Doc doc;
    MkdocsPage *mkdocs;
    ARRAY(ShownObject) objects;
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
static const char *add_label_link(Page *page, const char *open, Slice label, unsigned flags)
{
    const char *end = open + 1;
    Target target = read_label(page, open, &end);
    if (target.text.length == 0)
        return end;
    bool is_tag = target.text.data[-1] == ' ';
    bool has_two_pairs = label.data < open || text_starts_with(end, "[]");
    unsigned spaces = is_tag ? SEES_TAGS : 0;
    if (page->mkdocs->is_in_site && has_two_pairs && !is_tag && !target.is_qualified)
        spaces = SEES_FILES | spaces_of_doc_link(target.name, target.parameters.length > 0);
    doxygen_add_link(&page->doc, &target, flags, spaces);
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
        return add_label_link(page, close + 1, label, XREF_EXPLICIT);
    /* autorefs also takes `[pkg.name][]`, and `[word][]`, which elsewhere is likely an array. */
    bool has_empty_pair = is_mark(page, close + 1, '[');
    if (open[1] == '`' || (has_empty_pair && slice_contains(label, '.')))
        add_label_link(page, open, label, XREF_EXPLICIT);
    else if (has_empty_pair && page->mkdocs->is_in_site)
        add_label_link(page, open, label, XREF_TENTATIVE);
    return close + 1;
}

/* With `::: pkg.name` on a line of its own, mkdocstrings shows that object there. Other tools open
 * a box with `::: note`, so a lone word is a link only if it names something. Their `:::note` is
 * none outside a site of MkDocs. */
static const char *add_shown_object(Page *page, const char *marks)
{
    const char *name = skip_blanks(marks + strlen(":::"));
    Target target = target_read(name);
    bool is_dotted = slice_contains(target.text, '.');
    if (target.text.length == 0 || !at_line_end(skip_blanks(target_end(&target))) ||
        (name[-1] == ':' && (*name == ':' || !(is_dotted || page->mkdocs->is_in_site))))
        return name;
    Slice yaml = mkdocstrings_yaml_at(next_line(name), indent_of(page->line));
    ARRAY_PUSH(page->doc.arena, &page->objects, (ShownObject){page->doc.links.count, yaml});
    doxygen_add_link(&page->doc, &target, is_dotted ? XREF_EXPLICIT : XREF_TENTATIVE, 0);
    return doc_add_inline(&page->doc, (DocInline){INLINE_TEXT, target.text, .label = target.text});
}

/* Only an indent, or the `##` that gives the object's heading its level, may precede `:::`. */
static bool starts_shown_object(const Page *page, const char *cursor)
{
    return is_mark(page, cursor, ':') && text_starts_with(cursor, ":::") &&
           cursor == page->line + strspn(page->line, "# \t");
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
    } else if (starts_shown_object(page, cursor)) {
        return add_shown_object(page, cursor);
    } else if (is_mark(page, cursor, '@') || is_mark(page, cursor, '\\')) {
        return take_command(page, cursor);
    }
    return cursor + 1;
}

static void add_links(const Page *page, const Source *source)
{
    MkdocsPage *mkdocs = page->mkdocs;
    const Doc *doc = &page->doc;
    Linker linker = {source, mkdocs->builder, .flags = XREF_ANY_MODULE,
                     .counter = {doc->text.data, 0, 1, 1}};
    size_t object = 0;
    for (size_t i = 0; i < doc->links.count; i++) {
        XrefReference reference = linker_reference(&linker, doc, &doc->links.items[i]);
        if (mkdocs->snippet_depth > 0) {
            /* If it is broken, `check` reports it where it is written. */
            reference.flags &= ~(unsigned)XREF_EXPLICIT;
            reference.span = mkdocs->snippet_span;
        }
        if (object < page->objects.count && page->objects.items[object].link == i)
            mkdocstrings_add_embed(mkdocs, reference, page->objects.items[object++].yaml);
        else
            xref_add_reference(mkdocs->builder, &reference);
    }
    if (mkdocs->snippet_depth == 0)
        linker_add_labels(&linker, doc);
}

/* ---- Snippets -------------------------------------------------------------------------------- */

static void read_text(MkdocsPage *mkdocs, const Source *source);
static void read_snippets(MkdocsPage *mkdocs, Slice text, const uint8_t *classes);

/* A snippet in a code block has no links, but it can still include others. */
static void read_snippet(MkdocsPage *mkdocs, Slice written, XrefSpan span, bool is_prose)
{
    if (mkdocs->snippet_depth == DEEPEST_SNIPPET) {
        xref_add_notice(mkdocs->builder, SLICE("its snippets are nested too deeply for xref to "
                                               "follow; touch the page after editing the deepest"));
        return;
    }
    SliceArray texts = snippet_include(mkdocs, written, is_prose);
    mkdocs->snippet_span = span;
    mkdocs->snippet_depth++;
    for (size_t i = 0; i < texts.count; i++) {
        Source snippet = *mkdocs->source;
        snippet.text = texts.items[i];
        snippet.docs = NULL;
        if (is_prose)
            read_text(mkdocs, &snippet);
        else
            read_snippets(mkdocs, snippet.text, NULL);
    }
    mkdocs->snippet_depth--;
}

/* `classes` is NULL if all the text is code. */
static void read_snippets(MkdocsPage *mkdocs, Slice text, const uint8_t *classes)
{
    LineCounter counter = {text.data, 0, 1, 1};
    SnippetScan scan = {.line = text.data};
    for (Slice written; snippet_next(&scan, &written);) {
        bool is_prose = classes && classes[scan.scissors - text.data] == BYTE_PROSE;
        read_snippet(mkdocs, written, mkdocs_span(mkdocs, &counter, written), is_prose);
    }
}

/* ---- The front end --------------------------------------------------------------------------- */

static void read_text(MkdocsPage *mkdocs, const Source *source)
{
    Slice commonmark = mkdocs_as_commonmark(mkdocs, source->text);
    Page page = {doc_open(source, source->text), mkdocs,
                 .classes = prose_classify(source->scratch, commonmark)};
    if (!page.classes)
        return;
    page.line = page.doc.text.data;
    for (const char *cursor = page.line; *(cursor += strcspn(cursor, "\n[]{@\\:"));)
        cursor = read_next(&page, cursor);
    doc_keep(&page.doc, source->text);
    add_links(&page, source);
    if (mkdocs->is_in_site)
        mkdocs_add_addresses(mkdocs, commonmark);
    read_snippets(mkdocs, source->text, page.classes);
}

static void extract(const Source *source, XrefBuilder *builder)
{
    XrefDefinition file = file_definition(source->scratch, source->path);
    xref_add_definition(builder, &file);

    Source for_sphinx = *source;
    Source for_mkdocs = *source;
    for_sphinx.surroundings = surroundings_take_first(&for_mkdocs.surroundings);
    myst_extract(&for_sphinx, builder);

    MkdocsPage mkdocs = mkdocs_page_open(&for_mkdocs, builder);
    read_text(&mkdocs, source);
    SliceArray appended = snippets_appended(&mkdocs);
    for (size_t i = 0; i < appended.count; i++)
        read_snippet(&mkdocs, appended.items[i], file.span, true);
}

static Slice survey_folder(Survey *survey, Slice folder)
{
    return surroundings_join(survey->arena, conf_survey_pages(survey, folder),
                             mkdocs_survey(survey, folder));
}

const FrontEnd markdown_front_end = {.version = 6, .extract = extract, .survey = survey_folder};

const Language markdown_language = {
    .name = "markdown",
    .family = "",
    .aliases = WORDS("md"),
    .endings = MARKDOWN_ENDINGS,
    .front_end = &markdown_front_end,
};
