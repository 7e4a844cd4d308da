/* The roles and links within a paragraph of MyST. */
#ifndef XREF_LANG_PAGES_SPHINX_MYST_INLINES_H
#define XREF_LANG_PAGES_SPHINX_MYST_INLINES_H

#include "lang/pages/sphinx/page.h"

SyntaxReader myst_read_inlines;

/* The name in the `{name}` at `at`, which may have a domain. Empty if there is none. */
Slice myst_braced_name(const char *at);

#endif
