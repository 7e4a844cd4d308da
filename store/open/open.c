/* Opens an index of any format that a release has written. */
#include "base/error.h"
#include "consumer/journal.h"
#include "open/migrate.h"

XrefStatus xref_open(const char *folder, const XrefOptions *options, XrefStore **store)
{
    XrefOptions chosen = options ? *options : (XrefOptions){0};
    TRY(database_open(folder, chosen, store));
    if (database_format(*store) == FORMAT_VERSION)
        return XREF_OK;

    XrefStore *old = *store;
    *store = NULL;
    bool is_writable = database_check_writable(old) == XREF_OK;
    XrefStatus status = is_writable ? migrate_in_place(old) : migrate_to_stand_in(old, store);
    xref_close(old);
    if (status != XREF_OK || !is_writable)
        return status;
    TRY(database_open(folder, chosen, store));
    /* Format 1 kept no journals. If this fails, each consumer's next list tries again. */
    (void)journals_mend(*store);
    return XREF_OK;
}
