/* Turns a file's bytes into the one form of text that the rest of xrefd sees: UTF-8 with LF line
 * ends, no byte-order mark, no NUL inside and a NUL after it. */
#ifndef XREF_INPUT_TEXT_H
#define XREF_INPUT_TEXT_H

#include "base/arena.h"

typedef enum {
    DECODED_SURELY,
    DECODED_BY_GUESS, /* as Windows-1252, though it does not look like that */
    DECODED_BADLY,    /* by `encoding`, which some of its bytes do not fit */
    DECODED_NOTHING,  /* it is binary */
} Decoded;

/* UTF-8, UTF-16 and UTF-32 are known by their bytes. Anything else is read in `encoding`, or as
 * Windows-1252 if that is NULL. A NUL must follow `bytes`. */
Decoded decode_text_file(Arena *arena, Slice bytes, const char *encoding, Slice *text);

/* The name that decode_text_file takes for one that a user wrote, or NULL if there is no such. */
const char *encoding_named(Arena *arena, Slice written);

#endif
