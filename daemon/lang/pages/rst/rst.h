/* The front end for Sphinx's pages, which link to Python, C and C++ through roles and directives.
 *
 * The docstring parser reads the page. This goes through its blocks in order and keeps the current
 * module, namespace and class, since after `.. currentmodule:: pump` the role :func:`drain` means
 * `pump.drain`. A directive that describes code by hand also defines a symbol. */
#ifndef XREF_LANG_PAGES_RST_RST_H
#define XREF_LANG_PAGES_RST_RST_H

#include "lang/shared/language.h"

extern const FrontEnd rst_front_end;

#endif
