/* Finds the directives, roles, labels, headings and links in MyST, which is Markdown for Sphinx.
 *
 * A directive is a fenced block whose body is MyST again, and a CommonMark parser would hand that
 * back as code, with no positions. So this goes by lines. */
#ifndef XREF_LANG_PAGES_SPHINX_MYST_SYNTAX_H
#define XREF_LANG_PAGES_SPHINX_MYST_SYNTAX_H

#include "lang/pages/sphinx/page.h"

SyntaxReader myst_read;

/* Reads a whole Markdown file, whose `surroundings` are from conf_survey_pages. Its headings and
 * its ordinary links count only in a project that reads Markdown. */
void myst_extract(const Source *source, XrefBuilder *builder);

#endif
