/* Cuts a `.cfg` schema into tokens. Each token carries the comments above and after it, from which
 * a definition gets its summary. */
#ifndef XREF_LANG_CODE_CFG_LEXER_H
#define XREF_LANG_CODE_CFG_LEXER_H

#include "base/array.h"

typedef enum {
    CFG_END,
    CFG_WORD, /* a name, a keyword or a number */
    CFG_STRING,
    CFG_OPEN_STRING, /* its line ends before it does */
    CFG_MARK,        /* `->`, `=>`, or any other one character */
} CfgTokenKind;

typedef struct {
    CfgTokenKind kind;
    Slice text;
    XrefSpan span;
    bool starts_line;
    Slice comment_above; /* whole lines that adjoin it */
    Slice comment_after; /* on its line, with no token between */
} CfgToken;

typedef ARRAY(CfgToken) CfgTokenArray;

/* The last is CFG_END, unless memory ran out. `text` is followed by a NUL. */
CfgTokenArray cfg_tokens_of(Arena *arena, Slice text);

#endif
