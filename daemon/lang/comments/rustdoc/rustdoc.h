/* The parser of Rust's doc comments.
 *
 * They are Markdown, in which a link can name an item: [`Vec::push`], [text](crate::Pen), or
 * [text][label] with a line `[label]: Pen` anywhere in the comment. The role of a link is rustdoc's
 * disambiguator: "struct" for `struct@Pen`, "fn" for `make()`, "macro" for `vec!`, or empty. */
#ifndef XREF_LANG_COMMENTS_RUSTDOC_RUSTDOC_H
#define XREF_LANG_COMMENTS_RUSTDOC_RUSTDOC_H

#include "lang/shared/doc.h"

/* Whether a comment, with its markers, documents the item after it, or with `is_inner` the item
 * around it. */
bool rustdoc_is_doc(Slice comment, bool is_inner);

/* Reads as one the doc comments of that sort in a run, whose first and last must be such. */
Doc rustdoc_parse(const Source *source, const Slice *comments, size_t count, bool is_inner);

#endif
