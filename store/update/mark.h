/* Marks, for every consumer, the pages that an update has changed. */
#ifndef XREF_UPDATE_MARK_H
#define XREF_UPDATE_MARK_H

#include "database/database.h"
#include "update/change.h"

/* `transaction` has written the changes and their postings, and has not committed. */
XrefStatus mark_pages(Transaction *transaction, const ChangeArray *changes, uint64_t generation,
                      XrefWork *work);

#endif
