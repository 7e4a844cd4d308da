/* Writes the index of symbols. One file for a large tree would be too slow to load, so the index is
 * cut into *shards* by the first letters of each symbol's key. Each shard is a page to read, and a
 * script for the search box. symbols.h explains the keys. */
#ifndef XREF_SITE_SHARDS_H
#define XREF_SITE_SHARDS_H

#include "site/records.h"

enum { LONGEST_KEY = 40 }; /* assets/search.js must agree */

typedef struct {
    Slice key;
    Slice symbol;
    Slice kind;
    Slice file;
    Slice anchor;
    Slice summary;
    bool is_declaration;
} IndexedSymbol;

typedef ARRAY(IndexedSymbol) IndexedSymbolArray;

typedef struct {
    SiteFolder *site;
    Slice project;
    const uint64_t *counts; /* of symbols, for each of INDEX_LETTERS */
} Shards;

/* Writes the shards of one first letter. `symbols` are in order of their keys. Several threads may
 * each write a letter. */
XrefStatus write_letter(const Shards *shards, const IndexedSymbolArray *symbols);

/* Afterwards: removes the other shards that the letter had. */
XrefStatus remove_old_shards(const Shards *shards, Arena *scratch, char letter);

/* The page that leads to the letters. */
XrefStatus write_index_page(const Shards *shards, Arena *scratch);

#endif
