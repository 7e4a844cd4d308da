/* Tree-sitter makes an allocation for nearly every token, and freeing a tree means walking it. So
 * each thread gives it a pool to allocate from, and all of a parse's memory is dropped at once. */
#ifndef XREF_LANG_CODE_TREE_SITTER_POOL_H
#define XREF_LANG_CODE_TREE_SITTER_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Runs `work`, within which tree-sitter may be called, and then drops all that it allocated.
 * `on_allocation` is called for each. False if memory ran out, in which case `work` was cut short:
 * tree-sitter cannot go on from a failed allocation. */
bool pool_run(void (*work)(void *context), void *context, void (*on_allocation)(void));

#endif
