/* A Sphinx page while it is being read, whether it is written in reStructuredText or in MyST.
 *
 * A page is read from the top, since what a name means depends on what came before it: after
 * `.. currentmodule:: pump` the role :func:`drain` means `pump.drain`. A text that the page
 * includes is read in its place, with the same state. */
#ifndef XREF_LANG_PAGES_SPHINX_PAGE_H
#define XREF_LANG_PAGES_SPHINX_PAGE_H

#include "lang/comments/docstring/domains.h"
#include "lang/comments/docstring/places.h"
#include "lang/shared/positions.h"

typedef struct SphinxPage SphinxPage;

/* Reads a part of the text of the page's `source`, in one syntax. */
typedef void SyntaxReader(SphinxPage *page, Slice text);

/* A section whose end has not been read yet. */
typedef struct {
    XrefDefinition definition;
    unsigned level;
    Buffer lines; /* that a table of contents prints directly below its title */
} OpenSection;

/* The state of outline.h. */
typedef struct {
    Slice title;
    ARRAY(OpenSection) sections;  /* the outermost first */
    ARRAY(XrefDefinition) labels; /* that wait for a title */
    Map anchors;                  /* how many sections have each */
    Buffer entries;               /* of all the page's tables of contents */
} Outline;

/* What the options of `include` say about the MyST that is being read. */
typedef struct {
    unsigned heading_offset;
    Slice relative_prefix; /* a link that starts with it starts at `relative_folder` */
    Slice relative_folder;
} MystOptions;

struct SphinxPage {
    Slice path;           /* of the page itself */
    const Source *source; /* the page, or the file that it is including just now */
    Arena *arena;
    XrefBuilder *builder;

    Slice settings; /* for conf_setting */
    Slice project_folder;
    Whence whence;
    Name document;
    bool is_document; /* false for Markdown that no conf.py reads */
    bool defines_project;

    Domain usual_domain;
    Slice default_role;
    Name module;
    Name namespace_name; /* of C and C++ */
    Name class_name;     /* within the module or the namespace */
    bool cites_c;        /* set it on adding a reference to C or C++ */
    bool cites_python;
    SliceArray pushed_namespaces;

    Outline outline;
    /* While a directive is followed, the section below which a table of contents lists what it
     * describes. Empty if none would. */
    Name listed_in;
    Map title_styles; /* of reStructuredText, in the order of their levels */
    MystOptions myst;

    LineCounter position;
    SliceArray including; /* the paths of the texts that are being included, the outermost first */
    unsigned include_count;
    XrefSpan include_span; /* of the page's own directive that is including a text */
};

/* The source's `surroundings` are from conf_survey_pages. End the page with outline_close. */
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

/* Adds the references of a role, of whatever domain. Its text lies in the source. */
void page_cite_role(SphinxPage *page, DocLink link);

/* The flags for a label or a description. A file that is only there to be included defines it too,
 * as a declaration, so that links prefer the page that includes it. */
unsigned page_definition_flags(const SphinxPage *page);

/* Reads `part` of the `text` of the file at `path` as if it stood where `directive` is written.
 * The caller has the text from source_read_input, and tells xref_add_input what is shown. */
void page_read_included(SphinxPage *page, Slice directive, Slice path, Slice text, Slice part,
                        SyntaxReader *read);

#endif
