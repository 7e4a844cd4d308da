/* The generated parsers that scripts/grammars fetches. A build may have to do without them. */
#ifndef XREF_LANG_CODE_TREE_SITTER_GRAMMARS_H
#define XREF_LANG_CODE_TREE_SITTER_GRAMMARS_H

#include <tree_sitter/api.h>

/* By the name that ends its `tree_sitter_` function. NULL if this build lacks it. */
const TSLanguage *grammar_named(const char *name);

/* For a FrontEnd. It also changes with the shared code, and when a build gains the grammars. */
#define SYNTAX_VERSION(own) ((own) << 16 | 1 << 1 | XREF_HAS_GRAMMARS)

#endif
