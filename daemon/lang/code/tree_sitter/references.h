/* Turns settled uses into what the store takes: references, and the chains of their receivers. */
#ifndef XREF_LANG_CODE_TREE_SITTER_REFERENCES_H
#define XREF_LANG_CODE_TREE_SITTER_REFERENCES_H

#include "lang/code/tree_sitter/reader.h"

/* Both are false if the use is nothing that the store could resolve. A route has no receiver. */
bool make_reference(Reader *reader, Use *use, XrefReference *reference);
bool make_route(Reader *reader, Use *use, XrefReference *reference);

/* How the store finds the type of what the use stands for. It is empty for NULL. */
XrefChain chain_of(Reader *reader, Use *use);

#endif
