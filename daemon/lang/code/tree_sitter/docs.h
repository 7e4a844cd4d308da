/* What a symbol shows of itself, and the links in its documentation. */
#ifndef XREF_LANG_CODE_TREE_SITTER_DOCS_H
#define XREF_LANG_CODE_TREE_SITTER_DOCS_H

#include "lang/code/tree_sitter/reader.h"
#include "lang/shared/place.h"
#include "lang/shared/summary.h"

/* The code from the start of `node` up to `end`, or to its own end if that is NULL, on one line and
 * without comments or final punctuation. It does nothing if the symbol is NULL. */
void symbol_set_prototype(Reader *reader, Symbol *symbol, const Node *node, const Node *end);

/* It does nothing if the symbol is NULL or has a comment already. */
void symbol_describe(Symbol *symbol, Slice summary, Slice comment);

/* The index of the first comment that starts at `position` or later; the count, if none does. */
size_t comment_from(const Reader *reader, const char *position);

/* The comments that run up to `position`, with only white space between them: from `*first` up to
 * the index that is returned. */
size_t comments_before(const Reader *reader, const char *position, size_t *first);

/* Adds a link, which is looked up from `scope`. `written` lies within the source and `name` is how
 * it reads. A first identifier that is not the last sees `scope_spaces`. NULL if there is no name.
 */
typedef struct {
    Slice written;
    Name name;
    Scope *scope;
    Use *object; /* if this is set, the name is its member, and `scope` plays no part */
    unsigned spaces;
    unsigned scope_spaces;
    unsigned flags;
} DocLink;

Use *use_doc_link(Reader *reader, DocLink link);

#endif
