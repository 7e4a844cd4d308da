#include "database/guard.h"

#include <assert.h>
#include <errno.h>
#include <sys/file.h>

int wait_for_flock(int descriptor, bool is_exclusive)
{
    while (flock(descriptor, is_exclusive ? LOCK_EX : LOCK_SH) != 0) {
        if (errno != EINTR)
            return errno;
    }
    return 0;
}

int guard_take(Guard *guard, int descriptor, bool is_exclusive)
{
    pthread_mutex_lock(&guard->mutex);
    assert(!is_exclusive || guard->holders == 0);
    int error = guard->holders == 0 ? wait_for_flock(descriptor, is_exclusive) : 0;
    if (error == 0)
        guard->holders++;
    pthread_mutex_unlock(&guard->mutex);
    return error;
}

void guard_release(Guard *guard, int descriptor)
{
    pthread_mutex_lock(&guard->mutex);
    assert(guard->holders > 0);
    if (--guard->holders == 0)
        (void)flock(descriptor, LOCK_UN); /* it fails only for a descriptor that is not open */
    pthread_mutex_unlock(&guard->mutex);
}
