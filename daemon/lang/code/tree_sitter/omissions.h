/* Tree-sitter reads a comment one character at a time, which is slow in well-documented code. So
 * long comments are found with a quick search and left out of the text that it parses. An
 * *omission* is one such stretch, the *abridged* text is what remains, and positions are mapped
 * back to the original. */
#ifndef XREF_LANG_CODE_TREE_SITTER_OMISSIONS_H
#define XREF_LANG_CODE_TREE_SITTER_OMISSIONS_H

#include "base/array.h"

/* The `//` comments that have lines to themselves, and that could be left out even if they lay
 * within a string or a block comment. The parser will not report them. */
SliceArray find_line_comments(Arena *arena, Slice text);

/* Both lists of comments as one, in order. An omitted one that lies within another is dropped. */
SliceArray merge_comments(Arena *arena, SliceArray parsed, SliceArray omitted);

/* The insides of what look like block comments at the starts of lines. It is only a guess, as one
 * may be part of a string. */
SliceArray find_block_insides(Arena *arena, Slice text);

/* Whether the parser, without those insides, found a block comment around each. */
bool comments_confirm(SliceArray comments, SliceArray insides);

typedef struct {
    uint32_t offset;  /* in the abridged text */
    uint32_t omitted; /* bytes, here and before */
} Gap;

typedef struct {
    Slice original;
    Slice text;
    ARRAY(Gap) gaps;
} Abridged;

/* `omissions` are in order. Those that do not lie within `original` are passed over. */
Abridged abridge(Arena *arena, Slice original, SliceArray omissions);

/* The original of a range of the abridged text, with the omissions that lie inside it. */
Slice abridged_original(const Abridged *abridged, uint32_t start, uint32_t end);

#endif
