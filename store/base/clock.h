#ifndef XREF_BASE_CLOCK_H
#define XREF_BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

/* In milliseconds, on a clock that nobody can set. */
static inline int64_t now(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

#endif
