/* What an embed of a name would print: the symbol, and on request its members. */
#include "query/symbols.h"
#include "resolve/embed.h"

static bool has_whole_comment(const Candidate *candidate)
{
    return candidate->definition.comment != 0;
}

/* Declarations repeat the definitions, but may be where the comment is. */
static XrefStatus send_printed(QueryRun *run, const PrintedSymbol *printed)
{
    const Candidate *lender = printed->documented_by;
    bool has_definition = false;
    for (size_t i = printed->candidates.count; i-- > 0;) {
        const Candidate *candidate = printed->candidates.items[i];
        has_definition |= !has_flag(candidate, XREF_DECLARATION);
        lender = has_whole_comment(candidate) && has_flag(candidate, XREF_DECLARATION) ? candidate
                                                                                       : lender;
    }
    for (size_t i = 0; i < printed->candidates.count; i++) {
        const Candidate *candidate = printed->candidates.items[i];
        if (has_definition && has_flag(candidate, XREF_DECLARATION))
            continue;
        const Candidate *commented = has_whole_comment(candidate) ? candidate : lender;
        XrefSymbol symbol = whole_symbol_of(run, candidate);
        XrefSymbol holder = commented ? symbol_of(run, commented) : (XrefSymbol){0};
        symbol.depth = (int)printed->depth;
        symbol.documented_by = commented ? &holder : NULL;
        symbol.summary = commented ? holder.summary : symbol.summary;
        TRY(send_answer(run, (XrefAnswer){XREF_ANSWER_SYMBOL, .symbol = &symbol}));
    }
    return XREF_OK;
}

static XrefStatus send_embed(QueryRun *run, const Candidate *target)
{
    const XrefQuery *query = run->query;
    Rules rules = {
        .shows = XREF_SHOWS_DEFINITION | XREF_SHOWS_PROTECTED | XREF_SHOWS_PRIVATE |
                 (query->with_members || query->with_inherited ? XREF_SHOWS_MEMBERS : 0),
        .members = query->with_members ? SLICE("+*") : EMPTY_SLICE,
        .inherited = query->with_inherited ? SLICE("+*") : EMPTY_SLICE,
    };
    StepArray steps = {0};
    Embed embed =
        embed_of(&(MemberWalk){&run->snapshot, &run->arena, &steps, FOR_EMBEDS}, &rules, target);
    for (size_t i = 0; i < embed.symbols.count; i++)
        TRY(send_printed(run, &embed.symbols.items[i]));
    return XREF_OK;
}

XrefStatus query_printed(QueryRun *run)
{
    Name name;
    CandidateArray found = {0};
    Map sent = map_on(&run->arena);
    TRY(definitions_named(run, &name, &found));
    for (size_t i = 0; i < found.count; i++) {
        Candidate target = found.items[i];
        if (has_flag(&target, XREF_ALIAS))
            target = origin_of(&run->snapshot, &target);
        if (!target.file || is_mere_declaration(run, &target))
            continue;
        uint64_t key = hash_with((uint64_t)target.file->id << 8 | target.definition.space,
                                 definition_name(&run->arena, &target.definition));
        MapEntry *entry = map_add(&sent, MAP_KEY(key));
        if (entry && entry->number++ == 0)
            TRY(send_embed(run, &target));
    }
    return XREF_OK;
}
