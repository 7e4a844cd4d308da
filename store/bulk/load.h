/* The bulk path: fills the tables of a first index. Threads take the shares of each pass
 * (bulk/passes.h), and write them in turn, so that the large tables are only ever appended to. */
#ifndef XREF_BULK_LOAD_H
#define XREF_BULK_LOAD_H

#include "database/database.h"

/* The tables `paths` and `files` must be whole, and every set empty. No commit is synced. */
XrefStatus bulk_load(XrefStore *store, XrefWork *work);

#endif
