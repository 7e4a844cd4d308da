/* The parser of JSDoc and TSDoc comments.
 *
 * JSDoc grew from Javadoc, so its markers and most of its tags are read by the Doxygen parser's
 * code. Its links differ: only `{@link}` and `@see` make one, and a name is a path such as
 * `Shape#area`. The role of a link is "member" for `#area` and `this.area`, and otherwise empty. */
#ifndef XREF_LANG_COMMENTS_JSDOC_JSDOC_H
#define XREF_LANG_COMMENTS_JSDOC_JSDOC_H

#include "lang/shared/doc.h"

/* Whether a comment, with its markers, is one that JSDoc reads. */
bool jsdoc_is_doc(Slice comment);

Doc jsdoc_parse(const Source *source, Slice comment);

/* Whether it has `@file`, `@module` or the like. */
bool jsdoc_describes_file(const Doc *doc);

/* Whether it describes the code below it, unlike a file's comment, a licence or a `@typedef`. */
bool jsdoc_describes_code(const Doc *doc);

/* The name that `@typedef {Object} Options` or `@callback Listener` declares, in the Doc's text.
 * False if there is no such tag. */
bool jsdoc_declares_type(const Doc *doc, Slice *name);

#endif
