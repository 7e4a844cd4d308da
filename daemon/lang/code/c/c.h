/* C and C++, read in one pass with no preprocessor, and their doc comments.
 *
 * lexer/ makes a run of tokens whose brackets pair, whatever the #if branches do. parser/ finds
 * definitions and references in it. docs/ gives the definitions their comments.
 */
#ifndef XREF_LANG_CODE_C_C_H
#define XREF_LANG_CODE_C_C_H

#include "lang/shared/source.h"

extern const FrontEnd c_front_end;

#endif
