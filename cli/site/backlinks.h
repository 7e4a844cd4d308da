/* Who uses the definitions of many pages. They are far cheaper to find together than one by one. */
#ifndef XREF_SITE_BACKLINKS_H
#define XREF_SITE_BACKLINKS_H

#include "site/pages/page.h"

/* Fills in an array for each of the files, which are in path order. XREF_ABSENT if one of them has
 * left the index. */
XrefStatus load_backlinks(XrefStore *store, Arena *arena, const Slice *files, size_t count,
                          BacklinkArray *backlinks);

#endif
