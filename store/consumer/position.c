/* Moves a consumer's position: acknowledges a list, resets the consumer, or forgets it. */
#include "base/error.h"
#include "consumer/journal.h"
#include "consumer/token.h"
#include "database/meta.h"

typedef struct {
    Slice name;
    const Token *token; /* NULL: the first list since the last acknowledgement */
    size_t remaining;
    Arena arena;
} Move;

static XrefStatus find_token_owner(Transaction *transaction, Move *move, Consumer *consumer)
{
    Meta meta;
    ConsumerArray consumers = {0};
    TRY(meta_read(transaction, &meta));
    TRY(consumers_all(transaction, &move->arena, &consumers));
    bool is_ours = move->token->instance == meta.instance &&
                   move->token->removals_generation <= meta.generation;
    for (size_t i = 0; is_ours && i < consumers.count; i++) {
        *consumer = consumers.items[i];
        if (consumer->id != move->token->consumer)
            continue;
        if (move->name.length > 0 && !slice_equal(move->name, consumer->name))
            return FAIL(XREF_INVALID, "that token is for the consumer \"%.*s\", not \"%.*s\"",
                        SLICE_ARGUMENTS(consumer->name), SLICE_ARGUMENTS(move->name));
        return XREF_OK;
    }
    return FAIL(XREF_INVALID, "that token is from another index, or from a consumer that has been "
                              "forgotten; ask for a new list");
}

/* An acknowledgement goes by generations, so it can cover a row that no list has held. */
static void settle(Arena *arena, Pending *row, JournalChanges *changes)
{
    if (!(row->flags & PENDING_EXISTS))
        ARRAY_PUSH(arena, &changes->removed, row->path);
    else if (!(row->flags & PENDING_KNOWN))
        ARRAY_PUSH(arena, &changes->given, row->path);
    pending_settle(row);
}

static XrefStatus acknowledge(Transaction *transaction, void *context)
{
    Move *move = context;
    Consumer consumer;
    transaction->durability = MAY_BE_UNDONE;
    TRY(move->token ? find_token_owner(transaction, move, &consumer)
                    : consumer_get(transaction, &move->arena, move->name, &consumer));
    uint64_t files = move->token ? move->token->files_generation : consumer.first_list;
    uint64_t removals = move->token ? move->token->removals_generation : consumer.first_removals;

    PendingArray rows = {0};
    TRY(pending_load(transaction, &move->arena, &consumer, &rows));
    JournalChanges changes = {0};
    move->remaining = 0;
    for (size_t i = 0; i < rows.count; i++) {
        Pending *row = &rows.items[i];
        if (row->changed <= (row->flags & PENDING_EXISTS ? files : removals))
            settle(&move->arena, row, &changes);
        else
            move->remaining += (row->flags & PENDING_LISTED) != 0;
    }
    TRY(pending_save(transaction, &move->arena, &consumer, &rows));
    TRY(journal_update(transaction, &move->arena, &consumer, &changes));

    if (consumer.first_removals == 0)
        return XREF_OK;
    /* Acknowledging removals alone leaves an earlier whole list as the one to cover. */
    if (files != 0)
        consumer.first_list = 0;
    consumer.first_removals = consumer.first_list;
    return consumer_put(transaction, &move->arena, &consumer);
}

static XrefStatus reset(Transaction *transaction, void *context)
{
    Move *move = context;
    Meta meta;
    Consumer consumer;
    PendingArray rows = {0};
    TRY(meta_read_complete(transaction, &meta));
    TRY(consumer_get(transaction, &move->arena, move->name, &consumer));
    TRY(pending_load(transaction, &move->arena, &consumer, &rows));
    TRY(pending_force_all(transaction, &move->arena, &consumer, ++meta.generation, false, &rows));
    TRY(pending_save(transaction, &move->arena, &consumer, &rows));
    return meta_write(transaction, &meta);
}

static XrefStatus forget(Transaction *transaction, void *context)
{
    Move *move = context;
    Consumer consumer;
    PendingArray rows = {0};
    TRY(consumer_get(transaction, &move->arena, move->name, &consumer));
    TRY(pending_load(transaction, &move->arena, &consumer, &rows));
    for (size_t i = 0; i < rows.count; i++)
        pending_settle(&rows.items[i]);
    TRY(pending_save(transaction, &move->arena, &consumer, &rows));
    TRY(table_delete(transaction, TABLE_CONSUMERS, move->name));
    /* Before the commit: a consumer with no journal gets a new one, but a journal with no consumer
     * would bring it back. */
    return journal_delete(transaction, &move->arena, move->name);
}

static XrefStatus make_move(XrefStore *store, TransactionBody *body, Move *move)
{
    if (!move->token)
        TRY(consumer_check_name(&move->name));
    XrefStatus status = database_write(store, body, move);
    arena_release(&move->arena);
    return status;
}

XrefStatus xref_acknowledge(XrefStore *store, XrefSlice consumer, XrefSlice token,
                            size_t *remaining)
{
    Token parsed;
    if (token.length > 0)
        TRY(token_parse(token, &parsed));
    Move move = {.name = consumer, .token = token.length > 0 ? &parsed : NULL};
    TRY(make_move(store, acknowledge, &move));
    if (remaining)
        *remaining = move.remaining;
    return XREF_OK;
}

XrefStatus xref_reset_consumer(XrefStore *store, XrefSlice consumer)
{
    return make_move(store, reset, &(Move){.name = consumer});
}

XrefStatus xref_forget_consumer(XrefStore *store, XrefSlice consumer)
{
    return make_move(store, forget, &(Move){.name = consumer});
}
