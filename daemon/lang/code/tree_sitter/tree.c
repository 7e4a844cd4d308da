#include "lang/code/tree_sitter/tree.h"

#include "lang/code/tree_sitter/omissions.h"
#include "lang/code/tree_sitter/pool.h"

/* ---- The budget ------------------------------------------------------------------------------ */

/* A step is an allocation, or as much reading as takes the same time. Sound code needs less than
 * one a byte. Recovery from errors can go quadratic in either. */
enum { STEPS_FOR_A_FILE = 200000, STEPS_FOR_A_BYTE = 8, CHUNK = 1024, STEPS_FOR_A_CHUNK = 64 };

static _Thread_local size_t steps_left;
static _Thread_local size_t is_cancelled; /* of the type that tree-sitter polls */

static void spend(size_t steps)
{
    if (steps <= steps_left)
        steps_left -= steps;
    else
        is_cancelled = true;
}

static void count_allocation(void)
{
    spend(1);
}

static const char *read_chunk(void *text, uint32_t offset, TSPoint point, uint32_t *length)
{
    (void)point;
    Slice chunk = slice_head(slice_from(*(const Slice *)text, offset), CHUNK);
    spend(chunk.length * STEPS_FOR_A_CHUNK / CHUNK);
    *length = is_cancelled ? 0 : (uint32_t)chunk.length;
    return chunk.data;
}

static TSTree *parse_within_budget(const TSLanguage *grammar, Slice text)
{
    steps_left = STEPS_FOR_A_FILE + STEPS_FOR_A_BYTE * text.length;
    is_cancelled = false;

    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, grammar);
    ts_parser_set_cancellation_flag(parser, &is_cancelled);
    TSTree *tree = ts_parser_parse(parser, NULL, (TSInput){&text, read_chunk, TSInputEncodingUTF8});
    ts_parser_delete(parser); /* for its scanner, which does not use the pool */
    return is_cancelled ? NULL : tree;
}

/* ---- The copy -------------------------------------------------------------------------------- */

typedef struct {
    Arena *arena;
    const TSLanguage *grammar;
    Abridged abridged;
    unsigned depth; /* of the root */
    TSTreeCursor cursor;
    Tree tree;
} Copier;

static void copy_children(Copier *copier, Node *parent, unsigned depth);

static Slice text_of(const Copier *copier, TSNode node)
{
    return abridged_original(&copier->abridged, ts_node_start_byte(node), ts_node_end_byte(node));
}

/* Returns the copy if it belongs among the parent's children. */
static Node *copy_node(Copier *copier, Node *parent, unsigned depth)
{
    TSNode original = ts_tree_cursor_current_node(&copier->cursor);
    TSSymbol symbol = ts_node_symbol(original);
    const char *type = ts_language_symbol_name(copier->grammar, symbol);
    bool is_named = ts_node_is_named(original);
    if (!is_named && !is_letter(type[0]) && type[0] != '*')
        return NULL;
    Slice text = text_of(copier, original);
    /* Comments and line continuations can stand anywhere, and would displace the children. */
    if (ts_node_is_extra(original) && strcmp(type, "ERROR") != 0) {
        if (slice_ends_with(slice_of(type), SLICE("comment")))
            ARRAY_PUSH(copier->arena, &copier->tree.comments, text);
        return NULL;
    }
    Node *node = text.length > 0 ? ARENA_NEW(copier->arena, Node) : NULL;
    if (!node)
        return NULL;
    node->type = type;
    node->text = text;
    node->parent = parent;
    node->symbol = symbol;
    if (!is_named && parent) {
        node->next = parent->keywords;
        parent->keywords = node;
        return NULL;
    }
    node->field = ts_tree_cursor_current_field_name(&copier->cursor);
    if (ts_node_child_count(original) == 0)
        return node;
    if (depth < DEEPEST_NODE)
        copy_children(copier, node, depth + 1);
    else if (!copier->tree.too_deep)
        copier->tree.too_deep = text.data;
    return node;
}

static void copy_children(Copier *copier, Node *parent, unsigned depth)
{
    if (!ts_tree_cursor_goto_first_child(&copier->cursor))
        return;
    Node *last = NULL;
    do {
        Node *child = copy_node(copier, parent, depth);
        if (!child)
            continue;
        child->previous = last;
        *(last ? &last->next : &parent->child) = child;
        last = child;
    } while (ts_tree_cursor_goto_next_sibling(&copier->cursor));
    ts_tree_cursor_goto_parent(&copier->cursor);
}

static void parse_and_copy(void *context)
{
    Copier *copier = context;
    const TSTree *parsed = parse_within_budget(copier->grammar, copier->abridged.text);
    copier->tree.is_over_budget = !parsed;
    if (!parsed)
        return;
    TSNode root = ts_tree_root_node(parsed);
    copier->tree.has_errors = ts_node_has_error(root);
    copier->cursor = ts_tree_cursor_new(root);
    copier->tree.root = copy_node(copier, NULL, copier->depth);
}

Tree tree_parse(Arena *arena, const TSLanguage *grammar, Slice text, SliceArray omissions,
                unsigned depth)
{
    Copier copier = {arena, grammar, abridge(arena, text, omissions), .depth = depth};
    if (!pool_run(parse_and_copy, &copier, count_allocation))
        arena->failed = true;
    return copier.tree;
}
