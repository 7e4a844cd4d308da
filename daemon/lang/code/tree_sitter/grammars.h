/* A grammar is a parser that tree-sitter generated. scripts/grammars fetches and compiles those
 * that the languages pin. It needs a network, so xrefd must also build without any of them. */
#ifndef XREF_LANG_CODE_TREE_SITTER_GRAMMARS_H
#define XREF_LANG_CODE_TREE_SITTER_GRAMMARS_H

#include <tree_sitter/api.h>

#include "lang/shared/language.h"

/* The `grammars` of a Language. A build without grammars drops the list, and so links. */
#if XREF_HAS_GRAMMARS
#define GRAMMARS(...) ((const Grammar[]){__VA_ARGS__, {0}})
#else
#define GRAMMARS(...) NULL
#endif

/* The `version` of a FrontEnd on tree-sitter. It also changes with the shared code, and when a
 * build gains the grammars, so that the files are then read again. */
#define SYNTAX_VERSION(own) ((own) << 16 | 2 << 1 | XREF_HAS_GRAMMARS)

/* NULL if the language, or this build, has no grammar for the file. */
const TSLanguage *grammar_for(const Language *language, Slice path);

#endif
