/* Markdown pages, which link to symbols with [`Name`], [text][Name] and `@ref Name`. */
#ifndef XREF_LANG_PAGES_MARKDOWN_MARKDOWN_H
#define XREF_LANG_PAGES_MARKDOWN_MARKDOWN_H

#include "lang/shared/source.h"

extern const FrontEnd markdown_front_end;

#endif
