/* Which of a symbol's definitions is the global one: the one that a doc link means, from a file
 * with none of its own.
 *
 * The choice depends only on the tree as it is. One that is not private comes first, then a
 * definition before a declaration, then a documented one, then the path that sorts first. Private
 * definitions in two files are two symbols, so neither stands for both. Each realm and space has a
 * global definition of its own. A topic shares that of code with its name, and yields to it.
 */
#ifndef XREF_RESOLVE_GLOBAL_H
#define XREF_RESOLVE_GLOBAL_H

#include "resolve/symbol.h"

/* Sets or clears TRAIT_GLOBAL on each of one symbol's definers. That may leave them out of order.
 */
void assign_global_definitions(Snapshot *snapshot, TupleArray definers);

/* Reads what was assigned. */
bool is_global(Snapshot *snapshot, const Candidate *candidate);

#endif
