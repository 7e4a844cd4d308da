/* Adds the links and labels that are found in one comment or page. */
#ifndef XREF_LANG_COMMENTS_DOXYGEN_LINKER_H
#define XREF_LANG_COMMENTS_DOXYGEN_LINKER_H

#include "lang/comments/doxygen/commands.h"
#include "lang/comments/doxygen/target.h"
#include "lang/shared/place.h"
#include "lang/shared/source.h"
#include "lang/shared/spaces.h"

typedef struct {
    const Source *source;
    XrefBuilder *builder;
    Place place;
    unsigned flags; /* that every link gets */
    /* A byte of the text, and where it is in the file. It moves on as links are added, so they must
     * be added in order. */
    const char *cursor;
    uint32_t line;
    uint32_t column;
} Linker;

/* Moves on to `text`, and returns where that is, up to the end of its line. */
XrefSpan linker_span(Linker *linker, Slice text);

/* The spaces that a link sees if its syntax does not narrow them. */
unsigned spaces_of_doc_link(Name name, bool is_called);

/* `flags` is XREF_EXPLICIT, XREF_TENTATIVE or 0. With no `spaces` it sees the usual ones. Returns
 * its end. */
const char *linker_add(Linker *linker, const Target *target, unsigned flags, unsigned spaces);

/* Defines a page, section or anchor that `@ref` can name. */
void linker_add_label(Linker *linker, Slice label, const char *kind, Slice title);

/* Acts on a command that links to one name or defines a label, and returns where to read on. */
const char *linker_take_command(Linker *linker, Command command);

#endif
