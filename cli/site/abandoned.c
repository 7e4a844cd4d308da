#include "site/abandoned.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

#include "base/hash.h"
#include "base/path.h"

enum { HASH_DIGITS = 16 };

typedef struct {
    const Session *session;
    Arena *arena;
    SliceArray consumers;
} Search;

const char *site_checksum_path(const Session *session, Arena *arena, Slice consumer)
{
    return arena_format(arena, "%s/site-%016" PRIx64, session->index_folder, hash_bytes(consumer))
        .data;
}

/* A name that is a hash does not say where its site is. One with no checksum is the user's own. */
static bool is_abandoned(const Search *search, Slice consumer)
{
    if (!slice_starts_with(consumer, SLICE(SITE_CONSUMER_PREFIX)))
        return false;
    Slice place = slice_from(consumer, strlen(SITE_CONSUMER_PREFIX));
    if (place.length == HASH_DIGITS && strspn(place.data, "0123456789abcdef") == HASH_DIGITS)
        return false;
    if (!path_is_absolute(place))
        place = path_join(search->arena, slice_of(search->session->root), place);
    return access(site_checksum_path(search->session, search->arena, consumer), F_OK) == 0 &&
           access(place.data, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR);
}

static XrefStatus keep_if_abandoned(void *context, const XrefAnswer *answer)
{
    Search *search = context;
    Slice name = arena_copy(search->arena, answer->consumer->name);
    if (is_abandoned(search, name))
        ARRAY_PUSH(search->arena, &search->consumers, name);
    return arena_status(search->arena);
}

XrefStatus forget_abandoned_sites(Session *session, Arena *arena)
{
    Search search = {session, .arena = arena};
    TRY(xref_query(session->store, &(XrefQuery){.kind = XREF_QUERY_CONSUMERS},
                   (XrefSink){keep_if_abandoned, &search}));
    for (size_t i = 0; i < search.consumers.count; i++) {
        Slice name = search.consumers.items[i];
        const char *checksum = site_checksum_path(session, arena, name);
        if (unlink(checksum) != 0 && errno != ENOENT)
            return FAIL_SYSTEM("cannot remove %s", checksum);
        XrefStatus status = xref_forget_consumer(session->store, name);
        TRY(status == XREF_ABSENT ? XREF_OK : status); /* another run may have been quicker */
    }
    return XREF_OK;
}
