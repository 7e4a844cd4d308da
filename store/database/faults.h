/* LMDB trusts its file, so a damaged one can make it fault. This turns such a fault into a call of
 * the program's handler, and leaves all other faults as they were. */
#ifndef XREF_DATABASE_FAULTS_H
#define XREF_DATABASE_FAULTS_H

#include "database/environment.h"

/* Says which store this thread is inside, or NULL. Returns the one that it was inside. */
const XrefStore *faults_blame(const XrefStore *store);

/* For mdb_env_set_assert. */
void faults_take_assertion(MDB_env *environment, const char *message);

#endif
