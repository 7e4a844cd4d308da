/* Turns documentation in any dialect into Markdown, so that a consumer has to render only that.
 *
 * A link to a symbol becomes `[label](xref:LINE:COL)`, after the place of that link in the file. A
 * list of parameters or other terms becomes items of the form "- `term` — description".
 */
#ifndef XREF_DESCRIBE_MARKUP_H
#define XREF_DESCRIBE_MARKUP_H

#include "base/array.h"
#include "base/buffer.h"

/* A link that the front end found, and that has a target. */
typedef struct {
    Slice text; /* inside the text that is being read */
    XrefSpan span;
} DocLink;

typedef ARRAY(DocLink) DocLinkArray;

typedef struct {
    Slice text;         /* a NUL follows it; a comment has no markers, and a line break before it */
    DocLinkArray links; /* in order */
    Slice subject;      /* the last identifier of what it describes */
    bool takes_parameters; /* it does, so its terms are no members */
    Buffer out;
} Markup;

/* Natural Docs; Doxygen, Javadoc, kernel-doc, JSDoc, rustdoc and docstrings; a Markdown file. */
void markup_topic(Markup *markup);
void markup_tagged(Markup *markup);
void markup_page(Markup *markup);

/* ---- For those three ------------------------------------------------------------------------- */

/* The first link that starts inside `part`, or NULL. */
const DocLink *find_doc_link(const DocLinkArray *links, Slice part);

/* The indent that all but the blank lines have, in bytes. */
size_t shared_indent(Slice lines);

/* Ends a link whose `[label` has been written. */
void markup_close_link(Markup *markup, const DocLink *link);

/* Appends text that means just what it says, with a space for each line break. */
void markup_plain(Markup *markup, Slice text);

void markup_code_span(Markup *markup, Slice code);
void markup_code_block(Markup *markup, Slice lines);

/* Ends the block that is being written, if any. */
void markup_break(Markup *markup);

/* Each starts a line, for the caller to go on with. */
void markup_begin_heading(Markup *markup);
void markup_begin_term(Markup *markup, Slice term);

/* The running text of a tagged comment. */
void markup_sentence(Markup *markup, Slice text, bool is_kernel_doc);

#endif
