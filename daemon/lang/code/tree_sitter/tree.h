/* Parses text with tree-sitter, and copies the result into the Nodes of node.h. Tree-sitter's error
 * recovery can take quadratic time, so each parse has a budget of steps, and is abandoned when that
 * runs out. */
#ifndef XREF_LANG_CODE_TREE_SITTER_TREE_H
#define XREF_LANG_CODE_TREE_SITTER_TREE_H

#include "base/array.h"
#include "lang/code/tree_sitter/grammars.h"
#include "lang/code/tree_sitter/node.h"

/* What nests deeper is left out, so that code which walks a tree can recurse. */
enum { DEEPEST_NODE = 512 };

typedef struct {
    const Node *root; /* NULL if there is nothing, or if the budget ran out */
    SliceArray comments;
    bool has_errors;
    bool is_over_budget;
    const char *too_deep; /* the first text that was left out, or NULL */
} Tree;

/* Work is counted and not timed, so the same text always gives the same tree. The root counts as
 * lying `depth` deep already. The parser does not see the `omissions`, but nodes point into `text`.
 * All is on `arena`. */
Tree tree_parse(Arena *arena, const TSLanguage *grammar, Slice text, SliceArray omissions,
                unsigned depth);

#endif
