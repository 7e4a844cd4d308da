/* Hands out rebuild lists. */
#include "base/error.h"
#include "consumer/journal.h"
#include "consumer/reasons.h"
#include "consumer/token.h"
#include "database/meta.h"

typedef struct {
    XrefListRequest request;
    Arena arena;
    Meta meta;
    Consumer consumer;
    bool consumer_is_modified;
    PendingArray rows;
    ARRAY(XrefPending) list;
} Listing;

static XrefStatus force_all(Transaction *transaction, Listing *listing, bool is_new_consumer)
{
    return pending_force_all(transaction, &listing->arena, &listing->consumer,
                             ++listing->meta.generation, is_new_consumer, &listing->rows);
}

static void apply_settings(const XrefListRequest *request, Consumer *consumer)
{
    if (request->sets_track)
        consumer->track =
            (consumer->track & LACKS_TOOLTIPS) | (request->track & (LACKS_TOOLTIPS - 1));
    if (request->sets_plain_links)
        consumer->track = (consumer->track & (LACKS_TOOLTIPS - 1)) |
                          (request->has_plain_links ? LACKS_TOOLTIPS : 0);
    if (request->sets_patterns)
        consumer->patterns = request->patterns;
}

/* Fits the rows to new settings. A removal stays in any case, since the page may still be there. */
static XrefStatus resettle(Transaction *transaction, Listing *listing, const Consumer *old)
{
    const Consumer *consumer = &listing->consumer;
    for (size_t i = 0; i < listing->rows.count; i++) {
        Pending *row = &listing->rows.items[i];
        pending_narrow(row, consumer->track);
        if (!consumer_has_page(consumer, row->path) && (row->flags & PENDING_EXISTS))
            pending_settle(row);
    }
    bool shows_more = (consumer->track ^ LACKS_TOOLTIPS) & ~(old->track ^ LACKS_TOOLTIPS);
    bool has_new_pages = !slice_equal(consumer->patterns, old->patterns);
    return shows_more || has_new_pages ? force_all(transaction, listing, false) : XREF_OK;
}

/* Loads the consumer and its rows, as they are once the request has created or changed it. */
static XrefStatus load(Transaction *transaction, Listing *listing)
{
    const XrefListRequest *request = &listing->request;
    Consumer *consumer = &listing->consumer;
    TRY(meta_read_complete(transaction, &listing->meta));
    XrefStatus status = consumer_get(transaction, &listing->arena, request->consumer, consumer);
    if (status == XREF_ABSENT) {
        *consumer = (Consumer){request->consumer, .id = ++listing->meta.last_consumer};
        apply_settings(request, consumer);
        listing->consumer_is_modified = true;
        return force_all(transaction, listing, true);
    }
    TRY(status);
    TRY(pending_load(transaction, &listing->arena, consumer, &listing->rows));
    Consumer old = *consumer;
    apply_settings(request, consumer);
    listing->consumer_is_modified =
        consumer->track != old.track || !slice_equal(consumer->patterns, old.patterns);
    return listing->consumer_is_modified ? resettle(transaction, listing, &old) : XREF_OK;
}

static bool is_wanted(const Listing *listing, const Pending *row)
{
    return is_pending(row) && !(listing->request.removed_only && (row->flags & PENDING_EXISTS));
}

static XrefStatus make_list(Transaction *transaction, Listing *listing)
{
    Snapshot snapshot;
    snapshot_open(&snapshot, transaction);
    for (size_t i = 0; i < listing->rows.count; i++) {
        const Pending *row = &listing->rows.items[i];
        if (!is_wanted(listing, row))
            continue;
        SliceArray reasons = {0};
        if (listing->request.why)
            reasons = reasons_for(&snapshot, &listing->arena, row, listing->consumer.track);
        XrefPending item = {row->path, !(row->flags & PENDING_EXISTS), reasons.items, reasons.count,
                            changes_of(row)};
        ARRAY_PUSH(&listing->arena, &listing->list, item);
        snapshot_trim(&snapshot);
    }
    XrefStatus status = snapshot_status(&snapshot);
    snapshot_close(&snapshot);
    return status == XREF_OK ? arena_status(&listing->arena) : status;
}

static void note_first(Listing *listing, uint64_t *first)
{
    if (*first == 0) {
        *first = listing->meta.generation;
        listing->consumer_is_modified = true;
    }
}

static XrefStatus hand_out(Transaction *transaction, Listing *listing)
{
    JournalChanges changes = {0};
    for (size_t i = 0; i < listing->rows.count; i++) {
        Pending *row = &listing->rows.items[i];
        unsigned handed_out = PENDING_LISTED | PENDING_KNOWN;
        if (is_wanted(listing, row) && (row->flags & handed_out) != handed_out) {
            if (!(row->flags & PENDING_KNOWN))
                ARRAY_PUSH(&listing->arena, &changes.given, row->path);
            row->flags |= handed_out;
            row->is_modified = true;
        }
    }
    TRY(pending_save(transaction, &listing->arena, &listing->consumer, &listing->rows));
    TRY(journal_update(transaction, &listing->arena, &listing->consumer, &changes));

    note_first(listing, &listing->consumer.first_removals);
    if (!listing->request.removed_only)
        note_first(listing, &listing->consumer.first_list);
    if (!listing->consumer_is_modified)
        return XREF_OK;
    TRY(consumer_put(transaction, &listing->arena, &listing->consumer));
    return meta_write(transaction, &listing->meta);
}

static XrefStatus run_listing(Transaction *transaction, void *context)
{
    Listing *listing = context;
    arena_release(&listing->arena);
    *listing = (Listing){.request = listing->request};
    TRY(load(transaction, listing));
    TRY(make_list(transaction, listing));
    return listing->request.peek ? XREF_OK : hand_out(transaction, listing);
}

static XrefToken token_of(const Listing *listing)
{
    if (listing->request.peek)
        return (XrefToken){""};
    uint64_t generation = listing->meta.generation;
    return token_format(&(Token){
        .instance = listing->meta.instance,
        .consumer = listing->consumer.id,
        .files_generation = listing->request.removed_only ? 0 : generation,
        .removals_generation = generation,
    });
}

XrefStatus xref_list(XrefStore *store, const XrefListRequest *request, XrefSink sink,
                     XrefToken *token)
{
    Listing listing = {.request = *request};
    TRY(consumer_check_name(&listing.request.consumer));
    XrefStatus status =
        (request->peek ? database_read : database_write)(store, run_listing, &listing);
    if (status == XREF_OK && token)
        *token = token_of(&listing);
    /* The list goes out only after the commit. Otherwise a crash could make the index forget that a
     * file was handed out while its page is being built. */
    for (size_t i = 0; status == XREF_OK && i < listing.list.count; i++)
        status = sink.take(sink.context,
                           &(XrefAnswer){XREF_ANSWER_PENDING, .pending = &listing.list.items[i]});
    arena_release(&listing.arena);
    return status;
}
