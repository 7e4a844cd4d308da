/* Runs a user's build command on a list. No shell is involved, so file names stay data. */
#ifndef XREF_CLI_BUILD_H
#define XREF_CLI_BUILD_H

#include "client/session.h"

/* Runs --exec's command in the root: once, or as often as it takes to fit the files on command
 * lines. The first run gets the removals. Paths are followed by a NUL. */
XrefStatus run_build(Session *session, const SliceArray *files, const SliceArray *removed);

#endif
