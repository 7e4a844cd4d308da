/* Cuts C or C++ text into tokens, and notes the doc comments between them. It stops at each
 * preprocessor directive, so that the caller can keep the directives' tokens apart from the
 * code's. */
#ifndef XREF_LANG_CODE_C_LEXER_LEXER_H
#define XREF_LANG_CODE_C_LEXER_LEXER_H

#include "lang/code/c/lexer/token.h"

/* A doc comment: one block, or a run of lines. */
typedef struct {
    Slice text; /* with its markers */
    uint32_t line;
    uint32_t column;
    uint32_t last_line;
    bool is_trailing;   /* it describes what precedes it */
    bool for_directive; /* it belongs to a directive, not to the code around that */
} Comment;

typedef ARRAY(Comment) CommentArray;

typedef struct {
    Arena *arena;
    const char *cursor;
    const char *end; /* a NUL is there */
    const char *line_start;
    uint32_t line;
    bool at_line_start;
    /* Once a search for the end of one has failed, no later one is tried. */
    bool has_unclosed_comment;
    bool has_unclosed_raw_string;
    CommentArray comments;
} Lexer;

Lexer lexer_on(Arena *arena, Slice text);

/* Appends tokens up to the next directive, and takes its `#`. False at the end of the text. */
bool lexer_read_code(Lexer *lexer, TokenArray *tokens);

/* Appends the tokens of the rest of the line, and of those that continue it. */
void lexer_read_directive(Lexer *lexer, TokenArray *tokens);

/* Appends a TOKEN_END at the cursor. */
void lexer_end_run(Lexer *lexer, TokenArray *tokens);

#endif
