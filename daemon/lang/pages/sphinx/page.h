/* A Sphinx page while it is being read, whether it is written in reStructuredText or in MyST.
 *
 * A page is read from the top, since what a name means depends on what came before it: after
 * `.. currentmodule:: pump` the role :func:`drain` means `pump.drain`. A text that the page
 * includes is read in its place, with the same state. */
#ifndef XREF_LANG_PAGES_SPHINX_PAGE_H
#define XREF_LANG_PAGES_SPHINX_PAGE_H

#include "lang/comments/docstring/domains.h"
#include "lang/shared/positions.h"

typedef struct SphinxPage SphinxPage;

/* Reads a part of the text of the page's `source`, in one syntax. */
typedef void SyntaxReader(SphinxPage *page, Slice text);

struct SphinxPage {
    Slice path;           /* of the page itself */
    const Source *source; /* the page, or the file that it is including just now */
    Arena *arena;
    XrefBuilder *builder;

    Domain usual_domain;
    Name module;
    Name namespace_name; /* of C and C++ */
    Name class_name;     /* within the module or the namespace */
    bool cites_c;        /* set it on adding a reference to C or C++ */

    LineCounter position;
    unsigned include_depth;
    XrefSpan include_span; /* of the page's own directive that is including a text */
};

SphinxPage page_open(const Source *source, XrefBuilder *builder);

/* Where a part of the source's text is. What an included text holds is all at the directive that
 * includes it. */
XrefSpan page_span(SphinxPage *page, Slice part);

/* The current module, or the current namespace of C and C++. */
Name page_outer_scope(const SphinxPage *page, Domain domain);

/* A reference to what is cited, from the current scope. The citation must have a domain. */
XrefReference page_reference(SphinxPage *page, const Citation *citation);

/* Adds that reference with these XREF_SHOWS_* flags, unless the citation names nothing. */
void page_cite(SphinxPage *page, const Citation *citation, unsigned shows);

/* Reads `part` of the `text` of the file at `path` as if it stood where `directive` is written.
 * The caller has the text from source_read_input, and tells xref_add_input what is shown. */
void page_read_included(SphinxPage *page, Slice directive, Slice path, Slice text, Slice part,
                        SyntaxReader *read);

#endif
