/* What the site remembers of each page, so that it can keep up its folders' pages and its index
 * without rendering any other. */
#ifndef XREF_SITE_RECORDS_H
#define XREF_SITE_RECORDS_H

#include "site/folder.h"

typedef struct {
    Slice file;
    Slice summary;
    Slice introduction;   /* of a README: its HTML */
    Slice letter_digests; /* the digests of its symbols in the index, as symbols.c packs them */
    Slice mentioned;      /* paths that its prose links to, each with a NUL after it */
    uint64_t mentioned_digest; /* of which of them had pages */
    bool is_stale;             /* its file changed before the page could be written */
} PageRecord;

typedef ARRAY(PageRecord) PageRecordArray;

/* What a key in the index of symbols is made of. */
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
