/* Turns a crash inside a damaged index into a call of the program's handler.
 *
 * LMDB trusts its file, so a damaged one can make it fault: SIGSEGV, SIGBUS or SIGFPE. Each thread
 * notes which store it is working in, and a fault is blamed on that store. Any other signal is not
 * ours. It goes to whatever would have had it without xref_on_fault, as the kernel would have
 * delivered it, and later faults are still caught. */
#ifndef XREF_DATABASE_FAULTS_H
#define XREF_DATABASE_FAULTS_H

#include "database/environment.h"

/* Says which store this thread is inside, or NULL. Returns the one that it was inside. */
const XrefStore *faults_blame(const XrefStore *store);

/* For mdb_env_set_assert. */
void faults_take_assertion(MDB_env *environment, const char *message);

#endif
