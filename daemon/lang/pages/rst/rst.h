/* Sphinx's pages, which link to Python, C and C++ through roles and directives. */
#ifndef XREF_LANG_PAGES_RST_RST_H
#define XREF_LANG_PAGES_RST_RST_H

#include "lang/shared/language.h"

extern const FrontEnd rst_front_end;

#endif
