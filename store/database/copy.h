/* Writes a whole new index beside the place where it is wanted, and moves it there once it is
 * complete. Whoever opens that place meanwhile, or after a crash, finds the old state whole. */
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

/* For an `old` that cannot be written: opens a stand-in for it, which only answers queries, and
 * leaves no file behind. */
XrefStatus database_open_stand_in(const XrefStore *old, StoreFiller filler, XrefStore **store);

#endif
