/* Runs jobs on worker threads, and hands them back in order on the calling thread. The threads
 * last only as long as the jobs, so an idle daemon has none. */
#ifndef XREF_PIPELINE_WORKERS_H
#define XREF_PIPELINE_WORKERS_H

#include "pipeline/job.h"

typedef struct {
    Job *jobs;
    size_t count;
    const Settings *settings;
    bool always_parses;
    size_t thread_count;
    /* A failure stops the rest. */
    XrefStatus (*take)(void *context, const Job *job);
    void *context;
} Batch;

XrefStatus run_batch(const Batch *batch);

#endif
