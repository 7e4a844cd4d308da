#include "site/backlinks.h"

#include "base/error.h"
#include "base/name.h"

typedef struct {
    Arena *arena;
    const Slice *files;
    size_t count;
    BacklinkArray *backlinks;
    size_t filling; /* the file that answers are for */
    Map texts;      /* each stored once */
    Backlink last;
} Loading;

static Slice interned(Loading *loading, Slice text, Slice last)
{
    if (slice_equal(text, last))
        return last;
    const MapEntry *entry = map_add(&loading->texts, text);
    return entry ? entry->key : EMPTY_SLICE;
}

static XrefStatus keep_backlink(void *context, const XrefAnswer *answer)
{
    Loading *loading = context;
    const XrefBacklink *backlink = answer->backlink;
    const XrefSymbol *target = backlink->target;
    while (loading->filling < loading->count &&
           slice_compare(loading->files[loading->filling], target->file) < 0)
        loading->filling++;
    /* If one of the paths has just become a folder, the query also answers for the files in it.
     * Skip those. */
    if (loading->filling == loading->count ||
        !slice_equal(loading->files[loading->filling], target->file))
        return XREF_OK;
    const Backlink *last = &loading->last;
    Backlink kept = {target->span,
                     interned(loading, name_last(target->name), last->target_identifier),
                     interned(loading, target->kind, last->target_kind),
                     interned(loading, backlink->file, last->file),
                     interned(loading, backlink->enclosing, last->enclosing),
                     backlink->type};
    loading->last = kept;
    ARRAY_PUSH(loading->arena, &loading->backlinks[loading->filling], kept);
    return arena_status(loading->arena);
}

XrefStatus load_backlinks(XrefStore *store, Arena *arena, const Slice *files, size_t count,
                          BacklinkArray *backlinks)
{
    Loading loading = {arena, files, count, backlinks, .texts = map_on(arena)};
    XrefQuery query = {XREF_QUERY_BACKLINKS, .files = files, .file_count = count};
    return xref_query(store, &query, (XrefSink){keep_backlink, &loading});
}
