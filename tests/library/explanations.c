/* A link's target is chosen from a shortlist, and `explain` chooses it from all candidates. */
#include "library.h"

enum { LAST_LINE = 2 * ITEM_COUNT };

/* A sum over links, of where each leads. */
static uint64_t hash_of(const XrefLink *link, const XrefSymbol *target)
{
    return target ? with_number(
                        with_text(with_number((uint64_t)link->span.line << 32, target->span.line),
                                  target->file),
                        file_number(link->file))
                  : 0;
}

static XrefStatus add_link(void *sum, const XrefAnswer *answer)
{
    *(uint64_t *)sum += hash_of(answer->link, answer->link->target);
    return XREF_OK;
}

static XrefStatus add_interpretation(void *sum, const XrefAnswer *answer)
{
    const XrefInterpretation *interpretation = answer->interpretation;
    if (interpretation->standing == XREF_CURRENT)
        *(uint64_t *)sum += hash_of(interpretation->link, interpretation->target);
    return XREF_OK;
}

bool links_agree_with_explanations(XrefStore *store)
{
    uint64_t linked = 0;
    uint64_t explained = 0;
    require(
        xref_query(store, &(XrefQuery){.kind = XREF_QUERY_LINKS}, (XrefSink){add_link, &linked}));
    for (size_t i = 0; i < FILE_COUNT; i++) {
        XrefQuery query = {XREF_QUERY_EXPLAIN, .file = text_of(file_paths[i])};
        for (query.line = 1; query.line <= LAST_LINE; query.line++) {
            XrefStatus status =
                xref_query(store, &query, (XrefSink){add_interpretation, &explained});
            require(status == XREF_ABSENT ? XREF_OK : status);
        }
    }
    if (linked != explained)
        printf("a link does not lead where its explanation says");
    return linked == explained;
}
