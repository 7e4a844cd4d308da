/* Carries an index of an earlier format over to this one.
 *
 * Format 1 had the same rows for files, consumers and pending pages, under another checksum, and
 * kept nothing that was resolved. So the rows are copied into a new index, where the bulk path
 * works out the other tables. The instance and the generations stay, and with them every token.
 */
#ifndef XREF_OPEN_MIGRATE_H
#define XREF_OPEN_MIGRATE_H

#include "database/database.h"

/* Replaces the index on disk, whole or not at all. Open it again afterwards. */
XrefStatus migrate_in_place(XrefStore *old);

/* Leaves it untouched, and opens a migrated copy that only answers queries. */
XrefStatus migrate_to_stand_in(XrefStore *old, XrefStore **store);

#endif
