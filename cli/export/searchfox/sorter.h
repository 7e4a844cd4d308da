/* Sorts any number of byte strings in bounded memory, and drops repeats. When the items exceed the
 * budget, they are sorted and written to a temporary file, called a *run*. The runs are merged at
 * the end. */
#ifndef XREF_CLI_EXPORT_SEARCHFOX_SORTER_H
#define XREF_CLI_EXPORT_SEARCHFOX_SORTER_H

#include <stdio.h>

#include "base/array.h"

enum { MOST_RUNS = 32 };

/* Set `folder` and `budget`, and zero the rest. */
typedef struct {
    const char *folder; /* for the runs, which are unlinked at once so that none is left behind */
    size_t budget;      /* in bytes */
    Arena arena;
    SliceArray items;
    size_t used;
    FILE *runs[MOST_RUNS];
    unsigned levels[MOST_RUNS]; /* how often each run's items have been merged */
    size_t run_count;
} Sorter;

XrefStatus sorter_add(Sorter *sorter, Slice item);

/* sorter_drain calls `visit` for each item in order, and may be called only once. An item lasts
 * only for its call. */
typedef XrefStatus ItemVisitor(void *context, Slice item);
XrefStatus sorter_drain(Sorter *sorter, ItemVisitor *visit, void *context);

void sorter_close(Sorter *sorter);

#endif
