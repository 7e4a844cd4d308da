/* Finds the markup that can name code, in a page or a docstring. It passes over literal text, code
 * blocks, doctests and comments. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_MARKUP_H
#define XREF_LANG_COMMENTS_DOCSTRING_MARKUP_H

#include "base/slice.h"

typedef enum {
    MARKUP_ROLE,      /* :name:`argument` */
    MARKUP_DIRECTIVE, /* .. name:: argument */
    MARKUP_REFERENCE, /* [title][argument] or [argument][], as mkdocstrings has it */
} MarkupKind;

typedef struct {
    MarkupKind kind;
    Slice name;
    Slice argument;
    Slice block; /* the indented lines below a directive, which are searched too */
} Markup;

typedef struct {
    const char *start;
    const char *at;
    const char *end;
    bool is_at_line_start;
    bool opens_literal; /* the current line ends in `::` */
    size_t indent;      /* of the current line */
} MarkupFinder;

MarkupFinder markup_in(Slice text);

/* False when there is no more. */
bool markup_next(MarkupFinder *finder, Markup *markup);

#endif
