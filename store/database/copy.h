/* Makes a whole new index without ever showing half of one.
 *
 * An export or a migration takes many transactions. So the new index is written in a folder beside
 * the place where it is wanted, and renamed into that place once it is complete. Whoever opens the
 * place meanwhile, or after a crash, finds the old state whole. */
#ifndef XREF_DATABASE_COPY_H
#define XREF_DATABASE_COPY_H

#include "database/database.h"

/* Writes the contents of a new, empty store. */
typedef struct {
    XrefStatus (*fill)(XrefStore *store, void *context);
    void *context;
} StoreFiller;

/* Makes a portable database: one file at `path`, with no free pages. */
XrefStatus database_make_file(const char *path, StoreFiller filler);

/* Replaces the data of the index `old`. Keep other processes from writing to it meanwhile. `old`
 * itself goes on reading the data that was replaced. */
XrefStatus database_replace(const XrefStore *old, StoreFiller filler);

/* For an `old` that cannot be written. Opens a stand-in: a new index in a temporary file, which
 * answers queries under the name of `old`, refuses writes as that does, and vanishes when closed.
 */
XrefStatus database_open_stand_in(const XrefStore *old, StoreFiller filler, XrefStore **store);

#endif
