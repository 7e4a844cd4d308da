/* The store lends an answer only for the length of a callback. Exports, the site and the language
 * server need answers for longer, so these functions copy files and symbols onto an arena. A file's
 * *outline* is all its definitions and declarations. */
#ifndef XREF_CLIENT_OUTLINE_H
#define XREF_CLIENT_OUTLINE_H

#include "base/array.h"

typedef ARRAY(XrefFile) FileArray;
typedef ARRAY(XrefSymbol) SymbolArray;

/* Copies the symbol's texts. The copy has no `origin`, and its `file` is still borrowed. */
XrefSymbol copy_symbol(Arena *arena, const XrefSymbol *original);

/* Every indexed file, in path order. Each text is followed by a NUL. */
XrefStatus load_files(XrefStore *store, Arena *arena, FileArray *files);

/* Every definition and declaration in the file, in position order and without origins. A file that
 * has left the index has none. */
XrefStatus load_outline(XrefStore *store, Arena *arena, Slice path, SymbolArray *symbols);

/* The answers to a query for symbols, without origins. */
XrefStatus load_symbols(XrefStore *store, Arena *arena, const XrefQuery *query,
                        SymbolArray *symbols);

/* Whether it is the symbol that a file defines for itself, which is what an `#include` links to. */
static inline bool is_file_symbol(const XrefSymbol *symbol)
{
    return slice_is(symbol->kind, "file");
}

/* Whether it belongs in a list of the tree's symbols: it is no import, local or file. */
static inline bool is_listed_symbol(const XrefSymbol *symbol)
{
    return !symbol->is_alias && !symbol->is_local && !is_file_symbol(symbol);
}

#endif
