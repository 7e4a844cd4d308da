/* A `.h` file may be C or C++, and that matters: `class` and `new` are ordinary names in C. This
 * decides which language a file is in, and whether it is a header. */
#ifndef XREF_LANG_CODE_C_LEXER_DIALECT_H
#define XREF_LANG_CODE_C_LEXER_DIALECT_H

#include "lang/code/c/lexer/unit.h"

/* Decides by the file's ending or, where that leaves it open, by its tokens. In C, the keywords of
 * C++ become plain names. */
void dialect_settle(Slice path, Unit *unit);

#endif
