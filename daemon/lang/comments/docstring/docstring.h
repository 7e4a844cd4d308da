/* The parser of Python's docstrings and of Sphinx's pages, which are both reStructuredText.
 *
 * Docstrings in the wild also use Google's `Args:` sections, Markdown's fences and the links of
 * mkdocstrings, and nothing says which, so all of those are read too.
 *
 * A directive, `.. name:: argument`, is a block with that tag and term. Its indented body follows
 * as ordinary blocks. A link is written as the argument of its role, such as "py:meth"; one of
 * mkdocstrings has no role. What a link names depends on the page's default domain, so the parser
 * leaves that to domains.h. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_DOCSTRING_H
#define XREF_LANG_COMMENTS_DOCSTRING_DOCSTRING_H

#include "lang/shared/doc.h"

/* `text` is a page, or what lies between the quotes of a docstring. */
Doc docstring_parse(const Source *source, Slice text);

/* For a run of the `#:` comments that Sphinx reads as a variable's docstring. */
Doc docstring_parse_comments(const Source *source, Slice comments);

#endif
