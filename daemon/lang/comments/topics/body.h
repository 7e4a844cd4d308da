/* A topic's body: where it ends, and the paragraphs, headings, list items and code that it holds.
 */
#ifndef XREF_LANG_COMMENTS_TOPICS_BODY_H
#define XREF_LANG_COMMENTS_TOPICS_BODY_H

#include "lang/comments/topics/lines.h"

typedef struct {
    Slice text;        /* the lines, without the indent that they share; a NUL follows */
    const Line *lines; /* their text lies inside `text`; the first and last are not blank */
    size_t line_count;
} Body;

typedef enum {
    BLOCK_PARAGRAPH,
    BLOCK_HEADING,
    BLOCK_BULLET,
    BLOCK_ENTRY,   /* term - description */
    BLOCK_LITERAL, /* code or an image, which holds no markup */
} BlockKind;

typedef struct {
    BlockKind kind;
    Slice term; /* of an entry */
    Slice text; /* inside the body's, without a bullet, a term or a heading's colon */
    const Line *first_line;
    const Line *last_line;
} Block;

/* The index of the first header from line `start` on, or the number of lines. */
size_t body_find_end(const Source *source, const LineArray *lines, size_t start);

/* Copies lines `start` up to `end` into one text, and points them at the copy. */
Body body_join(Arena *arena, LineArray *lines, size_t start, size_t end);

/* Reads the block at or after line `*next`, and moves that on. False if there is none. */
bool body_next_block(const Body *body, size_t *next, Block *block);

#endif
