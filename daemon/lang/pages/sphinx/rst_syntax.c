#include "lang/pages/sphinx/rst_syntax.h"

#include "lang/comments/docstring/docstring.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

/* A directive's body is looked at no further, which keeps deep nesting from taking long. */
enum { MOST_BODY_LINES = 2000 };

/* The body of a directive that entered a class. */
typedef struct {
    const char *end;
    Name class_outside;
} ClassBody;

typedef struct {
    SphinxPage *page;
    Doc doc;
    ARRAY(ClassBody) classes;
} Reader;

static Slice in_source(const Reader *reader, Slice part)
{
    return doc_in_source(&reader->doc, reader->page->source, part);
}

/* The argument goes on up to a blank line or an option. */
static Directive parse_directive(const Reader *reader, const DocBlock *block)
{
    const char *line = line_start(reader->doc.text.data, block->written.data);
    Slice below =
        in_source(reader, indented_lines(next_line(line), indent_of(line) + 1, MOST_BODY_LINES));
    Directive directive = {in_source(reader, block->tag), in_source(reader, block->term),
                           .read = rst_read};
    const char *rest = below.data;
    while (directive.argument.length > 0 && rest < slice_end(below) &&
           !at_line_end(skip_blanks(rest)) && *skip_blanks(rest) != ':') {
        directive.argument = slice_trim(slice_between(directive.argument.data, line_end(rest)));
        rest = next_line(rest);
    }
    below = slice_between(rest < slice_end(below) ? rest : slice_end(below), slice_end(below));
    directive.body = directive_take_options(reader->page->arena, &directive, below);
    return directive;
}

static void read_directive(Reader *reader, const DocBlock *block)
{
    SphinxPage *page = reader->page;
    Directive directive = parse_directive(reader, block);
    ClassBody body = {slice_end(directive.body), page->class_name};
    directive_follow(page, &directive);
    if (!slice_equal(page->class_name, body.class_outside))
        ARRAY_PUSH(page->arena, &reader->classes, body);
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
    size_t next = 0;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        leave_classes(&reader, in_source(&reader, block->written).data);
        if (block->tag.length > 0 && *block->written.data == '.')
            read_directive(&reader, block);
        for (; doc_has_link_before(doc, next, slice_end(block->written)); next++) {
            DocLink link = doc->links.items[next];
            link.written = in_source(&reader, link.written);
            Citation citation = citation_of_link(page->arena, &link, page->usual_domain);
            if (link.role.length > 0)
                page_cite(page, &citation, 0);
        }
    }
    leave_classes(&reader, slice_end(text));
}
