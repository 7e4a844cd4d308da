/* Linux's `kernel-doc` directive, which prints comments from one source file.
 *
 * What it prints follows from that file's text alone, so the file is an input of the page, and the
 * printed comments and declarations are the part that is shown. The page describes each symbol, as
 * the `c:function` or `c:struct` that the directive expands to would. */
#include "base/path.h"
#include "lang/pages/sphinx/automarkup.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/kernel_comments.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/pages/sphinx/rst_syntax.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

typedef enum { PRINTS_ALL, PRINTS_SYMBOLS, PRINTS_NAMED, PRINTS_EXPORTED, PRINTS_INTERNAL } Choice;

typedef struct {
    SphinxPage *page;
    const Directive *directive;
    Slice source_tree; /* the folder that the directive's paths start at */
    Slice path;
    Choice choice;
    Map named;    /* each to where the directive writes it */
    Map withheld; /* likewise */
    Map exports;
    bool has_unseen_exports;
} Printer;

/* ---- What is printed ------------------------------------------------------------------------- */

static bool take_word(Slice *rest, Slice *word)
{
    *rest = slice_trim(*rest);
    *word = slice_between(rest->data, skip_to_space(rest->data, slice_end(*rest)));
    *rest = slice_from(*rest, word->length);
    return word->length > 0;
}

static void add_name(Map *names, Slice name)
{
    MapEntry *entry = map_add(names, name);
    if (entry)
        entry->pointer = (void *)name.data;
}

static void add_names(Map *names, Slice words)
{
    for (Slice word; take_word(&words, &word);)
        add_name(names, word);
}

/* `:export:` and `:internal:` may name more files that export the symbols. */
static void read_exports(Printer *printer, Slice text, Slice more_files)
{
    SphinxPage *page = printer->page;
    kernel_exports_read(text, &printer->exports);
    for (Slice file; take_word(&more_files, &file);) {
        Slice path = path_resolve(page->arena, printer->source_tree, file);
        if (strpbrk(arena_copy(page->arena, file).data, "*?[")) {
            printer->has_unseen_exports = true;
            xref_add_notice(page->builder,
                            arena_format(page->arena,
                                         "xref cannot see which symbols %.*s export; name each "
                                         "file, or touch the page when that changes",
                                         SLICE_ARGUMENTS(file)));
        } else if (source_read_input(page->source, path, &text) == INPUT_TEXT) {
            kernel_exports_read(text, &printer->exports);
        }
    }
}

static void read_options(Printer *printer, Slice text)
{
    const Directive *directive = printer->directive;
    Slice value;
    if (directive_option(directive, "no-identifiers", &value))
        add_names(&printer->withheld, value);

    bool is_export = directive_option(directive, "export", &value);
    if (is_export || directive_option(directive, "internal", &value)) {
        printer->choice = is_export ? PRINTS_EXPORTED : PRINTS_INTERNAL;
        read_exports(printer, text, value);
    } else if (directive_option(directive, "doc", &value)) {
        printer->choice = PRINTS_NAMED;
        add_name(&printer->named, value);
    } else if (directive_option(directive, "functions", &value) ||
               directive_option(directive, "identifiers", &value)) {
        printer->choice = value.length > 0 ? PRINTS_NAMED : PRINTS_SYMBOLS;
        add_names(&printer->named, value);
    }
}

static KernelExport export_of(const Printer *printer, const KernelComment *comment)
{
    const MapEntry *entry = map_find(&printer->exports, comment->name);
    if (entry)
        return (KernelExport)entry->number;
    return printer->has_unseen_exports ? PERHAPS_EXPORTED : NOT_EXPORTED;
}

static bool is_printed(const Printer *printer, const KernelComment *comment)
{
    if (map_find(&printer->withheld, comment->name))
        return false;
    bool is_symbol = !slice_is(comment->kind, "DOC");
    switch (printer->choice) {
    case PRINTS_SYMBOLS:
        return is_symbol;
    case PRINTS_NAMED:
        return map_find(&printer->named, comment->name) != NULL;
    case PRINTS_EXPORTED:
        return is_symbol && export_of(printer, comment) != NOT_EXPORTED;
    case PRINTS_INTERNAL:
        return is_symbol &&
               (!slice_is(comment->kind, "function") || export_of(printer, comment) != EXPORTED);
    default:
        return true;
    }
}

/* ---- Descriptions and links ------------------------------------------------------------------ */

/* At its name among the options, or else at the file's. */
static XrefSpan span_of(const Printer *printer, const KernelComment *comment)
{
    const MapEntry *named = map_find(&printer->named, comment->name);
    return page_span(printer->page, named ? (Slice){named->pointer, comment->name.length}
                                          : printer->directive->argument);
}

