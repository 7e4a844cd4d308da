/* Searchfox's `crossref`, `identifiers` and `jumps`. Each record becomes a few *facts*, whose bytes
 * sort into the order in which they are written. */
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
