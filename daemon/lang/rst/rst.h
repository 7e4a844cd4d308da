/* Sphinx's pages, which link to Python, C and C++ through roles and directives. */
#ifndef XREF_LANG_RST_H
#define XREF_LANG_RST_H

#include "lang/source.h"

extern const FrontEnd rst_front_end;

#endif
