/* Defines what other pages can link to or list: the page's document, its sections and its labels.
 * lang/comments/docstring/places.h shows their names, and XREF_SHOWS_CONTENTS what a table of
 * contents makes of them. */
#ifndef XREF_LANG_PAGES_SPHINX_OUTLINE_H
#define XREF_LANG_PAGES_SPHINX_OUTLINE_H

#include "lang/pages/sphinx/page.h"

/* Opens a section, and closes those that are not of a lower level. */
void outline_add_section(SphinxPage *page, unsigned level, Slice title);

/* The name of the innermost section that is open, or else of the document. */
Name outline_current(const SphinxPage *page);

/* These two note a line that another page's table of contents prints below the current section's
 * title: the name of a symbol that is described there, or an entry of a table of its own. */
void outline_add_object(SphinxPage *page, Slice name);
void outline_add_entry(SphinxPage *page, Slice entry);

/* A label takes its title from what follows it. So it waits, until the reader of the syntax meets
 * that and settles it. The title may be empty. */
void outline_add_label(SphinxPage *page, Slice name);
void outline_settle_labels(SphinxPage *page, Slice title);

/* Defines a term of a glossary, or the like. `sort` is the role that links to it. */
void outline_add_term(SphinxPage *page, Slice sort, Slice name);

/* Ends the page. */
void outline_close(SphinxPage *page);

#endif
