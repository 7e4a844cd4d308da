/* Writes a parsed comment as Markdown, so that a page or an editor has to render only that,
 * whatever the comment's dialect.
 *
 * A link that has a target becomes `[label](xref:LINE:COL)`, after its place in the file. A section
 * becomes a heading of level 4, and a parameter or other term an item "- `term` — description". */
#ifndef XREF_DESCRIBE_MARKDOWN_H
#define XREF_DESCRIBE_MARKDOWN_H

#include "lang/shared/doc.h"

/* Where a link starts in its file. */
typedef struct {
    size_t offset;
    XrefSpan span;
} LinkPlace;

typedef ARRAY(LinkPlace) LinkPlaceArray;

/* `resolved` has the file's doc links that have targets, in order. The result is on the Doc's
 * arena. */
Slice markdown_of_comment(const Doc *doc, const LinkPlaceArray *resolved);

/* Only the blocks from `first` to before `end`, without the first one's title, term and type. */
Slice markdown_of_entry(const Doc *doc, const LinkPlaceArray *resolved, size_t first, size_t end);

/* For a file that is Markdown already, and that its front end has read with `docs` set. Only its
 * links to symbols are rewritten. */
Slice markdown_of_page(const Source *source, const LinkPlaceArray *resolved);

#endif
