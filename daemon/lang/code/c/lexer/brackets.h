/* The parser steps over a bracketed group in one move, so every bracket must know its partner. In
 * half-typed code some have none. This module pairs the brackets, and uses the indentation to guess
 * where a brace is missing or extra. */
#ifndef XREF_LANG_CODE_C_LEXER_BRACKETS_H
#define XREF_LANG_CODE_C_LEXER_BRACKETS_H

#include "lang/code/c/lexer/token.h"

/* Pairs the brackets of the run that starts at `first`. One with no partner becomes TOKEN_OTHER. */
void brackets_pair(Token *first);

/* If the braces of a file's code do not pair, adds and drops some as its indentation suggests. With
 * `is_suspect` it also looks for a missing `}` and an extra one that cancel out. Call it before
 * brackets_pair. */
void braces_mend(Arena *arena, TokenArray *code, bool is_suspect);

#endif
