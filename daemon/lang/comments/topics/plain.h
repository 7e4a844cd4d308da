/* The parser of ordinary line comments, in languages that have no doc comments: Tcl and `.cfg`.
 *
 * Such a comment follows habits rather than rules. Tcl's own sources open with a heading that
 * repeats the name, and go on with sections:
 *
 *     # stack::push --
 *     #     Adds an item.
 *     # Arguments:
 *     #     item   What to add.
 *
 * The heading and any ruled lines are left out. Emphasis is read as in Natural Docs. */
#ifndef XREF_LANG_COMMENTS_TOPICS_PLAIN_H
#define XREF_LANG_COMMENTS_TOPICS_PLAIN_H

#include "lang/shared/source.h"

/* Parses the definition's comment, if it has one, and sets its summary. */
void plain_comment_describe(const Source *source, XrefDefinition *definition);

/* Whether a comment, with its `#` markers, has a heading for this identifier. */
bool plain_comment_names(Slice comment, Slice identifier);

#endif
