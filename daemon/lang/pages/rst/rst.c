#include "lang/pages/rst/rst.h"

#include "lang/comments/docstring/domains.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/shared/summary.h"
#include "lang/shared/text.h"

typedef struct {
    Arena *arena;
    XrefBuilder *builder;
    Linker position; /* only to count lines */
    Domain usual_domain;
    bool cites_c;
    Name module;
    Name namespace_name;   /* of C and C++ */
    Name class_name;       /* within the module or the namespace */
    const char *class_end; /* of the directive's block */
} Page;

/* ---- Links ----------------------------------------------------------------------------------- */

static Name outer_scope(const Page *page, Domain domain)
{
    return domain == DOMAIN_PYTHON ? page->module : page->namespace_name;
}

/* `position` is a copy where links are added ahead of the search for markup. */
static void add_link(Page *page, Linker *position, const Citation *citation)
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
    reference.span = linker_span(position, citation->written);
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

/* The names after `:members:` and its kin. */
static void add_listed_members(Page *page, Linker position, Slice block)
{
    Slice line;
    bool in_list = false;
    while (slice_next(&block, '\n', &line) && (line = slice_trim(line)).length > 0) {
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
            add_link(page, &position, &member);
        }
    }
}

static void add_summarised(Page *page, Linker position, Slice block)
{
    Slice line;
    while (slice_next(&block, '\n', &line)) {
        Citation entry = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), slice_trim(line));
        add_link(page, &position, &entry);
    }
}

/* What follows in the block is about the module or the class. */
static void enter(Page *page, Slice kind, const Citation *citation, Slice block)
{
    if (citation->is_module) {
        page->module = citation->name;
    } else if (word_is_among(kind, "class exception struct union") && citation->name.length > 0) {
        bool spells_module =
            page->module.length > 0 && slice_equal(name_parent(citation->name), page->module);
        page->class_name = spells_module ? name_last(citation->name) : citation->name;
        page->class_end = block.data + block.length;
    }
}

/* `automodule` and its kin, and Breathe's `doxygenfunction` and its kin. */
static void read_automatic(Page *page, Domain domain, Slice kind, const Markup *markup)
{
    if (slice_is(kind, "summary")) {
        add_summarised(page, page->position, markup->block);
        return;
    }
    Citation citation = citation_of(page->arena, domain, kind, markup->argument);
    /* Sphinx must be able to import it, so it is hardly from outside. */
    citation.flags = (citation.flags & XREF_ANY_MODULE) | XREF_EXPLICIT;
    add_link(page, &page->position, &citation);
    enter(page, kind, &citation, markup->block);
    if (citation.domain == DOMAIN_PYTHON)
        add_listed_members(page, page->position, markup->block);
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

/* The text below the options. */
static Slice description_in(Slice block)
{
    Slice line;
    while (slice_next(&block, '\n', &line) && slice_trim(line).length > 0)
        continue;
    return block;
}

static void read_description(Page *page, Domain domain, Slice kind, const Markup *markup)
{
    Citation citation = citation_of(page->arena, domain, kind, declared_name(markup->argument));
    if (citation.domain == DOMAIN_NONE)
        return;
    Name scope = citation.is_module ? EMPTY_SLICE : outer_scope(page, domain);
    if (!name_is_qualified(citation.name) && !citation.is_module)
        scope = name_join(page->arena, scope, page->class_name);
    Slice description = description_in(markup->block);
    XrefDefinition definition = {
        .name =
            name_join(page->arena, name_join(page->arena, described_scope, scope), citation.name),
        .separator = domain == DOMAIN_PYTHON ? XREF_DOT : XREF_COLONS,
        .space = XREF_SPACE_TOPIC,
        .flags = XREF_DECLARATION,
        .kind = kind,
        .prototype = markup->argument,
        .summary = prose_summary(page->arena, description),
        .comment = description,
        .span = linker_span(&page->position, citation.written),
    };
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
    enter(page, kind, &citation, markup->block);
}

static void read_directive(Page *page, const Markup *markup)
{
    Slice name = markup->name;
    Domain domain = domain_of(&name, page->usual_domain);
    Name argument = word_is_among(markup->argument, "None NULL nullptr 0")
                        ? EMPTY_SLICE
                        : name_parse(page->arena, markup->argument);
    if (slice_is(name, "default-domain")) {
        Slice prefix = arena_format(page->arena, "%.*s:", SLICE_ARGUMENTS(argument));
        page->usual_domain = domain_of(&prefix, DOMAIN_PYTHON);
    } else if (slice_is(name, "currentmodule")) {
        page->module = argument;
    } else if (slice_is(name, "namespace")) {
        page->namespace_name = argument;
    } else if (slice_starts_with(name, SLICE("doxygen"))) {
        read_automatic(page, DOMAIN_CPP, slice_from(name, strlen("doxygen")), markup);
    } else if (slice_starts_with(name, SLICE("auto"))) {
        read_automatic(page, name.length == markup->name.length ? DOMAIN_PYTHON : domain,
                       slice_from(name, strlen("auto")), markup);
    } else {
        read_description(page, domain, name, markup);
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Page page = {.arena = source->scratch,
                 .builder = builder,
                 .position = {.cursor = source->text.data, .line = 1, .column = 1},
                 .usual_domain = DOMAIN_PYTHON};
    MarkupFinder finder = markup_in(source->text);
    Markup markup;
    while (markup_next(&finder, &markup)) {
        if (page.class_end && markup.name.data >= page.class_end)
            page.class_name = EMPTY_SLICE;
        if (markup.kind == MARKUP_DIRECTIVE) {
            read_directive(&page, &markup);
        } else if (markup.kind == MARKUP_ROLE) {
            Citation citation = citation_of_role(page.arena, &markup, page.usual_domain);
            add_link(&page, &page.position, &citation);
        }
    }
    /* So that a page about Python takes Python's names before their namesakes in other languages.
     */
    if (!page.cites_c)
        xref_builder_set_realm(builder, SLICE("python"));
}

const FrontEnd rst_front_end = {.version = 2, .extract = extract};

const Language rst_language = {
    .name = "rst",
    .family = "",
    .aliases = WORDS("restructuredtext"),
    .endings = WORDS("rst"),
    .front_end = &rst_front_end,
};
