/* Where a page lies in the site, and what a symbol's anchor is called.
 *
 * The site mirrors the tree: `ui/shape.js` has the page `ui/shape.js.html`. A byte that would make
 * trouble, or make a name clash with one of the site's own, is written as `~` and two hex digits.
 * The Python client's `page_of` and `anchor_of` follow the same rules.
 */
#ifndef XREF_SITE_PAGES_ADDRESS_H
#define XREF_SITE_PAGES_ADDRESS_H

#include "base/buffer.h"

/* The site's own files: its style, its script, and the index of symbols. */
#define INDEX_FOLDER "xref-index"

/* Not the root's name, since the same tree must give the same site wherever it lies. */
#define DEFAULT_TITLE "Source"

/* Each gives a path in the site, followed by a NUL. `name` is index.html or index.js. */
Slice page_of_file(Arena *arena, Slice file);
Slice page_of_folder(Arena *arena, Slice folder, const char *name);

/* The address of the page `to` as the page `from` writes it. It needs no further escaping. */
Slice address_from(Arena *arena, Slice from, Slice to);

/* The anchor of a file's first definition of a name, which may be shown or have NULs. */
Slice anchor_of_name(Arena *arena, Slice name);

/* The anchor that also tells overloads apart. It follows from the symbol, kind and prototype alone,
 * as it must: that is all that a page which links there is rebuilt for. */
Slice anchor_of_symbol(Arena *arena, const XrefSymbol *symbol);

#endif
