/* Splits XPIDL or WebIDL into tokens. It drops the preprocessor's lines, all but `#include`, and
 * the C++ that XPIDL passes on between `%{` and `%}`. */
#ifndef XREF_LANG_CODE_IDL_LEXER_H
#define XREF_LANG_CODE_IDL_LEXER_H

#include "base/array.h"

typedef enum {
    IDL_END,
    IDL_WORD, /* a name, a keyword or a number */
    IDL_STRING,
    IDL_MARK, /* one byte of punctuation */
} IdlTokenKind;

typedef struct {
    IdlTokenKind kind;
    Slice text; /* a string's has its quotes */
    XrefSpan span;
    bool starts_line;
    Slice comment; /* the block or the run of lines just above it, with its markers */
    uint32_t comment_line;
} IdlToken;

typedef ARRAY(IdlToken) IdlTokenArray;

typedef struct {
    IdlTokenArray tokens;   /* the last is an IDL_END, unless the arena has failed */
    IdlTokenArray includes; /* the string of each `#include` */
    bool is_xpidl;          /* it has something that WebIDL does not */
} IdlText;

IdlText idl_split(Arena *arena, Slice text);

#endif
