/* Finds the markup and links within a comment's blocks.
 *
 * This walks the text and asks the dialect about each place where markup could start. It also reads
 * the forms that several dialects share: code spans, Markdown's links, and HTML. */
#ifndef XREF_LANG_SHARED_INLINES_H
#define XREF_LANG_SHARED_INLINES_H

#include "lang/shared/doc.h"

typedef struct {
    Doc *doc;
    const DocBlock *block;
    const char *end; /* of the block */
    const void *context;
} InlineReader;

/* Adds the inlines and links of the markup that starts at `at`, and returns where to read on. NULL
 * if no markup starts there. */
typedef const char *ReadInline(const InlineReader *reader, const char *at);

/* Calls `read`, in all blocks but code, at each symbol that can be markup, and at the words that
 * are joined to one, such as those of `shape.area()`. */
void inlines_read(Doc *doc, ReadInline *read, const void *context);

/* The next `closer` from `at` on, or NULL. Like all here, it looks only so far, which keeps a
 * comment full of unclosed markup from taking quadratic time. */
const char *inlines_find(const InlineReader *reader, const char *at, Slice closer);

/* The ReadInline for `code`, a backslash before a symbol, `[label](target)`, and the HTML and XML
 * that Javadoc and C# comments lay text out with. It adds the last two whole but reads on inside
 * them, where the dialect may find a link. */
const char *inlines_read_markdown(const InlineReader *reader, const char *at);

/* `[label](target)`, `[label][target]`, `[label][]` or `[label]`. */
typedef struct {
    DocInline piece; /* ready to be added; nothing is written if the bracket is not closed */
    Slice target;    /* the label, in the last two forms */
    char form;       /* what follows the label: '(', '[' or NUL */
} Brackets;

Brackets inlines_find_brackets(const InlineReader *reader, const char *open);

/* `text` without the backticks around it, if it has them. */
Slice without_backticks(Slice text);

#endif
