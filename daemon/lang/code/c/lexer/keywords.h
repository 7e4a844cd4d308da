/* Recognises the keywords of C and C++, with their GNU and Microsoft spellings. Every word is
 * looked up, so the lexer hashes a word as it reads it, and this finds the hash in a small
 * table. */
#ifndef XREF_LANG_CODE_C_LEXER_KEYWORDS_H
#define XREF_LANG_CODE_C_LEXER_KEYWORDS_H

#include "lang/code/c/lexer/token.h"

/* Folds one more byte into a word's hash, which starts from 0. */
static inline uint32_t word_hash_step(uint32_t hash, char byte)
{
    return hash * 33 + (unsigned char)byte;
}

/* Spreads a word's hash over a table of 2^bits slots. */
static inline uint32_t word_hash_slot(uint32_t hash, unsigned bits)
{
    return (hash * 0x9E3779B1U) >> (32 - bits);
}

/* Call it before keywords_classify. Any thread may, any number of times. */
void keywords_prepare(void);

/* Sets the kind of a word whose text and hash are set. */
void keywords_classify(Token *word);

#endif
