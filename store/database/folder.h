/* The files of the index folder, and the locks that let processes share them.
 *
 * LMDB has two files, the data and a table of its readers, which must be made and deleted as a
 * pair. A flock on the folder itself keeps a process from opening one of each pair. The update lock
 * lets one update at a time run its several transactions. An empty file marks the index as suspect:
 * something has met damage, and the whole index must be checked before it is next updated. */
#ifndef XREF_DATABASE_FOLDER_H
#define XREF_DATABASE_FOLDER_H

#include "database/environment.h"

#define DATA_FILE "data.mdb"
#define READERS_FILE "lock.mdb"
#define UPDATE_LOCK_FILE "update.lock"
#define SUSPECT_FILE "suspect"

/* Sets the store's paths, from its folder's. */
XrefStatus folder_name_files(XrefStore *store, const char *folder);

/* Keeps others from making or deleting LMDB's two files until `*descriptor` is closed, and with
 * `is_exclusive` from opening them too. It refuses a folder whose files lead elsewhere. */
XrefStatus folder_lock(const XrefStore *store, bool is_exclusive, int *descriptor);

/* Whether the update lock's file has been deleted since this store held it. */
bool folder_has_lost_lock(const XrefStore *store);

/* Gives the readers' table its disk blocks, since LMDB would fault on a full disk. */
XrefStatus folder_reserve_readers(const XrefStore *store, size_t size);

/* Deletes LMDB's files. Hold the exclusive lock. */
XrefStatus folder_empty(const XrefStore *store);

/* Marks the index as suspect. It is safe in a signal handler. */
void folder_mark_suspect(const XrefStore *store);

#endif
