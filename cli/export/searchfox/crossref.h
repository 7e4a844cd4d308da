/* Writes the three files in which Searchfox looks symbols up: `crossref`, `identifiers` and
 * `jumps`. They are ordered by symbol, but analysis records arrive file by file and may not fit in
 * memory. So each record becomes a few *facts*: byte strings that start with a symbol, such as
 * "this symbol is used at this line". Sorting the facts on disk puts them in the order in which
 * they are written. */
#ifndef XREF_CLI_EXPORT_SEARCHFOX_CROSSREF_H
#define XREF_CLI_EXPORT_SEARCHFOX_CROSSREF_H

#include "export/searchfox/sorter.h"

typedef struct {
    Sorter facts;
    Sorter uses; /* to be joined with the structured records, for `Consumes` */
    Sorter identifiers;
} Crossref;

Crossref crossref_in(const char *folder);
void crossref_close(Crossref *crossref);

/* Takes in the records of one file, whose source is `text`. */
XrefStatus crossref_add(Crossref *crossref, Arena *scratch, Slice path, Slice text, Slice records);

/* A failure to write is left in the stream. */
XrefStatus crossref_write(Crossref *crossref, Arena *arena, FILE *symbols, FILE *jumps);
XrefStatus crossref_write_identifiers(Crossref *crossref, FILE *identifiers);

#endif
