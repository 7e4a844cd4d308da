#include "lang/pages/sphinx/rst_syntax.h"

#include <ctype.h>

#include "lang/comments/docstring/docstring.h"
#include "lang/comments/docstring/implied.h"
#include "lang/pages/sphinx/automarkup.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

/* The body of a directive that is indented further is cut short, which keeps deep nesting from
 * taking long. */
enum { DEEP_INDENT = 32, MOST_DEEP_LINES = 200 };

/* docutils takes this for an underline even below a longer title. */
enum { LONG_RULE = 4 };

/* The body of a directive that entered a class. */
typedef struct {
    const char *end;
    Name class_outside;
} ClassBody;

/* Its pointers are into the Doc's copy of the text, but those of `classes` into the source. */
typedef struct {
    SphinxPage *page;
    Doc doc;
    const char *untitled; /* the first line that has not been tried as a title */
    ARRAY(ClassBody) classes;
} Reader;

static Slice in_source(const Reader *reader, Slice part)
{
    return doc_in_source(&reader->doc, reader->page->source, part);
}

static Slice text_of_line(const char *at)
{
    return slice_trim(slice_between(at, line_end(at)));
}

/* ---- Titles ---------------------------------------------------------------------------------- */

/* The length of a line that only repeats one mark from the margin on, or 0. */
static size_t rule_length(const char *line)
{
    char mark[] = {*line, '\0'};
    size_t length = ispunct((unsigned char)*line) ? strspn(line, mark) : 0;
    return at_line_end(skip_blanks(line + length)) ? length : 0;
}

static bool is_underlined(const char *line)
{
    size_t length = rule_length(next_line(line));
    Slice title = text_of_line(line);
    size_t characters = 0;
    for (size_t i = 0; i < title.length; i++)
        characters += ((unsigned char)title.data[i] & 0xC0) != 0x80;
    return characters > 0 && !rule_length(line) && (length >= LONG_RULE || length >= characters);
}

/* Each new style of title is one level below those that the page has used so far. */
static unsigned level_of(SphinxPage *page, char mark, bool has_overline)
{
    char style[] = {mark, (char)has_overline};
    MapEntry *entry = map_add(&page->title_styles, (Slice){style, sizeof style});
    return entry ? (unsigned)(entry - page->title_styles.entries.items) + 1 : 1;
}

/* Reads the titles that start no later than `at`. */
static void read_titles(Reader *reader, const char *at)
{
    while (*reader->untitled && reader->untitled <= at) {
        const char *line = reader->untitled;
        const char *below = reader->untitled = next_line(line);
        bool has_overline =
            rule_length(line) > 0 && is_underlined(below) && *next_line(below) == *line;
        if (!has_overline &&
            (is_space(*line) || text_starts_with(line, ".. ") || !is_underlined(line)))
            continue;
        const char *title = has_overline ? below : line;
        outline_add_section(reader->page, level_of(reader->page, *next_line(title), has_overline),
                            in_source(reader, text_of_line(title)));
        reader->untitled = next_line(next_line(title));
    }
}

/* ---- Labels and directives ------------------------------------------------------------------- */

/* `.. _name:`. With an address after the colon, it is a link to somewhere else. */
static void read_label(Reader *reader, Slice markup)
{
    if (markup.length < strlen("_x:") || !slice_ends_with(markup, SLICE(":")) ||
        slice_is(markup, "__:"))
        return;
    bool is_quoted = markup.data[1] == '`' && markup.length > strlen("_``:");
    Slice name = slice_between(markup.data + 1 + is_quoted, slice_end(markup) - 1 - is_quoted);
    outline_add_label(reader->page, in_source(reader, name));
}

/* The argument goes on up to a blank line or an option. */
static Directive parse_directive(const Reader *reader, const char *line, Slice name)
{
    size_t indent = indent_of(line);
    Slice below = indented_lines(next_line(line), indent + 1,
                                 indent > DEEP_INDENT ? MOST_DEEP_LINES : SIZE_MAX);
    const char *rest = below.data;
    while (rest < slice_end(below) && !at_line_end(skip_blanks(rest)) && *skip_blanks(rest) != ':')
        rest = next_line(rest);
    Slice argument = slice_trim(slice_between(slice_end(name) + strlen("::"), rest));
    Directive directive = {in_source(reader, name), in_source(reader, argument), .read = rst_read};
    directive.body = directive_take_options(
        reader->page->arena, &directive, in_source(reader, slice_between(rest, slice_end(below))));
    return directive;
}

static void read_directive(Reader *reader, const char *line, Slice name)
{
    SphinxPage *page = reader->page;
    Directive directive = parse_directive(reader, line, name);
    ClassBody body = {slice_end(directive.body), page->class_name};
    directive_follow(page, &directive);
    if (!slice_equal(page->class_name, body.class_outside))
        ARRAY_PUSH(page->arena, &reader->classes, body);
}

/* Explicit markup starts with `..`, perhaps in an item of a list. */
static void read_block(Reader *reader, const DocBlock *block)
{
    const char *line = line_start(reader->doc.text.data, block->written.data);
    const char *at = block->written.data + strspn(block->written.data, "*-+ ");
    bool is_markup = text_starts_with(at, ".. ") &&
                     (block->kind != DOC_CODE || block->text.data != block->written.data);
    Slice markup = is_markup ? text_of_line(at + 2) : slice_between(at, at);
    Slice word = slice_between(markup.data, skip_to_space(markup.data, slice_end(markup)));
    if (slice_starts_with(markup, SLICE("_"))) {
        read_label(reader, markup);
    } else if (slice_ends_with(word, SLICE("::"))) {
        read_directive(reader, line, slice_without_suffix(word, SLICE("::")));
    } else {
        /* A label above a list of definitions has the first term for its title. */
        bool is_term = indent_of(next_line(line)) > indent_of(line);
        outline_settle_labels(reader->page, is_term ? text_of_line(line) : EMPTY_SLICE);
    }
}

static void leave_classes(Reader *reader, const char *at)
{
    while (reader->classes.count > 0 && reader->classes.items[reader->classes.count - 1].end <= at)
        reader->page->class_name = reader->classes.items[--reader->classes.count].class_outside;
}

void rst_read(SphinxPage *page, Slice text)
{
    Reader reader = {page, .doc = docstring_parse(page->source, text)};
    const Doc *doc = &reader.doc;
    reader.untitled = doc->text.data;
    DocLinkArray links = links_with_implied(doc);
    size_t next = 0;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        Slice written = doc->blocks.items[i].written;
        leave_classes(&reader, in_source(&reader, written).data);
        read_titles(&reader, written.data);
        read_block(&reader, &doc->blocks.items[i]);
        if (doc->blocks.items[i].kind != DOC_CODE && doc->blocks.items[i].kind != DOC_HEADING)
            automarkup_read(page, in_source(&reader, written));
        for (; next < links.count && links.items[next].written.data < slice_end(written); next++) {
            DocLink link = links.items[next];
            link.written = in_source(&reader, link.written);
            page_cite_role(page, link);
        }
    }
    read_titles(&reader, slice_end(doc->text));
    leave_classes(&reader, slice_end(text));
}
