#include "lang/pages/rst/rst.h"

#include "lang/comments/docstring/docstring.h"
#include "lang/comments/docstring/domains.h"
#include "lang/shared/blocks.h"
#include "lang/shared/positions.h"
#include "lang/shared/text.h"

/* A directive's body is looked at no further, which keeps deep nesting from taking long. */
enum { MOST_BODY_LINES = 2000 };

typedef struct {
    Doc doc;
    Arena *arena;
    XrefBuilder *builder;
    LineCounter position;
    Domain usual_domain;
    bool cites_c;
    Name module;
    Name namespace_name;   /* of C and C++ */
    Name class_name;       /* within the module or the namespace */
    const char *class_end; /* of the directive's body */
} Page;

/* ---- Links ----------------------------------------------------------------------------------- */

static Name outer_scope(const Page *page, Domain domain)
{
    return domain == DOMAIN_PYTHON ? page->module : page->namespace_name;
}

static void add_link(Page *page, const Citation *citation)
{
    if (citation->domain == DOMAIN_NONE)
        return;
    page->cites_c |= citation->domain != DOMAIN_PYTHON;
    Name outer = outer_scope(page, citation->domain);
    Name inner = name_join(page->arena, outer, page->class_name);
    Name described = name_join(page->arena, described_scope, inner);
    Name python_scopes[] = {outer, EMPTY_SLICE, described,
                            name_join(page->arena, described_scope, outer), described_scope};

    XrefReference reference = citation_reference(citation);
    reference.span = span_in_text(&page->position, citation->written);
    reference.scope = inner;
    reference.using_scopes = &described;
    if (citation->domain == DOMAIN_PYTHON &&
        !citation_is_suffix(citation, page->class_name.length > 0)) {
        reference.order = XREF_LISTED;
        reference.using_scopes = python_scopes;
        reference.using_count = COUNT_OF(python_scopes);
        if (citation->is_module)
            reference.scope = EMPTY_SLICE;
    }
    xref_add_reference(page->builder, &reference);
}

/* ---- Directives that show code --------------------------------------------------------------- */

/* The lines that are indented below a directive. */
static Slice body_of(const Page *page, const DocBlock *directive)
{
    const char *line = line_start(page->doc.text.data, directive->written.data);
    return indented_lines(next_line(line), indent_of(line) + 1, MOST_BODY_LINES);
}

/* The names after `:members:` and its kin. */
static void add_listed_members(Page *page, Slice body)
{
    Slice line;
    bool in_list = false;
    while (slice_next(&body, '\n', &line) && (line = slice_trim(line)).length > 0) {
        if (line.data[0] == ':') {
            in_list = word_is_among(slice_before_last(line, ':'),
                                    ":members :private-members :special-members");
            line = slice_after_last(line, ':');
        }
        Slice name;
        while (in_list && slice_next(&line, ',', &name)) {
            Citation member =
                citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), slice_trim(name));
            member.flags &= ~(unsigned)XREF_ANY_MODULE;
            add_link(page, &member);
        }
    }
}

static void add_summarised(Page *page, Slice body)
{
    Slice line;
    while (slice_next(&body, '\n', &line)) {
        Citation entry = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), slice_trim(line));
        add_link(page, &entry);
    }
}

/* What follows in the body is about the module or the class. */
static void enter(Page *page, Slice kind, const Citation *citation, Slice body)
{
    if (citation->is_module) {
        page->module = citation->name;
    } else if (word_is_among(kind, "class exception struct union") && citation->name.length > 0) {
        bool spells_module =
            page->module.length > 0 && slice_equal(name_parent(citation->name), page->module);
        page->class_name = spells_module ? name_last(citation->name) : citation->name;
        page->class_end = slice_end(body);
    }
}

/* `automodule` and its kin, and Breathe's `doxygenfunction` and its kin. */
static void read_automatic(Page *page, Domain domain, Slice kind, const DocBlock *directive)
{
    if (slice_is(kind, "summary")) {
        add_summarised(page, body_of(page, directive));
        return;
    }
    Citation citation = citation_of(page->arena, domain, kind, directive->term);
    /* Sphinx must be able to import it, so it is hardly from outside. */
    citation.flags = (citation.flags & XREF_ANY_MODULE) | XREF_EXPLICIT;
    add_link(page, &citation);
    enter(page, kind, &citation, body_of(page, directive));
    if (citation.domain == DOMAIN_PYTHON)
        add_listed_members(page, body_of(page, directive));
}

/* ---- Directives that describe code by hand --------------------------------------------------- */

/* From the name in a declaration such as `const char *pump::name(int) const` on. */
static Slice declared_name(Slice declaration)
{
    size_t end = 0;
    while (end < declaration.length && !strchr("([=", declaration.data[end]) &&
           !slice_starts_with(slice_from(declaration, end), SLICE(" : ")))
        end++;
    Slice head = slice_trim(slice_head(declaration, end));
    size_t start = head.length;
    while (start > 0 && (is_word_byte(head.data[start - 1]) || strchr(":.~", head.data[start - 1])))
        start--;
    return slice_from(head, start);
}

