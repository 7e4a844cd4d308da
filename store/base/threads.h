/* Work that is shared among threads. */
#ifndef XREF_BASE_THREADS_H
#define XREF_BASE_THREADS_H

#include "xref.h"

enum { MOST_THREADS = 64 };

/* XREF_THREADS, or else the processors that this process may use. From 1 to MOST_THREADS. */
size_t thread_count(void);

typedef XrefStatus Task(void *context, size_t index);

/* Starts the task for each index below `count` in turn, on up to so many threads, this one among
 * them. After a failure no more are started, and its status and message are the call's. */
XrefStatus run_in_parallel(size_t count, size_t threads, Task *task, void *context);

#endif
