/* Pairs brackets, and mends those that do not pair. */
#ifndef XREF_LANG_CODE_C_LEXER_BRACKETS_H
#define XREF_LANG_CODE_C_LEXER_BRACKETS_H

#include "lang/code/c/lexer/token.h"

/* Pairs the brackets of the run that starts at `first`. One with no partner becomes TOKEN_OTHER. */
void brackets_pair(Token *first);

/* If the braces of a file's code do not pair, adds and drops some as its indentation suggests.
 * With `is_suspect` it does so even where faults cancel out. Call it before brackets_pair. */
void braces_mend(Arena *arena, TokenArray *code, bool is_suspect);

#endif
