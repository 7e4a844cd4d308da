/* Names for the places in a Sphinx manual that links can lead to: documents, sections and labels.
 *
 * They are topics within a scope for the *project*, which is the folder of its conf.py. Each starts
 * with a mark that no name in code has, so a label `install` is never taken for a function:
 *
 *     (docs)./guide/setup              the document docs/guide/setup.rst
 *     (docs)./guide/setup.#first-run   its section "First run"
 *     (docs).@install                  the label `install`
 *     (docs).@term:glaze               the glossary's entry "glaze"
 */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_PLACES_H
#define XREF_LANG_COMMENTS_DOCSTRING_PLACES_H

#include "base/name.h"
#include "lang/shared/doc.h"

/* Where a link is written. */
typedef struct {
    Name project;
    Slice folder; /* within the project; the names of documents start there */
    /* No conf.py says which project this is, so a place may be in the nearest that has it. */
    bool is_guessed;
} Whence;

Name place_project(Arena *arena, Slice folder);

/* These three give one identifier. `sort` is empty for a plain label, or a role such as "term". */
Slice place_label(Arena *arena, Slice sort, Slice written);
Slice place_document(Arena *arena, Slice folder, Slice written);
Slice place_section(Arena *arena, Slice title);

/* A link to a place. It is never reported as broken, since extensions and other manuals have labels
 * too. The caller sets its occurrence. */
XrefReference place_reference(const Whence *whence, Name name, Slice written, unsigned shows);

/* What is between the brackets of `title <target>`, or else all of the text. */
Slice place_target(Slice text);

/* The option in `--depth=N` or `-d N`. */
Slice place_option(Slice usage);

enum { MOST_PLACES_CITED = 2 };

/* Makes the references for a link with a role such as :ref:, :doc: or :any:, and returns their
 * number. The `text` of each is its part of the link's `written`. */
size_t places_cited(Arena *arena, const Whence *whence, const DocLink *link,
                    XrefReference references[MOST_PLACES_CITED]);

#endif
