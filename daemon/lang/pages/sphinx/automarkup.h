/* The links that Linux's `automarkup` extension makes of plain text: `kmalloc()`, `struct page` and
 * `Documentation/core-api/idr.rst`.
 *
 * A name becomes a link only if some page describes it, by hand or through `kernel-doc`. So these
 * look among the descriptions alone, never at the code, and are never broken. */
#ifndef XREF_LANG_PAGES_SPHINX_AUTOMARKUP_H
#define XREF_LANG_PAGES_SPHINX_AUTOMARKUP_H

#include "lang/pages/sphinx/page.h"

/* Adds the links in some prose of the page's source, unless the project lacks the extension. */
void automarkup_read(SphinxPage *page, Slice text);

/* Adds one such link, whether or not the project has the extension. */
void link_to_c_description(SphinxPage *page, Slice identifier, XrefSpan span);

#endif
