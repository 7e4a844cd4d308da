/* Cuts the part of a file that `include` or `literalinclude` names. Where a mark is not found, the
 * cut is not made, so the page depends on more. */
#ifndef XREF_LANG_PAGES_SPHINX_EXCERPT_H
#define XREF_LANG_PAGES_SPHINX_EXCERPT_H

#include "lang/pages/sphinx/directive.h"

/* The result lies within the text. */
Slice excerpt_for_include(const Directive *directive, Slice text);

/* All that the page shows, with the number of the first line if that is shown too. */
Slice excerpt_for_literalinclude(Arena *arena, const Directive *directive, Slice text);

#endif
