/* A *backlink* is a use of a definition, seen from the definition's page. This loads the backlinks
 * of many pages in one query, which is far cheaper than one query a page. */
#ifndef XREF_SITE_BACKLINKS_H
#define XREF_SITE_BACKLINKS_H

#include "site/pages/page.h"

/* Fills in an array for each of the files, which are in path order. XREF_ABSENT if one of them has
 * left the index. */
XrefStatus load_backlinks(XrefStore *store, Arena *arena, const Slice *files, size_t count,
                          BacklinkArray *backlinks);

#endif
