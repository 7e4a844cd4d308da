/* The site's *records* are what it remembers of each page between runs, such as its summary. With
 * them it can update the folders' pages and the index of symbols without rendering any unchanged
 * page. They are saved in RECORDS_FILE. */
#ifndef XREF_SITE_RECORDS_H
#define XREF_SITE_RECORDS_H

#include "site/folder.h"

typedef struct {
    Slice file;
    Slice summary;
    Slice introduction;        /* of a README: its HTML */
    Slice letter_digests;      /* for each letter of the index, a hash of the page's symbols */
    Slice mentioned;           /* paths that its prose links to, each with a NUL after it */
    uint64_t mentioned_digest; /* a hash of which of those paths had pages */
    bool is_stale;             /* its file changed before the page could be written */
} PageRecord;

typedef ARRAY(PageRecord) PageRecordArray;

/* The characters that a key in the index of symbols is made of. */
#define INDEX_LETTERS "abcdefghijklmnopqrstuvwxyz0123456789_"
enum { LETTER_COUNT = sizeof INDEX_LETTERS - 1 };

typedef struct {
    uint64_t settings; /* a hash of all else that decides the pages' bytes */
    uint64_t symbol_counts[LETTER_COUNT];
    PageRecordArray pages; /* in path order */
} Records;

Slice records_encode(Arena *arena, const Records *records, const SiteFolder *folder);

/* False if the bytes are damaged. The records borrow from them. */
bool records_decode(Slice bytes, Records *records, SiteFolder *folder);

#endif
