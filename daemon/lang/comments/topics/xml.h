/* The references in C#'s XML comments. The Doxygen parser reads the tags that lay the text out. */
#ifndef XREF_LANG_COMMENTS_TOPICS_XML_H
#define XREF_LANG_COMMENTS_TOPICS_XML_H

#include "lang/shared/doc.h"

/* Makes each `cref` attribute a link, in place of the links that the Doc had, and has a tag such as
 * `<see cref="Mill"/>` or `<paramref name="grain"/>` show its name. */
void xml_read_references(Doc *doc);

#endif
