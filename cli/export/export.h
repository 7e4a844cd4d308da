/* The formats of `xrefctl export`, and what they share. */
#ifndef XREF_CLI_EXPORT_H
#define XREF_CLI_EXPORT_H

#include "client/outline.h"
#include "client/session.h"

/* One for each row of the table in commands/export.c. `path` is as the user wrote it. */
XrefStatus export_tags(Session *session, const char *path);
XrefStatus export_etags(Session *session, const char *path);
XrefStatus export_doxygen_tag(Session *session, const char *path);
XrefStatus export_inventory(Session *session, const char *path);
XrefStatus export_searchfox(Session *session, const char *path);
XrefStatus export_portable(Session *session, const char *path);

/* Shows each file with its definitions, in path order. They last for the call, as does `scratch`.
 */
typedef XrefStatus OutlineVisitor(void *context, Arena *scratch, const XrefFile *file,
                                  const SymbolArray *symbols);
XrefStatus visit_outlines(Session *session, OutlineVisitor *visit, void *context);

/* Writes the export to `path`, or to standard output if that is "-". */
XrefStatus export_save(Session *session, const char *path, Slice bytes);

#endif
