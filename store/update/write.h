/* Writes changed files to the paths and findings tables, and works out how their postings differ.
 */
#ifndef XREF_UPDATE_WRITE_H
#define XREF_UPDATE_WRITE_H

#include "database/meta.h"
#include "update/change.h"

/* Postings to add and to remove, in no order. */
typedef struct {
    Arena arena;
    NumberArray added;
    NumberArray removed;
} PostingChanges;

XrefStatus write_changes(Transaction *transaction, Meta *meta, ChangeArray *changes,
                         PostingChanges *postings);

#endif
