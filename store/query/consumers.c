/* The consumers, and how much each has to do. */
#include "base/hash.h"
#include "consumer/pending.h"
#include "query/query.h"

static XrefStatus send_consumer(QueryRun *run, const Consumer *consumer)
{
    PendingArray rows = {0};
    TRY(pending_load(run->snapshot.transaction, &run->answer_arena, consumer, &rows));
    XrefConsumer answer = {.name = consumer->name,
                           .track = consumer->track & (LACKS_TOOLTIPS - 1),
                           .has_plain_links = consumer->track & LACKS_TOOLTIPS,
                           .patterns = consumer->patterns};
    for (size_t i = 0; i < rows.count; i++) {
        const Pending *row = &rows.items[i];
        if (row->flags & PENDING_EXISTS)
            answer.pending_count++;
        else
            answer.removed_count++;
        answer.digest += hash_with(row->changed, row->path);
    }
    return send_answer(run, (XrefAnswer){XREF_ANSWER_CONSUMER, .consumer = &answer});
}

XrefStatus query_consumers(QueryRun *run)
{
    ConsumerArray consumers = {0};
    TRY(consumers_all(run->snapshot.transaction, &run->arena, &consumers));
    Slice wanted = run->query->name;
    for (size_t i = 0; i < consumers.count; i++) {
        if (wanted.length == 0 || slice_equal(wanted, consumers.items[i].name))
            TRY(send_consumer(run, &consumers.items[i]));
    }
    return XREF_OK;
}
