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

/* Whether it is a place in the manual that a doc generator links to, and no part of the code. */
static inline bool is_place_symbol(const XrefSymbol *symbol)
{
    /* Sphinx's are named as `(docs)./guide` and `(docs).@label` are. */
    Slice name = symbol->name;
    bool is_sphinx =
        slice_starts_with(name, SLICE("(")) &&
        (memmem(name.data, name.length, ")\0/", 3) || memmem(name.data, name.length, ")\0@", 3));
    return is_sphinx ||
           (slice_is(symbol->kind, "anchor") && slice_ends_with(symbol->file, SLICE(".md")));
}

/* Whether it belongs in a list of the tree's symbols: it is no import, local, file or place. */
static inline bool is_listed_symbol(const XrefSymbol *symbol)
{
    return !symbol->is_alias && !symbol->is_local && !is_file_symbol(symbol) &&
           !is_place_symbol(symbol);
}

#endif
