/* Finds the directives, roles, labels and section titles in reStructuredText. The docstring parser
 * splits it into blocks. */
#ifndef XREF_LANG_PAGES_SPHINX_RST_SYNTAX_H
#define XREF_LANG_PAGES_SPHINX_RST_SYNTAX_H

#include "lang/pages/sphinx/page.h"

SyntaxReader rst_read;

#endif
