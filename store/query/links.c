#include "query/links.h"

#include "findings/details.h"
#include "findings/signature.h"

static void gather_reference(QueryRun *run, const IndexedFile *file, const Reference *reference,
                             const LinkFilter *filter, LinkArray *links)
{
    Rules rules = reference_rules(&file->findings, reference);
    if ((rules.shows & XREF_ONLY_WHERE_PRINTED) ||
        (filter->keeps_rules && !filter->keeps_rules(&rules, filter->context)))
        return;
    Resolved *resolved = NULL;
    Occurrence occurrence = reference_occurrences(&file->findings, reference);
    while (occurrence_next(&occurrence)) {
        if (filter->keeps_occurrence && !filter->keeps_occurrence(&occurrence, filter->context))
            continue;
        if (!resolved) {
            resolved = ARENA_NEW(&run->file_arena, Resolved);
            if (!resolved)
                return;
            *resolved =
                (Resolved){file, *reference, rules, resolve(&run->snapshot, file, reference)};
            if ((!filter->keeps_tentative && !outcome_is_link(&resolved->outcome, &rules)) ||
                (filter->keeps_outcome && !filter->keeps_outcome(resolved, filter->context)))
                return;
        }
        ARRAY_PUSH(&run->file_arena, links,
                   (Link){resolved, occurrence.span, occurrence.enclosing, occurrence.details,
                          occurrence.detail_numbers});
    }
}

void gather_entry_links(QueryRun *run, const IndexedFile *file, Entry entry,
                        const LinkFilter *filter, LinkArray *links)
{
    Reference reference;
    while (entry_next_reference(&entry, &reference))
        gather_reference(run, file, &reference, filter, links);
}

void gather_links(QueryRun *run, const IndexedFile *file, const LinkFilter *filter,
                  LinkArray *links)
{
    for (size_t i = 0; i < file->findings.entries.count; i++)
        gather_entry_links(run, file, findings_entry(&file->findings, i), filter, links);
}

static int link_order(const void *left_link, const void *right_link)
{
    const Link *left = left_link;
    const Link *right = right_link;
    int order = span_order(left->span, right->span);
    if (order == 0)
        order = slice_compare(left->resolved->reference.identifier,
                              right->resolved->reference.identifier);
    return order ? order
                 : slice_compare(left->resolved->reference.rules, right->resolved->reference.rules);
}

void sort_links(LinkArray *links)
{
    ARRAY_SORT(links, link_order);
}

XrefLink link_of(QueryRun *run, const Link *link)
{
    const Resolved *resolved = link->resolved;
    Arena *arena = &run->answer_arena;
    XrefSymbol *target = resolved->outcome.target.file ? ARENA_NEW(arena, XrefSymbol) : NULL;
    if (target)
        *target = symbol_of(run, &resolved->outcome.target);
    return (XrefLink){
        .file = resolved->file->path,
        .span = link->span,
        .type = resolved->rules.type,
        .text = reference_text(arena, &resolved->reference, &resolved->rules),
        .name = name_join(arena, resolved->rules.qualifier, resolved->reference.identifier),
        .scope = resolved->rules.scope,
        .enclosing = name_shown(arena, link->enclosing, resolved->rules.separator),
        .target = target,
        .is_ambiguous = resolved->outcome.is_ambiguous,
        .details = join_details(arena, link->details, link->detail_numbers),
        .identities = signature_identities(resolved->rules.signature),
        .is_guessed = target && resolved->outcome.is_guessed,
        .embeds = is_embed(&resolved->rules),
    };
}

XrefStatus send_in_order(QueryRun *run, LinkArray *links, const Candidate *symbols,
                         size_t symbol_count)
{
    sort_links(links);
    size_t sent = 0;
    for (size_t i = 0; i < links->count; i++) {
        while (sent < symbol_count &&
               span_order(symbols[sent].definition.span, links->items[i].span) <= 0)
            TRY(send_symbol(run, &symbols[sent++]));
        XrefLink link = link_of(run, &links->items[i]);
        TRY(send_answer(run, (XrefAnswer){XREF_ANSWER_LINK, .link = &link}));
    }
    while (sent < symbol_count)
        TRY(send_symbol(run, &symbols[sent++]));
    return XREF_OK;
}

bool has_type_among(const Rules *rules, unsigned kinds)
{
    return kinds == 0 || (kinds & (1U << rules->type));
}

bool has_queried_type(const Rules *rules, void *run)
{
    return has_type_among(rules, ((const QueryRun *)run)->query->kinds);
}

static XrefStatus send_links(QueryRun *run, const IndexedFile *file, void *context)
{
    (void)context;
    LinkArray links = {0};
    gather_links(run, file, &(LinkFilter){has_queried_type, .context = run}, &links);
    return send_in_order(run, &links, NULL, 0);
}

XrefStatus query_links(QueryRun *run)
{
    return visit_selected_files(run, send_links, NULL);
}
