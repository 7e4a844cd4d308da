#include "pipeline/workers.h"

#include <assert.h>
#include <pthread.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/threads.h"

enum { MOST_BYTES_AHEAD = 32 << 20 };

typedef struct {
    const Batch *batch;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool *is_done;
    size_t started;
    size_t taken;
    uint64_t bytes_ahead; /* of the sources that are started and not yet taken */
    bool is_stopping;
} Pool;

typedef struct {
    Pool *pool;
    Arena scratch;
    XrefBuilder *builder;
    pthread_t thread;
} Worker;

/* Call it with the lock held. Running far ahead of the writer would only fill memory. */
static bool run_next_locked(Worker *worker)
{
    Pool *pool = worker->pool;
    const Batch *batch = pool->batch;
    if (pool->started == batch->count)
        return false;
    uint64_t size = batch->jobs[pool->started].found.size;
    if (pool->bytes_ahead > 0 && pool->bytes_ahead + size > MOST_BYTES_AHEAD)
        return false;
    assert(pool->taken <= pool->started);
    size_t index = pool->started++;
    pool->bytes_ahead += size;
    pthread_mutex_unlock(&pool->lock);
    job_run(&batch->jobs[index], batch->settings, batch->always_parses, &worker->scratch,
            worker->builder);
    pthread_mutex_lock(&pool->lock);
    pool->is_done[index] = true;
    pthread_cond_broadcast(&pool->changed);
    return true;
}

static void *work(void *context)
{
    Worker *worker = context;
    Pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_stopping && pool->started < pool->batch->count) {
        if (!run_next_locked(worker))
            pthread_cond_wait(&pool->changed, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* The calling thread parses too, whenever it has nothing to write. */
static XrefStatus take_all(Worker *self)
{
    Pool *pool = self->pool;
    XrefStatus status = XREF_OK;
    pthread_mutex_lock(&pool->lock);
    while (status == XREF_OK && pool->taken < pool->batch->count) {
        if (!pool->is_done[pool->taken]) {
            if (!run_next_locked(self))
                pthread_cond_wait(&pool->changed, &pool->lock);
            continue;
        }
        Job *job = &pool->batch->jobs[pool->taken++];
        assert(pool->bytes_ahead >= job->found.size);
        pool->bytes_ahead -= job->found.size;
        pthread_cond_broadcast(&pool->changed);
        pthread_mutex_unlock(&pool->lock);
        status = pool->batch->take(pool->batch->context, job);
        free(job->findings);
        job->findings = NULL;
        pthread_mutex_lock(&pool->lock);
    }
    pool->is_stopping = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return status;
}

/* If a thread cannot be started, the batch runs with fewer. */
static size_t start_workers(Pool *pool, Worker *workers)
{
    const Batch *batch = pool->batch;
    size_t count = 1;
    for (; count < batch->thread_count && count < batch->count && count < MOST_THREADS; count++) {
        Worker *worker = &workers[count];
        worker->pool = pool;
        if (xref_builder_create(&worker->builder) != XREF_OK ||
            pthread_create(&worker->thread, NULL, work, worker) != 0)
            break;
    }
    return count;
}

XrefStatus run_batch(const Batch *batch)
{
    if (batch->count == 0)
        return XREF_OK;
    uint64_t source_bytes = 0;
    for (size_t i = 0; i < batch->count; i++)
        source_bytes += batch->jobs[i].found.size;
    memory_expect(source_bytes);

    Pool pool = {batch, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                 .is_done = calloc(batch->count, sizeof(bool))};
    Worker workers[MOST_THREADS] = {{.pool = &pool}};
    XrefStatus status = pool.is_done ? xref_builder_create(&workers[0].builder) : FAIL_NO_MEMORY();
    if (status == XREF_OK) {
        size_t count = start_workers(&pool, workers);
        status = take_all(&workers[0]);
        for (size_t i = 1; i < count; i++)
            pthread_join(workers[i].thread, NULL);
    }
    for (size_t i = 0; i < MOST_THREADS; i++) {
        xref_builder_destroy(workers[i].builder);
        arena_release(&workers[i].scratch);
    }
    for (size_t i = pool.taken; i < batch->count; i++)
        free(batch->jobs[i].findings);
    free(pool.is_done);
    return status;
}
