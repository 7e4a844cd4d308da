/* Works every page out afresh, with none of the machinery that keeps the lists. */
#include "library.h"

enum { MOST_BACKLINKS = FILE_COUNT * ITEM_COUNT * 2 };

typedef struct {
    unsigned track;
    uint64_t *pages;
    uint64_t backlinks[MOST_BACKLINKS];
    size_t backlink_count;
} Reader;

uint64_t content_of(const ModelFile *file)
{
    return with_text(1, (XrefSlice){(const char *)file->items, sizeof file->items});
}

size_t file_number(XrefSlice path)
{
    for (size_t i = 0; i < FILE_COUNT; i++) {
        if (strlen(file_paths[i]) == path.length && !memcmp(file_paths[i], path.data, path.length))
            return i;
    }
    abort();
}

/* Backlinks are a set. */
static void add_backlink(Reader *reader, const XrefLink *link)
{
    const XrefSymbol *target = link->target;
    uint64_t hash = with_text(with_text(with_number(0, link->type), link->file), link->enclosing);
    hash = with_text(with_text(with_text(hash, target->file), target->name), target->signature);
    hash = with_number(hash, target->space);
    for (size_t i = 0; i < reader->backlink_count; i++) {
        if (reader->backlinks[i] == hash)
            return;
    }
    reader->backlinks[reader->backlink_count++] = hash;
    reader->pages[file_number(target->file)] += hash;
}

static XrefStatus add_link(void *context, const XrefAnswer *answer)
{
    Reader *reader = context;
    const XrefLink *link = answer->link;
    const XrefSymbol *target = link->target;
    uint64_t hash = with_text(with_text(with_number(0, link->span.line), link->name), link->scope);
    reader->pages[file_number(link->file)] += hash;
    if (!target)
        return XREF_OK;
    hash = with_text(with_text(with_number(hash, link->type), link->enclosing), target->file);
    hash =
        with_text(with_text(with_text(hash, target->symbol), target->prototype), target->summary);
    hash = with_number(hash, reader->track & XREF_TRACK_LINES ? target->span.line : 0);
    reader->pages[file_number(link->file)] += hash;
    if (reader->track & XREF_TRACK_BACKLINKS)
        add_backlink(reader, link);
    return XREF_OK;
}

void read_pages(XrefStore *store, const ModelFile *files, unsigned track, uint64_t *pages)
{
    for (size_t i = 0; i < FILE_COUNT; i++)
        pages[i] = files[i].exists ? content_of(&files[i]) : 0;
    Reader reader = {.track = track, .pages = pages};
    require(
        xref_query(store, &(XrefQuery){.kind = XREF_QUERY_LINKS}, (XrefSink){add_link, &reader}));
}
