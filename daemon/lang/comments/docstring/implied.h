/* Finds the links that Sphinx makes though no role asks for them.
 *
 * The types in `:raises Empty:`, `:rtype: Tank` and Google's `size (Volume): ...` are links. So is
 * a `name` in single backticks, if conf.py sets `default_role`. Either may as well be mere text, so
 * they are XREF_TENTATIVE. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_IMPLIED_H
#define XREF_LANG_COMMENTS_DOCSTRING_IMPLIED_H

#include "lang/shared/doc.h"

typedef ARRAY(DocLink) DocLinkArray;

/* The role of a link in single backticks. The caller puts the default role in its place. */
extern const Slice default_role_mark;

/* The Doc's own links and the implied ones, in text order. */
DocLinkArray links_with_implied(const Doc *doc);

/* Adds a link for each dotted name in `text` whose last identifier has a capital, as a class's has.
 * What is in backticks is passed over. */
void links_add_types(Arena *arena, DocLinkArray *links, Slice text);

#endif
