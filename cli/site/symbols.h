/* The index of symbols, as pages to read and as scripts for the search box.
 *
 * A symbol is filed under a key: its last identifier in lower case, less any signs in front. There
 * is a shard for each first letter, and one that grows too large splits by the next letter. Beside
 * the site's records lie the symbols of each first letter, so an edit reworks only the letters in
 * which its symbols differ.
 */
#ifndef XREF_SITE_SYMBOLS_H
#define XREF_SITE_SYMBOLS_H

#include "site/pages/page.h"
#include "site/records.h"

typedef struct {
    Buffer added; /* the symbols that those files now have */
    Map files;    /* whose symbols under this letter have changed */
} LetterChange;

typedef struct {
    Arena *arena;
    LetterChange letters[LETTER_COUNT];
} IndexChange;

void index_change_open(IndexChange *change, Arena *arena);

/* Notes how a file's symbols differ from `old_digests`, and returns its new letter_digests. `page`
 * is NULL for a file that is gone. */
Slice index_change_file(IndexChange *change, Slice file, const Page *page, Slice old_digests);

/* Brings the index and the records' counts up to date. `is_new` if there is none so far. */
XrefStatus write_index(SiteFolder *site, Slice project, const IndexChange *change, bool is_new,
                       Records *records);

#endif