static void describe(SphinxPage *page, const KernelComment *comment, XrefSpan span)
{
    bool is_tag = word_is_among(comment->kind, "struct union enum");
    Name scope = name_join(page->arena, described_scope, page->namespace_name);
    Slice prototype = comment->declaration;
    prototype = slice_trim(slice_head(prototype, strcspn(prototype.data, "{")));
    xref_add_definition(page->builder,
                        &(XrefDefinition){.name = name_join(page->arena, scope, comment->name),
                                          .separator = XREF_COLONS,
                                          .space = is_tag ? SPACE_TAG : SPACE_ORDINARY,
                                          .flags = XREF_DECLARATION,
                                          .kind = comment->kind,
                                          .prototype = prototype,
                                          .summary = comment->summary,
                                          .span = span});
    outline_add_object(page, comment->name);

    /* A role leads to the code, whose address is now this page. */
    unsigned spaces =
        is_tag ? SEES_TAGS | SEES_TYPEDEF_TAGS : SEES_ORDINARY | SEES_MACROS | SEES_FUNCTION_MACROS;
    xref_add_reference(page->builder, &(XrefReference){.name = comment->name,
                                                       .type = XREF_TEXT,
                                                       .order = XREF_ABSOLUTE,
                                                       .flags = XREF_TENTATIVE,
                                                       .spaces = spaces,
                                                       .shows = XREF_DESCRIBES,
                                                       .span = span});
}

/* Sphinx links the types in a function's signature. A type is followed by a declarator. */
static void link_types(SphinxPage *page, Slice prototype, XrefSpan span)
{
    for (const char *at = prototype.data; *at; at = is_word_byte(*at) ? skip_word(at) : at + 1) {
        Slice word = slice_between(at, skip_word(at));
        const char *next = skip_blanks(slice_end(word));
        if (word.length > 0 && (is_word_byte(*next) || *next == '*' ||
                                text_starts_with(next, "(*") || slice_ends_with(word, SLICE("_t"))))
            link_to_c_description(page, word, span);
    }
}

/* `&name`, `&name->member` and `&struct name` */
static void link_marked_types(SphinxPage *page, Slice text, XrefSpan span)
{
    for (const char *at = text.data; (at = strchr(at, '&')); at++) {
        Slice word = word_from(at + 1);
        if (word_is_among(word, "struct union enum typedef"))
            word = word_from(skip_spaces(slice_end(word)));
        link_to_c_description(page, word, span);
    }
}

static void print_comment(const Printer *printer, const KernelComment *comment)
{
    SphinxPage *page = printer->page;
    XrefSpan span = span_of(printer, comment);
    xref_add_input(page->builder, printer->path, comment->text);
    xref_add_input(page->builder, printer->path, comment->declaration);
    if (export_of(printer, comment) == PERHAPS_EXPORTED)
        xref_add_input(page->builder, printer->path, comment->name);

    if (comment->is_declared)
        describe(page, comment, span);
    if (slice_is(comment->kind, "function") && !slice_starts_with(comment->declaration, SLICE("#")))
        link_types(page, comment->declaration, span);
    link_marked_types(page, comment->text, span);
}

/* ---- The directive --------------------------------------------------------------------------- */

/* conf.py computes `kerneldoc_srctree`. It is taken to be the outermost folder above the page that
 * has the file. */
static bool open_source(Printer *printer, Slice written, Slice *text)
{
    SphinxPage *page = printer->page;
    for (size_t length = 0; length < page->path.length; length++) {
        if (length > 0 && page->path.data[length] != '/')
            continue;
        printer->source_tree = slice_head(page->path, length);
        printer->path = path_resolve(page->arena, printer->source_tree, written);
        if (source_read_input(page->source, printer->path, text) == INPUT_TEXT)
            return true;
    }
    return false;
}

bool kernel_doc_follow(SphinxPage *page, const Directive *directive)
{
    if (!slice_is(directive->name, "kernel-doc"))
        return false;
    Printer printer = {page, directive, .named = map_on(page->arena),
                       .withheld = map_on(page->arena), .exports = map_on(page->arena)};
    Slice arguments = directive->argument;
    Slice file;
    Slice text;
    if (!take_word(&arguments, &file) || !open_source(&printer, file, &text))
        return true;
    page->cites_c = true;
    read_options(&printer, text);
    /* The page says so if the file is missing, even where it would print nothing of it. */
    xref_add_input(page->builder, printer.path, file);

    Buffer texts = buffer_on(page->arena);
    KernelCommentArray comments = kernel_comments_read(page->arena, text);
    for (size_t i = 0; i < comments.count; i++) {
        if (!is_printed(&printer, &comments.items[i]))
            continue;
        print_comment(&printer, &comments.items[i]);
        buffer_append(&texts, comments.items[i].text);
    }
    /* The comments are reStructuredText, with roles, labels and titles of their own. */
    text = buffer_slice(&texts);
    page_read_included(page, file, printer.path, text, text, rst_read);
    return true;
}
