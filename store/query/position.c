/* What stands at a position, and what a doc link would mean there. */
#include "findings/builder.h"
#include "query/subject.h"
#include "query/symbols.h"

typedef struct {
    const XrefQuery *query;
    uint32_t slack; /* columns on either side that count too */
} Position;

static bool covers(const Position *position, XrefSpan span)
{
    uint64_t column = position->query->column;
    return span.line == position->query->line &&
           (column == 0 || (column + position->slack >= span.column &&
                            column < (uint64_t)span.column + span.length + position->slack));
}

static bool is_at_position(const Occurrence *occurrence, void *position)
{
    return covers(position, occurrence->span);
}

/* A position on a link's bracket, or just past a name, finds it if nothing else is there. */
XrefStatus find_at(QueryRun *run, LinkArray *links, CandidateArray *symbols)
{
    const IndexedFile *file;
    TRY(find_file(run, run->query->file, &file));
    CandidateArray all = definitions_in(run, file);
    for (uint32_t slack = 0; slack <= 1 && links->count + symbols->count == 0; slack++) {
        Position position = {run->query, slack};
        gather_links(run, file, &(LinkFilter){NULL, is_at_position, NULL, .context = &position},
                     links);
        for (size_t i = 0; i < all.count; i++) {
            if (all.items[i].definition.span.length > 0 &&
                covers(&position, all.items[i].definition.span))
                ARRAY_PUSH(&run->file_arena, symbols, all.items[i]);
        }
    }
    return XREF_OK;
}

XrefStatus query_at(QueryRun *run)
{
    LinkArray links = {0};
    CandidateArray symbols = {0};
    TRY(find_at(run, &links, &symbols));
    return send_in_order(run, &links, symbols.items, symbols.count);
}

XrefStatus query_resolve(QueryRun *run)
{
    const IndexedFile *file = &run->snapshot.no_file;
    if (run->query->file.length > 0)
        TRY(find_file(run, run->query->file, &file));
    Slice text = slice_trim(run->query->name);
    if (slice_starts_with(text, SLICE("<")) && slice_ends_with(text, SLICE(">")))
        text = slice_from(slice_head(text, text.length - 1), 1);

    XrefReference link = {
        .name = name_parse(&run->arena, text),
        .type = XREF_TEXT,
        .order = XREF_SCOPE_THEN_GLOBAL,
        .flags = XREF_PLURAL | XREF_ANY_MODULE,
        .spaces = XREF_ALL_SPACES,
        .scope = name_parse(&run->arena, run->query->scope),
    };
    Buffer rules = buffer_on(&run->arena);
    encode_rules(&rules, &link);
    TRY(arena_status(&run->arena));
    Reference reference = {.identifier = name_last(link.name), .rules = buffer_slice(&rules)};
    Outcome outcome = resolve(&run->snapshot, file, &reference);
    return outcome.target.file ? send_symbol(run, &outcome.target) : XREF_OK;
}
