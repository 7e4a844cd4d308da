/* A file's MD5 recognises it under any path. The index does not keep it, since few need it, so it
 * is taken from the source on demand. */
#ifndef XREF_EXPORT_FINGERPRINTS_H
#define XREF_EXPORT_FINGERPRINTS_H

#include "client/outline.h"
#include "client/session.h"

/* An XrefFingerprinter's function, whose context is the Session. It fails if the file has changed
 * since it was indexed. */
XrefStatus fingerprint_file(void *context, const XrefFile *file, char *md5);

/* Gives each of the files its `md5`, and the `paths` of all those among them with the same one. */
XrefStatus fingerprint_files(Session *session, FileArray *files);

#endif
