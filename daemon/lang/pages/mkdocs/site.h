/* A Markdown page as MkDocs sees it.
 *
 * A page belongs to a *site* if it lies in the `docs_dir` of the nearest mkdocs.yml above it. That
 * file says what `:::` prints and where snippets are. Any other page may still be built by MkDocs,
 * from a file that xref does not know, so all its settings are unknown. */
#ifndef XREF_LANG_PAGES_MKDOCS_SITE_H
#define XREF_LANG_PAGES_MKDOCS_SITE_H

#include "lang/pages/mkdocs/flat_yaml.h"
#include "lang/shared/positions.h"

#define MKDOCSTRINGS_SETTINGS "plugins.mkdocstrings"
#define SNIPPETS_SETTINGS "markdown_extensions.pymdownx.snippets"

typedef struct {
    const Source *source; /* of the page itself, even while a snippet is being read */
    Arena *arena;
    XrefBuilder *builder;

    bool is_in_site;
    Slice site_folder; /* where mkdocs.yml is */
    FlatYaml settings; /* those at the two paths above */

    Map anchors;            /* that it defines */
    Map snippets;           /* that it has included */
    unsigned snippet_depth; /* 0 in its own text */
    XrefSpan snippet_span;  /* of its own line that is including a snippet */
} MkdocsPage;

/* The `survey` of the Markdown front end. */
Slice mkdocs_survey(Survey *survey, Slice folder);

MkdocsPage mkdocs_page_open(const Source *source, XrefBuilder *builder);

/* Where a part of the counter's text is. All that a snippet holds is at the line that includes it.
 */
XrefSpan mkdocs_span(const MkdocsPage *page, LineCounter *counter, Slice part);

/* The text for a CommonMark parser, which would take the indented body of `!!! note` or of
 * `=== "Tab"` for code. Such a line becomes a list's item, and no byte moves. */
Slice mkdocs_as_commonmark(const MkdocsPage *page, Slice text);

#endif
