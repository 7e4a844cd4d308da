/* Writes changed files to the tables `paths` and `files`. It takes two steps, because watched mode
 * comes between them: it needs the files' ids, and it needs the old findings still in place. */
#ifndef XREF_UPDATE_WRITE_H
#define XREF_UPDATE_WRITE_H

#include "database/meta.h"
#include "update/change.h"

/* Fills in the rest of each change, and gives new files their ids. It writes nothing. */
XrefStatus plan_changes(Transaction *transaction, Meta *meta, ChangeArray *changes);

XrefStatus write_changes(Transaction *transaction, const ChangeArray *changes);

#endif
