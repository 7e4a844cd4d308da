/* `watch` and `html`. Each does the work that a consumer has pending, and can repeat that whenever
 * the tree changes. */
#include "client/client.h"
#include "commands/commands.h"
#include "site/site.h"

/* Edits have settled after this much quiet, or once the list has changed this often. */
enum { QUIET_MILLISECONDS = 100, MOST_NOTICES = 40 };

typedef struct {
    Session *session;
    const Command *command;
    Slice consumer;
    XrefStatus (*round)(Session *session, const Command *command);
    Client client;
} Follower;

/* A round gets an arena and an output of its own, so that a long watch does not grow. */
static XrefStatus run_round(const Follower *follower)
{
    Session own = *follower->session;
    own.arena = (Arena){0};
    output_open(&own.output, &own.arena);
    XrefStatus status = follower->round(&own, follower->command);
    arena_release(&own.arena);
    return status;
}

static XrefStatus keep_digest(void *digest, const XrefAnswer *answer)
{
    *(uint64_t *)digest = answer->consumer->digest;
    return XREF_OK;
}

/* 0 if the list is empty, or the consumer is yet to be made. */
static XrefStatus read_digest(const Follower *follower, uint64_t *digest)
{
    *digest = 0;
    TRY(session_check_store(follower->session));
    XrefQuery query = {XREF_QUERY_CONSUMERS, .name = follower->consumer};
    return xref_query(follower->session->store, &query, (XrefSink){keep_digest, digest});
}

static XrefStatus await_settled_change(Client *client)
{
    XrefStatus status = client_await_notice(client, -1);
    for (int count = 0; status == XREF_OK && count < MOST_NOTICES; count++)
        status = client_await_notice(client, QUIET_MILLISECONDS);
    if (client->is_lost)
        return FAIL(XREF_SYSTEM, "the daemon has ended, so this watch ends too; nothing is lost");
    return status == XREF_ABSENT ? XREF_OK : status;
}

static XrefStatus follow(Follower *follower)
{
    const msgpack_object *result;
    TRY(client_open(&follower->client, follower->session));
    TRY(client_send(&follower->client, "subscribe", "consumer", follower->consumer));
    TRY(client_receive(&follower->client, &result));

    uint64_t attempted;
    TRY(read_digest(follower, &attempted));
    XrefStatus status = run_round(follower);
    if (status == XREF_INVALID)
        return status;
    for (;;) {
        if (status == XREF_DAMAGED)
            return status;
        if (status != XREF_OK)
            print_message("xrefctl: %s", xref_last_error());
        uint64_t digest;
        do {
            TRY(await_settled_change(&follower->client));
            TRY(read_digest(follower, &digest));
        } while (digest == 0 || digest == attempted);
        attempted = digest;
        status = run_round(follower);
    }
}

/* Starts the daemon if there is none. Runs `round` at once, and again whenever the consumer's list
 * has changed, is not empty, and has settled. Each round gets a session of its own, with the store
 * open. A round that fails is reported, and tried again at the next change; XREF_INVALID from the
 * first means that no later one could succeed. It returns only with a failure. */
static XrefStatus follow_consumer(Session *session, const Command *command, Slice consumer,
                                  XrefStatus (*round)(Session *session, const Command *command))
{
    if (session->options.no_sync)
        return FAIL(XREF_INVALID, "a watch keeps up with the tree; drop --no-sync");
    TRY(client_start_daemon(session));
    TRY(session_open_store(session));
    Follower follower = {session, command, consumer, .round = round};
    XrefStatus status = follow(&follower);
    client_close(&follower.client);
    return status;
}

XrefStatus run_watch(Session *session, const Command *command)
{
    if (!session->options.exec)
        return FAIL(XREF_INVALID, "usage: xrefctl watch [--consumer CONSUMER] --exec CMD...");
    Slice consumer = slice_of(session->options.consumer);
    return follow_consumer(session, command, consumer.length ? consumer : SLICE("default"),
                           run_rebuild_list);
}

static XrefStatus update_site(Session *session, const Command *command)
{
    (void)command;
    return site_update(session, session->options.words.items[0]);
}

XrefStatus run_html(Session *session, const Command *command)
{
    if (!session->options.watch)
        return update_site(session, command);
    Slice consumer;
    TRY(site_consumer(session, session->options.words.items[0], &consumer));
    return follow_consumer(session, command, consumer, update_site);
}
