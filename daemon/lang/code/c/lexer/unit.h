/* Runs the lexer's steps over one file: it reads the tokens, follows the #if branches, tells C from
 * C++, and pairs the brackets. The result, a Unit, is what the parser reads. */
#ifndef XREF_LANG_CODE_C_LEXER_UNIT_H
#define XREF_LANG_CODE_C_LEXER_UNIT_H

#include "lang/code/c/lexer/lexer.h"
#include "lang/shared/source.h"

typedef struct {
    uint32_t first;   /* the index of its name among the directives' tokens; a run starts there */
    uint32_t comment; /* the index of its doc comment plus one, or 0 */
} Directive;

typedef struct {
    TokenArray code; /* one run */
    TokenArray directive_tokens;
    ARRAY(Directive) directives;
    CommentArray comments;
    Slice notice; /* about a limit that was passed, or empty */
    bool is_cpp;
    bool is_header;
    bool may_omit_tag_keywords; /* C++, or a header that could be either */
    Slice text;                 /* what all these point into: the source, with plain spaces */
} Unit;

/* False if there is no memory. */
bool unit_read(const Source *source, Unit *unit);

#endif
