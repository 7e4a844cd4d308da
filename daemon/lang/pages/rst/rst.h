/* The front end for Sphinx's pages in reStructuredText. lang/pages/sphinx does the reading. */
#ifndef XREF_LANG_PAGES_RST_RST_H
#define XREF_LANG_PAGES_RST_RST_H

#include "lang/shared/language.h"

extern const FrontEnd rst_front_end;

#endif
