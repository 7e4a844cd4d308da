/* The dialects have many words for the same section of a comment: `@param`, `:arg x:` and `Args:`
 * all list parameters. This table gives each section one title, so that all pages read alike. */
#ifndef XREF_LANG_SHARED_SECTIONS_H
#define XREF_LANG_SHARED_SECTIONS_H

#include "lang/shared/doc.h"

typedef struct {
    const char *words; /* that name it, in lower case */
    const char *title;
    DocPart part;
    bool has_terms; /* each of its entries starts with a name */
} Section;

/* The word may be in any case. NULL if it is not known. */
const Section *section_named(Slice word);

#endif
