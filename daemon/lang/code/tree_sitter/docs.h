/* The steps of documenting a symbol that every tree-sitter language needs.
 *
 * A syntax tree has comments wherever they happen to stand, so the reader keeps them in one list,
 * which is searched here by position. A doc link becomes a use like any in the code, so that it
 * sees the same imports and scopes. */
#ifndef XREF_LANG_CODE_TREE_SITTER_DOCS_H
#define XREF_LANG_CODE_TREE_SITTER_DOCS_H

#include "lang/code/tree_sitter/reader.h"
#include "lang/shared/place.h"
#include "lang/shared/summary.h"

/* The code from the start of `node` up to `end`, or to its own end if that is NULL, on one line and
 * without comments or final punctuation. It does nothing if the symbol is NULL. */
void symbol_set_prototype(Reader *reader, Symbol *symbol, const Node *node, const Node *end);

/* It does nothing if the symbol is NULL or has a comment already. */
void symbol_describe(Symbol *symbol, const Doc *doc, Slice comment);

/* The index of the first comment that starts at `position` or later; the count, if none does. */
size_t comment_from(const Reader *reader, const char *position);

/* The comments that run up to `position`, with only white space between them: from `*first` up to
 * the index that is returned. */
size_t comments_before(const Reader *reader, const char *position, size_t *first);

/* Where a doc link is looked up. */
typedef struct {
    Scope *scope;
    Use *object;           /* if this is set, the name is its member, and `scope` plays no part */
    unsigned scope_spaces; /* what each identifier but the last can name */
} LinkOrigin;

/* Adds a link of the Doc. The caller has set its spaces. */
void use_doc_link(Reader *reader, const Doc *doc, DocLink link, LinkOrigin origin);

#endif
