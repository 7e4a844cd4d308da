/* Hands what a walk has recorded to the builder. */
#ifndef XREF_LANG_CODE_TREE_SITTER_REPORT_H
#define XREF_LANG_CODE_TREE_SITTER_REPORT_H

#include "lang/code/tree_sitter/reader.h"

void report_findings(Reader *reader);

#endif
