/* The last step of reading a file: it turns the symbols and uses that the walk has recorded into
 * definitions and references, and adds them to the builder. Locals are left out. */
#ifndef XREF_LANG_CODE_TREE_SITTER_REPORT_H
#define XREF_LANG_CODE_TREE_SITTER_REPORT_H

#include "lang/code/tree_sitter/reader.h"

void report_findings(Reader *reader);

#endif
