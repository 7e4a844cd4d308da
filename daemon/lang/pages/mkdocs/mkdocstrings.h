/* mkdocstrings' `:::`, which prints an object. The YAML below it, and failing that mkdocs.yml, says
 * how much:
 *
 *     ::: plant.Pump
 *         options:
 *           members: [drain]
 *
 * The options are those of the Python handler. One that is unknown is taken to print the most. */
#ifndef XREF_LANG_PAGES_MKDOCS_MKDOCSTRINGS_H
#define XREF_LANG_PAGES_MKDOCS_MKDOCSTRINGS_H

#include "lang/pages/mkdocs/site.h"

/* The YAML that starts at `line`, the one below a `:::` with this indent. It may be empty. */
Slice mkdocstrings_yaml_at(const char *line, size_t indent);

/* Adds a link to the object as an embed, and one more for each member that is listed by name. */
void mkdocstrings_add_embed(const MkdocsPage *page, XrefReference object, Slice yaml);

#endif
