/* Sorts any number of byte strings in bounded memory, and drops repeats. */
#ifndef XREF_CLI_EXPORT_SEARCHFOX_SORTER_H
#define XREF_CLI_EXPORT_SEARCHFOX_SORTER_H

#include <stdio.h>

#include "base/array.h"

enum { MOST_RUNS = 32 };

/* Set the first two and zero the rest. */
typedef struct {
    const char *folder; /* for files that have no name, and so cannot be left behind */
    size_t budget;      /* in bytes */
    Arena arena;
    SliceArray items;
    size_t used;
    FILE *runs[MOST_RUNS];
    unsigned levels[MOST_RUNS]; /* how often each run's items have been merged */
    size_t run_count;
} Sorter;

XrefStatus sorter_add(Sorter *sorter, Slice item);

/* Shows the items in order. Each lasts for the call. Do it once. */
typedef XrefStatus ItemVisitor(void *context, Slice item);
XrefStatus sorter_drain(Sorter *sorter, ItemVisitor *visit, void *context);

void sorter_close(Sorter *sorter);

#endif
