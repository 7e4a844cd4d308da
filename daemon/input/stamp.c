#include "input/stamp.h"

#include <time.h>

#include "base/hash.h"

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

int64_t stamp_clock(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now); /* without it, no stamp is trusted */
    return nanoseconds(now);
}

uint64_t raw_stamp_of(const struct stat *status)
{
    int64_t facts[] = {status->st_size, (int64_t)status->st_ino, nanoseconds(status->st_mtim),
                       nanoseconds(status->st_ctim)};
    return hash_bytes(MAP_KEY(facts));
}

uint64_t stamp_at(int64_t time, const struct stat *status)
{
    /* A tick is a few milliseconds, or two seconds on old systems. */
    int64_t tick = status->st_ctim.tv_nsec ? 50000000 : 2000000000;
    return nanoseconds(status->st_ctim) > time - tick ? 0 : raw_stamp_of(status);
}

uint64_t stamp_of(const struct stat *status)
{
    return stamp_at(stamp_clock(), status);
}
