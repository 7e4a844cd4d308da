#include "base/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/error.h"

size_t thread_count(void)
{
    uint64_t count;
    cpu_set_t allowed;
    if (!slice_to_number(slice_of(getenv("XREF_THREADS")), &count) || count == 0)
        count = (uint64_t)(sched_getaffinity(0, sizeof allowed, &allowed) == 0
                               ? CPU_COUNT(&allowed)
                               : MOST_THREADS); /* there are more than a set holds */
    return count < MOST_THREADS ? (size_t)count : MOST_THREADS;
}

typedef struct {
    size_t count;
    Task *task;
    void *context;
    atomic_size_t next;
    atomic_bool has_failed;
    /* The first to fail writes these. Each thread has a message of its own. */
    XrefStatus status;
    Arena arena;
    Slice message;
} Team;

static void *take_tasks(void *context)
{
    Team *team = context;
    for (size_t index; !team->has_failed && (index = team->next++) < team->count;) {
        XrefStatus status = team->task(team->context, index);
        if (status != XREF_OK && !atomic_exchange(&team->has_failed, true)) {
            team->status = status;
            team->message = arena_copy(&team->arena, slice_of(xref_last_error()));
        }
    }
    return NULL;
}

XrefStatus run_in_parallel(size_t count, size_t threads, Task *task, void *context)
{
    Team team = {count, task, .context = context};
    pthread_t others[MOST_THREADS];
    size_t started = 0;
    /* A thread that cannot be had only makes the work slower. */
    while (started + 1 < threads && started + 1 < count && started < MOST_THREADS &&
           pthread_create(&others[started], NULL, take_tasks, &team) == 0)
        started++;
    take_tasks(&team);
    while (started > 0)
        pthread_join(others[--started], NULL);

    XrefStatus status = arena_status(&team.arena);
    if (status == XREF_OK && team.has_failed)
        status = FAIL(team.status, "%s", team.message.data);
    arena_release(&team.arena);
    return status;
}
