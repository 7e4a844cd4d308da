/* `xrefctl export` writes the index in the formats of other tools. Each format has one function
 * here. Most of them visit the definitions of every file, build their output in memory, and save
 * it. */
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

/* Calls `visit` for each file with its definitions, in path order. The definitions and `scratch`
 * last only for that call. */
typedef XrefStatus OutlineVisitor(void *context, Arena *scratch, const XrefFile *file,
                                  const SymbolArray *symbols);
XrefStatus visit_outlines(Session *session, OutlineVisitor *visit, void *context);

/* Writes the export to `path`, or to standard output if that is "-". */
XrefStatus export_save(Session *session, const char *path, Slice bytes);

#endif
