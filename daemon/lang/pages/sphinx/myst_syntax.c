#include "lang/pages/sphinx/myst_syntax.h"

#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/myst_inlines.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/pages/sphinx/rst_syntax.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

enum { SHORTEST_FENCE = 3, CODE_MARGIN = 4, MOST_HASHES = 6, DEEPEST_DIRECTIVE = 32 };

/* Their bodies are not MyST. */
static const char verbatim_directives[] = "code code-block code-cell sourcecode doctest testcode "
                                          "testoutput testsetup testcleanup math raw "
                                          "graphviz mermaid toctree autosummary";

typedef struct {
    SphinxPage *page;
    const char *limit;
    unsigned depth;        /* of the directives around the text */
    size_t margin;         /* the indent of the directive whose body this is */
    const char *paragraph; /* the start of the one that is open, or NULL */
    bool in_list;          /* so an indented line is no code */
} Reader;

static void read_lines(Reader reader, const char *line);

/* ---- Lines ----------------------------------------------------------------------------------- */

static const char *line_below(const Reader *reader, const char *at)
{
    const char *next = next_line(at);
    return next < reader->limit ? next : reader->limit;
}

static Slice rest_of_line(const Reader *reader, const char *at)
{
    const char *end = line_end(at) < reader->limit ? line_end(at) : reader->limit;
    return slice_trim(slice_between(at < end ? at : end, end));
}

static const char *skip_quotes(const char *at)
{
    return at + strspn(at, " \t>");
}

/* Past the marks that open an item of a list, a definition or a footnote. */
static const char *skip_bullets(const char *at)
{
    for (;;) {
        size_t digits = strspn(at, "0123456789");
        if (!is_one_of(at[digits], digits > 0 ? ".)" : "-*+:") || !is_blank(at[digits + 1]))
            return at;
        at = skip_quotes(at + digits + 1);
    }
}

static size_t run_length(const char *at)
{
    char mark[] = {*at, '\0'};
    return strspn(at, mark);
}

/* The next line from `line` on that has only `mark`, at least `length` times, or the limit. */
static const char *closing_line(const Reader *reader, const char *line, char mark, size_t length)
{
    for (; line < reader->limit; line = line_below(reader, line)) {
        const char *at = skip_quotes(line);
        if (*at == mark && run_length(at) >= length &&
            at_line_end(skip_blanks(at + run_length(at))))
            break;
    }
    return line;
}

static void close_paragraph(Reader *reader, const char *end)
{
    if (!reader->paragraph)
        return;
    outline_settle_labels(reader->page, EMPTY_SLICE);
    myst_read_inlines(reader->page, slice_between(reader->paragraph, end));
    reader->paragraph = NULL;
}

/* ---- Directives ------------------------------------------------------------------------------ */

/* Options are YAML, either each after a colon or all between two lines of dashes. */
static Slice take_options(const Reader *reader, Directive *directive, Slice lines)
{
    Arena *arena = reader->page->arena;
    if (lines.length == 0 || !text_starts_with(skip_blanks(lines.data), "---"))
        return directive_take_options(arena, directive, lines);
    Reader inner = {.limit = slice_end(lines)};
    const char *close = closing_line(&inner, line_below(&inner, lines.data), '-', SHORTEST_FENCE);
    for (const char *line = line_below(&inner, lines.data); line < close; line = next_line(line)) {
        Slice value = rest_of_line(&inner, line);
        Slice name;
        if (slice_next(&value, ':', &name))
            ARRAY_PUSH(arena, &directive->options, ((DirectiveOption){name, slice_trim(value)}));
    }
    return slice_between(line_below(&inner, close), inner.limit);
}

static Slice yaml_value(Slice written)
{
    if (written.length >= 2 && is_one_of(*written.data, "'\"") &&
        slice_end(written)[-1] == *written.data)
        return slice_between(written.data + 1, slice_end(written) - 1);
    return word_is_among(written, "true True null") ? slice_head(written, 0) : written;
}

static void read_directive(const Reader *reader, const char *fence, Slice name, Slice lines)
{
    SphinxPage *page = reader->page;
    if (slice_is(name, "eval-rst")) {
        rst_read(page, lines);
        return;
    }
    Directive directive = {name, rest_of_line(reader, slice_end(name) + 1), .read = myst_read};
    directive.body = take_options(reader, &directive, lines);
    for (size_t i = 0; i < directive.options.count; i++)
        directive.options.items[i].value = yaml_value(directive.options.items[i].value);

    Name class_outside = page->class_name;
    directive_follow(page, &directive);
    myst_read_inlines(page, slice_between(slice_end(name) + 1, directive.body.data));
    size_t margin = (size_t)(fence - line_start(page->source->text.data, fence));
    if (!word_is_among(name, verbatim_directives) && reader->depth < DEEPEST_DIRECTIVE)
        read_lines((Reader){page, slice_end(directive.body), reader->depth + 1, .margin = margin},
                   directive.body.data);
    page->class_name = class_outside;
}

/* ---- Blocks ---------------------------------------------------------------------------------- */

