#include "bulk/load.h"

#include <pthread.h>

#include "base/error.h"
#include "base/threads.h"
#include "bulk/passes.h"

enum {
    /* Each thread opens every file for each of its shares, so past this more of them gain little.
     */
    MOST_BULK_THREADS = 8,
    /* 48 MB. */
    MOST_TUPLES_HELD = 2 << 20,
};

typedef struct {
    XrefStore *store;
    XrefWork *work;
    size_t threads;
    Arena arena;
    BulkPlan plan;
    Pass pass;

    pthread_mutex_t lock;
    pthread_cond_t turn_passed;
    size_t turn; /* the share that writes next; whoever has the turn owns what follows */

    /* Some sets are not in the order of the shares. They are held back, to be sorted together. */
    Arena held_arena;
    Records held;
} Loader;

static bool follows_shares(SetId set)
{
    return set == SET_DEFINERS || set == SET_REFERRERS || set == SET_REFERENCES;
}

typedef struct {
    const Records *records;
    uint64_t keys_written;
} Writing;

static XrefStatus write_sets(Transaction *transaction, void *context)
{
    Writing *writing = context;
    transaction->durability = MAY_BE_TORN;
    for (SetId set = 0; set < SET_COUNT; set++)
        TRY(set_change(transaction, set, (TupleChanges){.added = writing->records->sets[set]}));
    writing->keys_written = transaction->keys_written;
    return XREF_OK;
}

static size_t tuple_count(const Records *records)
{
    size_t count = 0;
    for (SetId set = 0; set < SET_COUNT; set++)
        count += records->sets[set].count;
    return count;
}

static XrefStatus write_records(Loader *loader, const Records *records)
{
    if (tuple_count(records) == 0)
        return XREF_OK;
    Writing writing = {.records = records};
    TRY(database_write(loader->store, write_sets, &writing));
    loader->work->keys_written += writing.keys_written;
    loader->work->transactions++;
    return XREF_OK;
}

static XrefStatus write_held(Loader *loader)
{
    TRY(arena_status(&loader->held_arena));
    for (SetId set = 0; set < SET_COUNT; set++)
        tuples_sort_unique(&loader->held.sets[set]);
    TRY(write_records(loader, &loader->held));
    arena_release(&loader->held_arena);
    loader->held = (Records){.arena = &loader->held_arena};
    return XREF_OK;
}

static XrefStatus take_share(Loader *loader, Records *records)
{
    for (SetId set = 0; set < SET_COUNT; set++) {
        if (follows_shares(set))
            continue;
        tuples_append(&loader->held_arena, &loader->held.sets[set], records->sets[set]);
        records->sets[set].count = 0;
    }
    TRY(write_records(loader, records));
    return tuple_count(&loader->held) > MOST_TUPLES_HELD ? write_held(loader) : XREF_OK;
}

typedef struct {
    const Loader *loader;
    size_t share;
    Arena arena;
    Records records;
} Share;

static XrefStatus work_out_share(Transaction *transaction, void *context)
{
    Share *share = context;
    share->records = (Records){.arena = &share->arena};
    return run_pass(transaction, &share->loader->plan, share->loader->pass, share->share,
                    &share->records);
}

/* Shares are started in order, so the one whose turn it is has always been started. */
static XrefStatus load_share(void *context, size_t index)
{
    Loader *loader = context;
    Share share = {loader, .share = index};
    XrefStatus status = database_read(loader->store, work_out_share, &share);
    pthread_mutex_lock(&loader->lock);
    while (loader->turn != index)
        pthread_cond_wait(&loader->turn_passed, &loader->lock);
    if (status == XREF_OK)
        status = take_share(loader, &share.records);
    loader->turn++;
    pthread_cond_broadcast(&loader->turn_passed);
    pthread_mutex_unlock(&loader->lock);
    arena_release(&share.arena);
    return status;
}

static XrefStatus plan(Transaction *transaction, void *context)
{
    Loader *loader = context;
    return plan_passes(transaction, &loader->arena, loader->threads, &loader->plan);
}

static XrefStatus load(Loader *loader)
{
    TRY(database_read(loader->store, plan, loader));
    for (loader->pass = 0; loader->pass < PASS_COUNT; loader->pass++) {
        loader->turn = 0;
        TRY(run_in_parallel(loader->plan.share_count, loader->threads, load_share, loader));
        TRY(write_held(loader));
    }
    return XREF_OK;
}

XrefStatus bulk_load(XrefStore *store, XrefWork *work)
{
    size_t threads = thread_count();
    Loader loader = {store,
                     work,
                     threads < MOST_BULK_THREADS ? threads : MOST_BULK_THREADS,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .turn_passed = PTHREAD_COND_INITIALIZER,
                     .held.arena = &loader.held_arena};
    XrefStatus status = load(&loader);
    arena_release(&loader.held_arena);
    arena_release(&loader.arena);
    return status;
}
