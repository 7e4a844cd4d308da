/* The front end for Markdown pages, which link to symbols with [`Name`], [text][Name] and `@ref
 * Name`.
 *
 * Markdown itself has no links to code, so these forms are what it leaves as plain text. md4c says
 * which bytes are such text, and only those are searched. The page is kept as a Doc that has
 * inlines and links but no blocks, since it is Markdown already.
 *
 * What MkDocs and its plugins add to Markdown is in lang/pages/mkdocs. */
#ifndef XREF_LANG_PAGES_MARKDOWN_MARKDOWN_H
#define XREF_LANG_PAGES_MARKDOWN_MARKDOWN_H

#include "lang/shared/source.h"

extern const FrontEnd markdown_front_end;

#endif
