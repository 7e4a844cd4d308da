/* Gives Searchfox's raw symbols to what xref found by itself. docs/searchfox.md lists the forms. */
#ifndef XREF_DESCRIBE_RAW_SYMBOLS_H
#define XREF_DESCRIBE_RAW_SYMBOLS_H

#include "base/arena.h"
#include "base/slice.h"

typedef enum { SPELLING_PLAIN, SPELLING_C, SPELLING_JAVASCRIPT } Spelling;

/* A symbol that has a raw symbol already keeps that. */
Slice raw_symbol(Arena *arena, Spelling spelling, const XrefSymbol *symbol);

bool kind_is_type(Slice kind);

#endif
