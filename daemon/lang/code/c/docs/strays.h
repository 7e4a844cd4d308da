/* Keeps track of the Doxygen comments that give no symbol its summary, but are printed all the
 * same.
 *
 * Doxygen joins a `///` brief to the block below it, takes `///<` after a parameter for that
 * parameter's text, and documents friends and whatever a macro declares. xref attaches one comment
 * to a symbol. So the others, the *strays*, go into the `declaration` of the symbols around them,
 * where a change shows on the pages that print those. */
#ifndef XREF_LANG_CODE_C_DOCS_STRAYS_H
#define XREF_LANG_CODE_C_DOCS_STRAYS_H

#include "lang/code/c/parser/parser.h"

typedef struct {
    Parser *parser;
    XrefDefinition *file;
    ARRAY(Entity *) by_line; /* made when first needed */
} Strays;

/* Makes `text` a part of what is printed of the definition. */
void strays_amend(const Strays *strays, XrefDefinition *definition, Slice text);

/* Amends the entity beside a comment that describes none, and the class or the file around it. */
void strays_place(Strays *strays, const Comment *comment);

#endif
