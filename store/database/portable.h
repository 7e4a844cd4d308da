/* What a portable database holds beyond an index.
 *
 * A portable database is one file that answers queries with no tree. Merging several has to
 * recognise one source file under different paths, so each file has an identity: its MD5, and all
 * the paths that it had. It is stored once, under one name, and each other path is an alias that
 * leads to that name. These are rows of the meta table. */
#ifndef XREF_DATABASE_PORTABLE_H
#define XREF_DATABASE_PORTABLE_H

#include "base/array.h"
#include "database/database.h"

/* Marks a finished index as portable, and drops what ties it to one tree. */
XrefStatus portable_stamp(Transaction *transaction);

/* XREF_ABSENT, with no message, if there is no such mark. */
XrefStatus portable_check_stamp(Transaction *transaction);

/* Each of these takes an arena for what it has to encode. */

/* Stores the `md5` and `paths` of the file that is called `path`. */
XrefStatus identity_put(Transaction *transaction, Arena *scratch, const XrefFile *file);

/* Sets them, if the database is portable. */
XrefStatus identity_get(Transaction *transaction, Arena *scratch, XrefFile *file);

/* Records that the file called `name` is also known as `alias`. A path that several files have
 * had is an alias of each. */
XrefStatus path_alias_put(Transaction *transaction, Arena *scratch, Slice alias, Slice name);

/* Appends the names of the files that `path` is an alias of; with `within`, also of those with an
 * alias below it. */
XrefStatus path_aliases_get(Transaction *transaction, Arena *arena, Slice path, bool within,
                            SliceArray *names);

#endif
