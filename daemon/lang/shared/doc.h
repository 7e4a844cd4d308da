/* A doc comment, parsed.
 *
 * Each dialect (Doxygen, JSDoc, rustdoc, docstrings, Natural Docs) marks up a comment in its own
 * way, but xref wants the same things from all of them: a summary and links for the index, and
 * Markdown for a page. So each dialect has one parser, in lang/comments, which gives a Doc, and
 * everything else reads only that. A summary and a page therefore cannot disagree about a comment.
 *
 * A Doc has a copy of the comment in which the markers are replaced by spaces. No byte moves, so a
 * slice of the copy is also a span of the source. Three lists point into it, each in text order:
 *
 *     Clips \p value to #LIMIT.      a block: a paragraph of the description
 *           ^^^^^^^^    ^^^^^^       two inlines, shown as the code `value` and `LIMIT`
 *                        ^^^^^       a link
 *     @param low the least result    a block: a term among the parameters
 */
#ifndef XREF_LANG_SHARED_DOC_H
#define XREF_LANG_SHARED_DOC_H

#include "base/array.h"
#include "base/name.h"
#include "lang/shared/source.h"

/* The kinds before DOC_CODE are those with text that a summary can come from. */
typedef enum {
    DOC_PARAGRAPH,
    DOC_HEADING,
    DOC_ITEM,     /* of a list */
    DOC_TERM,     /* a name and its description, such as a parameter's */
    DOC_INDENTED, /* shown as code; it may be prose that is laid out by hand, so it has links */
    DOC_CODE,     /* has no inlines or links */
    DOC_HIDDEN,   /* speaks to the doc generator, as `@ingroup maths` does, and is not shown */
} DocBlockKind;

/* What a block tells the reader about. Only the first two give a summary. */
typedef enum {
    DOC_DESCRIPTION,
    DOC_BRIEF, /* a description that the author marked as the summary */
    DOC_PARAMETERS,
    DOC_MEMBERS,
    DOC_RESULT,
    DOC_NOTE, /* anything else: warnings, exceptions, examples, "see also" */
} DocPart;

enum { DOC_SECTION_LEVEL = 4 }; /* of the heading that shows a section's title */

typedef struct {
    DocBlockKind kind;
    DocPart part;
    Slice title;    /* of the section that it is in, such as "Returns", or empty */
    Slice written;  /* all of it */
    Slice tag;      /* the command or directive that opens it, such as `param`, or empty */
    Slice term;     /* a term's name, an item's bullet or number, or a directive's argument */
    Slice type;     /* of a term, as in JSDoc's `@param {type} name` */
    Slice text;     /* what is left to show; its lines keep their indents */
    unsigned level; /* of a heading, from 1; otherwise 1 if it is nested in a list's item */
} DocBlock;

typedef ARRAY(DocBlock) DocBlockArray;

typedef enum {
    INLINE_TEXT,
    INLINE_CODE,
    INLINE_EMPHASIS, /* with no label, these two switch their style on or off */
    INLINE_STRONG,
    INLINE_BREAK,  /* HTML's <p> */
    INLINE_BULLET, /* HTML's <li> */
    INLINE_HTML,   /* a tag that Markdown has nothing for */
    /* A page shows the next two as they are written, unless their link has a target. */
    INLINE_LINK,
    INLINE_POSSIBLE_LINK, /* such as `[x]`, which is as likely prose; a summary keeps it whole */
} InlineKind;

/* Markup within a block. The text between inlines is shown as it stands. */
typedef struct {
    InlineKind kind;
    Slice written;
    Slice label;   /* what is shown in its place */
    Slice address; /* the URL or e-mail address that it leads to, or empty */
    /* Where its link is written, if that is not within it: `[label][name]` can leave the link to a
     * line `[name]: Target` further down. */
    Slice definition;
} DocInline;

/* A link as the comment states it. The front end adds the scope that it is looked up from. */
typedef struct {
    Slice written;
    /* What the author says that the target is, in the dialect's own word: "py:meth" for Sphinx's
     * role, "fn" for rustdoc's `fn@name`. Each parser's header lists them. It may be empty. */
    Slice role;
    Name name; /* empty for a file, and in reStructuredText, whose domains.h works it out */
    Slice signature;
    unsigned spaces; /* those that the dialect confines it to, or 0 */
    unsigned flags;  /* XREF_EXPLICIT, XREF_TENTATIVE or 0 */
    bool is_copied;  /* the target's comment is shown in its place, as after `@copydoc` */
} DocLink;

/* A place in the documentation that links can name, such as Doxygen's `@section name Title`. */
typedef struct {
    Slice name;
    const char *kind;
    Slice title;
} DocLabel;

typedef struct {
    Arena *arena;
    Map *registry; /* the source's `docs` */
    Slice text;    /* the copy; a space precedes it and a NUL follows */
    size_t offset; /* of the text in the source */
    DocBlockArray blocks;
    ARRAY(DocInline) inlines; /* they do not overlap */
    ARRAY(DocLink) links;
    ARRAY(DocLabel) labels;
    size_t summary_block; /* the index of the block that the summary is taken from, if any is */
    bool is_plain_text;   /* between its inlines; otherwise that text is Markdown */
    /* Natural Docs' rule for a summary: it ends at the first stop, even that of "e.g.". */
    bool has_simple_sentences;
} Doc;

/* ---- Reading a Doc --------------------------------------------------------------------------- */

/* Where a byte of the Doc's text is in the source. */
size_t doc_offset(const Doc *doc, const char *at);

/* The same bytes of the source as `part` is of the Doc's text. */
Slice doc_in_source(const Doc *doc, const Source *source, Slice part);

/* The index of the first inline that starts at `at` or later. */
size_t doc_inline_from(const Doc *doc, const char *at);

/* Whether there is a link with this index, and it starts before `at`. */
static inline bool doc_has_link_before(const Doc *doc, size_t index, const char *at)
{
    return index < doc->links.count && doc->links.items[index].written.data < at;
}

/* A Doc of just the text of one block, for a member that its parent's comment describes. */
Doc doc_of_block(const Doc *doc, const DocBlock *block);

/* Gives a definition the Doc's summary, and `comment`, whose hash shows the index when the
 * documentation has changed. If the source has `docs`, the Doc is kept there for doc_find. */
void doc_describe(const Doc *doc, Slice comment, XrefDefinition *definition);

/* Keeps the Doc without describing anything. A page is kept under the source's whole text. */
void doc_keep(const Doc *doc, Slice comment);

/* The Doc that was kept with this very slice, or NULL. The source must have `docs`. */
const Doc *doc_find(const Source *source, Slice comment);

/* ---- Making one, for the parsers ------------------------------------------------------------- */

/* A Doc with a copy of `comment`, which lies in the source's text, and nothing parsed yet. It is on
 * the source's scratch arena. If there is no memory, its text is empty. */
Doc doc_open(const Source *source, Slice comment);

/* Replaces part of the text with spaces. Line breaks and tabs stay. */
void doc_erase(Doc *doc, const char *from, const char *to);

/* Returns the end of the inline. One that starts inside the last is left out, since the outer one
 * shows it: `\c f()` is one piece of code, though `f()` would be an inline by itself. */
const char *doc_add_inline(Doc *doc, DocInline piece);

#endif
