/* Gives C and C++ definitions their doc comments.
 *
 * A comment mostly describes the code beside it, which the parser has noted. But it can also name
 * other code, as `@fn drain` does, or describe a struct's members, as kernel-doc does. So comments
 * are attached only once all of the file's definitions are known. */
#ifndef XREF_LANG_CODE_C_DOCS_DOCS_H
#define XREF_LANG_CODE_C_DOCS_DOCS_H

#include "lang/code/c/docs/groups.h"
#include "lang/code/c/docs/strays.h"
#include "lang/comments/topics/join.h"

typedef struct {
    Parser *parser;
    XrefDefinition *file;
    Topics topics;
    EntityFinder entities;
    Groups groups;
    Strays strays;
} Documenter;

/* Gives entities the summaries of their Doxygen, Javadoc and kernel-doc comments, and adds the
 * comments' links. */
void attach_comments(Documenter *documenter);

#endif
