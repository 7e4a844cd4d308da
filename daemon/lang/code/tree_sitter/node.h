/* Tree-sitter's own nodes are slow to navigate, so its tree is copied into these plain structs.
 * Broken source can lack a node anywhere, so every function here but node_end accepts NULL for a
 * missing node. */
#ifndef XREF_LANG_CODE_TREE_SITTER_NODE_H
#define XREF_LANG_CODE_TREE_SITTER_NODE_H

#include "base/slice.h"

typedef struct Node Node;
struct Node {
    const char *type;  /* as the grammar names it */
    const char *field; /* its role in its parent, or NULL */
    Slice text;        /* never empty, and within the source */
    Node *parent;
    Node *child; /* the first; comments, keywords and punctuation are not among them */
    Node *next;
    Node *previous;
    Node *keywords;  /* the first of its own, counting `*` as one */
    uint16_t symbol; /* the grammar's number for `type` */
};

#define FOR_EACH_CHILD(each, node)                                                                 \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                                               \
    for (const Node *each = node_child(node); each; each = each->next)

static inline const Node *node_child(const Node *node)
{
    return node ? node->child : NULL;
}

static inline Slice node_text(const Node *node)
{
    return node ? node->text : EMPTY_SLICE;
}

static inline const char *node_end(const Node *node)
{
    return node->text.data + node->text.length;
}

static inline bool node_is(const Node *node, const char *type)
{
    return node && node->type[0] == type[0] && strcmp(node->type, type) == 0;
}

static inline bool node_says(const Node *node, const char *text)
{
    return node && slice_is(node->text, text);
}

static inline bool node_fills(const Node *node, const char *field)
{
    return node && node->field && node->field[0] == field[0] && strcmp(node->field, field) == 0;
}

/* The first child that fills the field. */
static inline const Node *node_field(const Node *node, const char *field)
{
    const Node *child = node_child(node);
    while (child && !node_fills(child, field))
        child = child->next;
    return child;
}

/* The first child of the type. */
static inline const Node *node_find(const Node *node, const char *type)
{
    const Node *child = node_child(node);
    while (child && !node_is(child, type))
        child = child->next;
    return child;
}

static inline bool node_has_keyword(const Node *node, const char *word)
{
    const Node *keyword = node ? node->keywords : NULL;
    while (keyword && !node_is(keyword, word))
        keyword = keyword->next;
    return keyword != NULL;
}

#endif
