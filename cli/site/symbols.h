/* Keeps the site's index of symbols up to date, at a cost that follows the edit.
 *
 * A symbol is filed under a *key*: its last identifier in lower case, without leading punctuation,
 * so `Shape._Area` is under `area`. The symbols of each first letter are saved in a file beside the
 * site's records. Each page's record has a hash of its symbols for each letter, so an edit rewrites
 * only the letters whose hash has changed. shards.h writes the pages. */
#ifndef XREF_SITE_SYMBOLS_H
#define XREF_SITE_SYMBOLS_H

#include "site/pages/page.h"
#include "site/records.h"

typedef struct {
    Buffer added; /* the symbols that `files` now have under this letter */
    Map files;    /* whose symbols under this letter have changed */
} LetterChange;

typedef struct {
    Arena *arena;
    LetterChange letters[LETTER_COUNT];
} IndexChange;

void index_change_open(IndexChange *change, Arena *arena);

/* Notes the letters under which a file's symbols have changed since `old_digests`, and returns the
 * new hashes. `page` is NULL for a file that is gone. */
Slice index_change_file(IndexChange *change, Slice file, const Page *page, Slice old_digests);

/* Brings the index and the records' counts up to date. `is_new` if there is none so far. */
XrefStatus write_index(SiteFolder *site, Slice project, const IndexChange *change, bool is_new,
                       Records *records);

#endif
