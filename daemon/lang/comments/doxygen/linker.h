/* Turns the links and labels of a parsed Doxygen comment or Markdown page into findings.
 *
 * A Doc knows only what its links say. The index also needs the scope that each is looked up from,
 * which the front end supplies, and its line and column, which a LineCounter finds. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_LINKER_H
#define XREF_LANG_COMMENTS_DOXYGEN_LINKER_H

#include "lang/shared/place.h"
#include "lang/shared/positions.h"
#include "lang/shared/spaces.h"

typedef struct {
    const Source *source;
    XrefBuilder *builder;
    Place place;
    unsigned flags;      /* that every link gets */
    LineCounter counter; /* at or near the Doc */
} Linker;

void linker_add_all(Linker *linker, const Doc *doc);

/* Its two halves, for a caller that has more to say about a link before adding it. */
XrefReference linker_reference(Linker *linker, const Doc *doc, const DocLink *link);
void linker_add_labels(Linker *linker, const Doc *doc);

/* These add links with XREF_ONLY_WHERE_PRINTED: the Doc's own, for a second symbol that shares the
 * comment; and the words that Doxygen links if a class or a file has that name. */
void linker_add_printed(Linker *linker, const Doc *doc);
void linker_add_bare_words(Linker *linker, const Doc *doc);

/* The spaces that a link sees if its syntax does not narrow them. */
unsigned spaces_of_doc_link(Name name, bool is_called);

#endif