/* Describes a definition by the blocks of the directive's body that lie below its options. */
static void describe(const Page *page, const DocBlock *directive, XrefDefinition *definition)
{
    Slice text = body_of(page, directive);
    Slice line;
    while (slice_next(&text, '\n', &line) && slice_trim(line).length > 0)
        continue;
    if (text.length == 0)
        return;
    const DocBlock *blocks = page->doc.blocks.items;
    size_t first = (size_t)(directive - blocks);
    while (first < page->doc.blocks.count && blocks[first].written.data < text.data)
        first++;
    size_t end = first;
    while (end < page->doc.blocks.count && blocks[end].written.data < slice_end(text))
        end++;
    Doc doc = page->doc;
    doc.blocks.items += first;
    doc.blocks.count = end - first;
    doc_describe(&doc, text, definition);
}

static void read_description(Page *page, Domain domain, Slice kind, const DocBlock *directive)
{
    Citation citation = citation_of(page->arena, domain, kind, declared_name(directive->term));
    if (citation.domain == DOMAIN_NONE)
        return;
    Name scope = citation.is_module ? EMPTY_SLICE : outer_scope(page, domain);
    if (!name_is_qualified(citation.name) && !citation.is_module)
        scope = name_join(page->arena, scope, page->class_name);
    XrefDefinition definition = {
        .name =
            name_join(page->arena, name_join(page->arena, described_scope, scope), citation.name),
        .separator = domain == DOMAIN_PYTHON ? XREF_DOT : XREF_COLONS,
        .space = XREF_SPACE_TOPIC,
        .flags = XREF_DECLARATION,
        .kind = kind,
        .prototype = directive->term,
        .span = span_in_text(&page->position, citation.written),
    };
    describe(page, directive, &definition);
    xref_add_definition(page->builder, &definition);

    /* The page is stale too when the code that it describes changes, if there is any. */
    XrefReference code = citation_reference(&citation);
    code.flags = XREF_TENTATIVE;
    code.order = XREF_LISTED;
    code.scope = scope;
    code.using_count = 0;
    code.span = definition.span;
    xref_add_reference(page->builder, &code);
    page->cites_c |= domain != DOMAIN_PYTHON;
    enter(page, kind, &citation, body_of(page, directive));
}

static void read_directive(Page *page, const DocBlock *directive)
{
    Slice name = directive->tag;
    Domain domain = domain_of(&name, page->usual_domain);
    Name argument = word_is_among(directive->term, "None NULL nullptr 0")
                        ? EMPTY_SLICE
                        : name_parse(page->arena, directive->term);
    if (slice_is(name, "default-domain")) {
        Slice prefix = arena_format(page->arena, "%.*s:", SLICE_ARGUMENTS(argument));
        page->usual_domain = domain_of(&prefix, DOMAIN_PYTHON);
    } else if (slice_is(name, "currentmodule")) {
        page->module = argument;
    } else if (slice_is(name, "namespace")) {
        page->namespace_name = argument;
    } else if (slice_starts_with(name, SLICE("doxygen"))) {
        read_automatic(page, DOMAIN_CPP, slice_from(name, strlen("doxygen")), directive);
    } else if (slice_starts_with(name, SLICE("auto"))) {
        read_automatic(page, name.length == directive->tag.length ? DOMAIN_PYTHON : domain,
                       slice_from(name, strlen("auto")), directive);
    } else {
        read_description(page, domain, name, directive);
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Page page = {docstring_parse(source, source->text), source->scratch, builder,
                 .usual_domain = DOMAIN_PYTHON};
    const Doc *doc = &page.doc;
    page.position = (LineCounter){doc->text.data, 0, 1, 1};
    size_t next = 0;
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        if (page.class_end && block->written.data >= page.class_end)
            page.class_name = EMPTY_SLICE;
        if (block->tag.length > 0 && *block->written.data == '.')
            read_directive(&page, block);
        for (; doc_has_link_before(doc, next, slice_end(block->written)); next++) {
            const DocLink *link = &doc->links.items[next];
            Citation citation = citation_of_link(page.arena, link, page.usual_domain);
            if (link->role.length > 0)
                add_link(&page, &citation);
        }
    }
    /* So that a page about Python takes Python's names before their namesakes in other languages.
     */
    if (!page.cites_c)
        xref_builder_set_realm(builder, SLICE("python"));
}

const FrontEnd rst_front_end = {.version = 3, .extract = extract};

const Language rst_language = {
    .name = "rst",
    .family = "",
    .aliases = WORDS("restructuredtext"),
    .endings = WORDS("rst"),
    .front_end = &rst_front_end,
};
