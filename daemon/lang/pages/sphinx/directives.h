/* The directives that xref follows, a file for each family. */
#ifndef XREF_LANG_PAGES_SPHINX_DIRECTIVES_H
#define XREF_LANG_PAGES_SPHINX_DIRECTIVES_H

#include "lang/pages/sphinx/directive.h"

/* Hands the directive to its family. It may leave the page inside a class, for the body: the caller
 * reads that next, and then puts `class_name` back. */
void directive_follow(SphinxPage *page, const Directive *directive);

/* Each family returns false, having done nothing, if the directive is not one of its own. */
typedef bool DirectiveFamily(SphinxPage *page, const Directive *directive);

DirectiveFamily autodoc_follow; /* `automodule` and its kin */
DirectiveFamily breathe_follow; /* `doxygenclass` and its kin */
DirectiveFamily kernel_doc_follow;
DirectiveFamily description_follow; /* `py:function` and its kin, which describe code by hand */
DirectiveFamily includes_follow;    /* `include`, `literalinclude` and others that name a file */
DirectiveFamily terms_follow;       /* `glossary`, `option` and the like */
DirectiveFamily toctree_follow;

/* What follows is about the module that is cited, or the body is about the class. `kind` is a
 * directive's name without its domain, such as "class". */
void page_enter(SphinxPage *page, Slice kind, const Citation *citation);

#endif
