/* What the highlighter needs to know of a language, besides its comments. */
#ifndef XREF_DESCRIBE_HIGHLIGHT_RULES_H
#define XREF_DESCRIBE_HIGHLIGHT_RULES_H

#include "lang/shared/language.h"

enum {
    SYNTAX_ANY_CASE = 1 << 0,        /* in keywords */
    SYNTAX_DIRECTIVES = 1 << 1,      /* a `#word` at the start of a line */
    SYNTAX_TRIPLE_QUOTES = 1 << 2,   /* which open a string of many lines */
    SYNTAX_REGEXES = 1 << 3,         /* between slashes, where a value is due */
    SYNTAX_SPACED_COMMENTS = 1 << 4, /* the marker counts only at the start of a word */
    SYNTAX_NO_ESCAPES = 1 << 5,      /* a backslash in a string is just that */
    SYNTAX_RAW_STRINGS = 1 << 6,     /* R"x(...)x" and r#"..."# */
};

typedef struct {
    const char *language;
    const char *quotes;      /* these open a string that ends with its line */
    const char *long_quotes; /* and these one that may not */
    unsigned flags;
    const char *keywords; /* with a space between each two */
} Syntax;

/* Never NULL. */
const Syntax *syntax_of(const Language *language);

#endif
