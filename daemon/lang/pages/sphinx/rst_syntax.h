/* Finds the directives and roles in reStructuredText, which the docstring parser splits into
 * blocks. */
#ifndef XREF_LANG_PAGES_SPHINX_RST_SYNTAX_H
#define XREF_LANG_PAGES_SPHINX_RST_SYNTAX_H

#include "lang/pages/sphinx/page.h"

SyntaxReader rst_read;

#endif
