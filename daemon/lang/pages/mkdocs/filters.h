/* Turns mkdocstrings' `filters` into the patterns of an embed.
 *
 * A filter is a regular expression that keeps the members whose names it matches, or after `!`
 * drops them. The last that matches decides. The store takes shell patterns, so `!^_[^_]` becomes
 * `!_[!_]*`. A filter with no such equal is taken to keep everything, or to drop nothing. */
#ifndef XREF_LANG_PAGES_MKDOCS_FILTERS_H
#define XREF_LANG_PAGES_MKDOCS_FILTERS_H

#include "base/array.h"
#include "base/buffer.h"

/* Appends to patterns in the form of XrefReference.members. */
void filters_append_patterns(Buffer *patterns, Arena *arena, SliceArray filters,
                             bool keeps_undocumented);

#endif
