/* The `--8<--` of pymdownx.snippets, which puts another file's text in a page, even in a code
 * block. It has a form of one line, and a block with a file on each line:
 *
 *     --8<-- "intro.md"            --8<--
 *                                  pump.py:3:10
 *                                  pump.py:drain
 *                                  --8<--
 *
 * Numbers choose lines. A name chooses a section, which lies between lines that hold
 * `--8<-- [start:drain]` and `--8<-- [end:drain]`. */
#ifndef XREF_LANG_PAGES_MKDOCS_SNIPPETS_H
#define XREF_LANG_PAGES_MKDOCS_SNIPPETS_H

#include "lang/pages/mkdocs/site.h"

typedef struct {
    const char *line;     /* the next to look at, in a text that ends in a NUL */
    const char *scissors; /* the `8<` of the last snippet, or of its block */
    bool in_block;
} SnippetScan;

/* Finds the next snippet, such as `pump.py:3:10`. False at the end of the text. */
bool snippet_next(SnippetScan *scan, Slice *written);

/* Makes the page depend on a snippet, and returns its text, with a NUL after it. There are several
 * texts if xref cannot tell which file is meant. There is none if the page has had this snippet in
 * the same role before, which ends cycles. */
SliceArray snippet_include(MkdocsPage *page, Slice written, bool is_prose);

/* The snippets that mkdocs.yml adds to every page. */
SliceArray snippets_appended(const MkdocsPage *page);

#endif
