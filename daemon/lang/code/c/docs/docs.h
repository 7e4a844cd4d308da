/* Joins comments to the definitions that they describe. */
#ifndef XREF_LANG_CODE_C_DOCS_DOCS_H
#define XREF_LANG_CODE_C_DOCS_DOCS_H

#include "lang/code/c/parser/parser.h"
#include "lang/comments/topics/join.h"

typedef struct {
    Parser *parser;
    XrefDefinition *file;
    Topics topics;
    EntityFinder entities;
} Documenter;

/* Gives entities the summaries of their Doxygen, Javadoc and kernel-doc comments, and adds the
 * comments' links. */
void attach_comments(Documenter *documenter);

#endif
