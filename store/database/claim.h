/* Keeps a process from opening one index twice.
 *
 * LMDB's locks belong to the process, so closing a second handle would drop those of the first, and
 * writers would reuse the pages that it is reading. So each open store has a claim on its data
 * file, in a list that the process's threads share. The file is known by its device and inode,
 * whatever path led to it. A forked child inherits no locks, and so starts with no claims.
 */
#ifndef XREF_DATABASE_CLAIM_H
#define XREF_DATABASE_CLAIM_H

#include <sys/types.h>

#include "xref.h"

typedef struct Claim {
    dev_t device;
    ino_t inode;
    struct Claim *next;
} Claim;

/* XREF_INVALID if this process has a claim on the file already. `claim` must not move until it is
 * released. */
XrefStatus claim_take(Claim *claim, const char *path);

/* Does nothing to a claim that was not taken. */
void claim_release(Claim *claim);

#endif
