/* What the pages of a site offer to each other's links, and their ordinary links to each other.
 *
 * Each heading has an *anchor*, and with the plugin autorefs any page can link to it by that alone:
 * `[text][mixing-glazes]` leads to `## Mixing glazes`. Anchors lie in the space of files, which
 * other doc links do not see, so a heading never captures a link to code.
 *
 * MkDocs rewrites `[text](guide.md)` only if the file exists, so the page depends on that. */
#ifndef XREF_LANG_PAGES_MKDOCS_ADDRESSES_H
#define XREF_LANG_PAGES_MKDOCS_ADDRESSES_H

#include "lang/pages/mkdocs/site.h"

/* Adds both for a text from mkdocs_as_commonmark. */
void mkdocs_add_addresses(MkdocsPage *page, Slice text);

#endif