/* Each of these returns the line to go on with, or NULL if no such block starts `at`. */

static const char *read_fence(Reader *reader, const char *at)
{
    size_t length = is_one_of(*at, "`~:") ? run_length(at) : 0;
    if (length < SHORTEST_FENCE)
        return NULL;
    Slice name = myst_braced_name(skip_blanks(at + length));
    if (*at == ':' ? name.length == 0
                   : *at == '`' && slice_contains(rest_of_line(reader, at + length), '`'))
        return NULL;
    close_paragraph(reader, at);
    const char *first = line_below(reader, at);
    const char *close = closing_line(reader, first, *at, length);
    if (name.length > 0)
        read_directive(reader, at, name, slice_between(first, close));
    else
        outline_settle_labels(reader->page, EMPTY_SLICE);
    return line_below(reader, close);
}

static const char *read_comment(Reader *reader, const char *at)
{
    if (*at != '%' && !text_starts_with(at, "<!--"))
        return NULL;
    close_paragraph(reader, at);
    const char *end = *at == '%' ? at : memmem(at, (size_t)(reader->limit - at), "-->", 3);
    return end ? line_below(reader, end) : reader->limit;
}

/* `(name)=`, or `{#name}` above a block. */
static const char *read_label(Reader *reader, const char *at)
{
    Slice line = rest_of_line(reader, at);
    Slice name = EMPTY_SLICE;
    if (*at == '(' && slice_ends_with(line, SLICE(")=")))
        name = slice_between(at + 1, slice_end(line) - 2);
    else if (reader->page->is_document && text_starts_with(at, "{#") &&
             slice_ends_with(line, SLICE("}")))
        name = slice_between(at + 2, skip_to_space(at, slice_end(line) - 1));
    if (name.length == 0)
        return NULL;
    close_paragraph(reader, at);
    outline_add_label(reader->page, name);
    return line_below(reader, at);
}

/* Inside a directive a heading is a mere caption. */
static void add_heading(Reader *reader, size_t level, Slice title)
{
    SphinxPage *page = reader->page;
    if (reader->depth == 0)
        outline_add_section(page, (unsigned)level + page->myst.heading_offset, title);
    else
        outline_settle_labels(page, title);
    myst_read_inlines(page, title);
}

static const char *read_heading(Reader *reader, const char *at)
{
    size_t level = strspn(at, "#");
    if (level == 0 || level > MOST_HASHES || !is_blank(at[level]))
        return NULL;
    close_paragraph(reader, at);
    Slice title = rest_of_line(reader, at + level);
    Slice bare = title;
    while (slice_ends_with(bare, SLICE("#")))
        bare.length--;
    add_heading(reader, level, slice_ends_with(bare, SLICE(" ")) ? slice_trim(bare) : title);
    return line_below(reader, at);
}

static const char *read_underline(Reader *reader, const char *at)
{
    if (!reader->paragraph || reader->in_list || !is_one_of(*at, "=-") ||
        !at_line_end(skip_blanks(at + run_length(at))))
        return NULL;
    Slice title = slice_trim(slice_between(reader->paragraph, at));
    reader->paragraph = NULL;
    add_heading(reader, *at == '=' ? 1 : 2, title);
    return line_below(reader, at);
}

static const char *read_line(Reader *reader, const char *line)
{
    static const char *(*const blocks[])(Reader *, const char *) = {
        read_fence, read_comment, read_label, read_heading, read_underline};
    const char *text = skip_quotes(line);
    const char *at = skip_bullets(text);
    if (at >= reader->limit || at_line_end(text)) {
        close_paragraph(reader, line);
        return line_below(reader, line);
    }
    if (at > text) {
        close_paragraph(reader, line);
        reader->in_list = true;
    } else if (!reader->paragraph && indent_of(line) <= reader->margin) {
        reader->in_list = text_starts_with(at, "[^");
    } else if (!reader->paragraph && !reader->in_list &&
               indent_of(line) >= reader->margin + CODE_MARGIN) {
        return line_below(reader, line);
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        const char *next = blocks[i](reader, at);
        if (next)
            return next;
    }
    if (!reader->paragraph)
        reader->paragraph = at;
    return line_below(reader, line);
}

static void read_lines(Reader reader, const char *line)
{
    while (line < reader.limit)
        line = read_line(&reader, line);
    close_paragraph(&reader, reader.limit);
}

void myst_read(SphinxPage *page, Slice text)
{
    Reader reader = {page, .limit = slice_end(text)};
    const char *line = text.data;
    /* Front matter */
    if (line == page->source->text.data && text_starts_with(line, "---"))
        line = line_below(&reader,
                          closing_line(&reader, line_below(&reader, line), '-', SHORTEST_FENCE));
    read_lines(reader, line);
}

void myst_extract(const Source *source, XrefBuilder *builder)
{
    SphinxPage page = page_open(source, builder);
    page.is_document = conf_setting(page.settings, "myst", NULL);
    myst_read(&page, source->text);
    outline_close(&page);
    if (page.cites_python && !page.cites_c)
        xref_builder_set_realm(builder, SLICE("python"));
}
