/* Colours source text for the site. One small scanner serves every language: it tells comments,
 * strings, numbers and keywords apart by the rules in the language's descriptor. */
#ifndef XREF_DESCRIBE_HIGHLIGHT_H
#define XREF_DESCRIBE_HIGHLIGHT_H

#include "lang/shared/language.h"

/* One letter for each byte of `text`, which a NUL must follow: `c` in a comment, `s` in a string,
 * `n` in a number, `k` in a keyword, `p` in a directive, and otherwise a space. */
Slice highlight(Arena *arena, const Language *language, Slice text);

#endif
