/* The format `xref`: a portable database. */
#include "export/export.h"
#include "export/fingerprints.h"
#include "output/disk.h"

XrefStatus export_portable(Session *session, const char *path)
{
    if (strcmp(path, "-") == 0)
        return FAIL(XREF_INVALID, "a portable database cannot go to standard output; name a file");
    return xref_export(session->store, (XrefFingerprinter){fingerprint_file, session}, path);
}
