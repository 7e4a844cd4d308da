/* Keeps writers away from a reader that LMDB does not know about.
 *
 * A writer may reuse the pages that an unregistered reader (database/environment.h) is looking at.
 * So such a reader holds a shared flock on the data file, which needs neither write access nor a
 * process id, and every write transaction holds that flock exclusively. Registered readers take no
 * part, and wait for nobody.
 *
 * A flock belongs to an open file and not to a thread. So a guard counts the threads that hold it:
 * the first takes the flock, and the last releases it.
 */
#ifndef XREF_DATABASE_GUARD_H
#define XREF_DATABASE_GUARD_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* One for each descriptor of the data file. */
typedef struct {
    pthread_mutex_t mutex;
    size_t holders;
} Guard;

/* Waits for the flock. Returns 0 or an errno value. Only one thread at a time may ask for a guard
 * exclusively, and none may share that guard. */
int guard_take(Guard *guard, int descriptor, bool is_exclusive);
void guard_release(Guard *guard, int descriptor);

/* flock, tried again when a signal interrupts it. Returns 0 or an errno value. */
int wait_for_flock(int descriptor, bool is_exclusive);

#endif
