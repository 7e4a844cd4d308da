#include "consumer/page.h"

#include "base/hash.h"

void drift_add(Drift *drift, const Drift *more)
{
    for (PagePart part = 0; part < PART_COUNT; part++)
        drift->parts[part] += more->parts[part];
}

void drift_subtract(Drift *drift, const Drift *less)
{
    for (PagePart part = 0; part < PART_COUNT; part++)
        drift->parts[part] -= less->parts[part];
}

bool drift_is_zero(const Drift *drift)
{
    for (PagePart part = 0; part < PART_COUNT; part++) {
        if (drift->parts[part] != 0)
            return false;
    }
    return true;
}

Drift drift_tracked(Drift drift, unsigned track)
{
    if (!(track & XREF_TRACK_LINES))
        drift.parts[PART_LINES] = 0;
    if (!(track & XREF_TRACK_DOCS))
        drift.parts[PART_DOCS] = 0;
    if (!(track & XREF_TRACK_BACKLINKS))
        drift.parts[PART_BACKLINKS] = 0;
    return drift;
}

TargetView view_target(Arena *arena, const Outcome *outcome)
{
    const Definition *definition = &outcome->target.definition;
    if (!outcome->target.file)
        return (TargetView){.is_ambiguous = outcome->is_ambiguous};
    return (TargetView){
        .symbol = definition_symbol(arena, definition),
        .file = outcome->target.file->path,
        .kind = hash_bytes(definition->kind),
        .prototype = hash_bytes(definition->prototype),
        .summary = hash_bytes(definition->summary),
        .comment = definition->comment,
        .line = definition->span.line,
    };
}

bool same_view(const TargetView *left, const TargetView *right)
{
    return slice_equal(left->symbol, right->symbol) && slice_equal(left->file, right->file) &&
           left->kind == right->kind && left->prototype == right->prototype &&
           left->summary == right->summary && left->comment == right->comment &&
           left->line == right->line && left->is_ambiguous == right->is_ambiguous;
}

Drift target_drift(uint64_t link, const TargetView *target)
{
    Drift drift = {0};
    if (target->file.length == 0)
        return drift;
    uint64_t shown = hash_with(hash_with(link, target->symbol), target->file);
    shown = hash_with_number(shown, target->kind);
    shown = hash_with_number(shown, target->prototype);
    drift.parts[PART_TARGETS] = hash_with_number(shown, target->summary);
    drift.parts[PART_LINES] = hash_with_number(link, target->line);
    drift.parts[PART_DOCS] = hash_with_number(link, target->comment);
    return drift;
}

Drift link_drift(const Findings *findings, const Reference *reference, const TargetView *target)
{
    if (reference->occurrences.length == 0)
        return (Drift){0};
    uint64_t link = reference_hash(reference);
    Drift drift = target_drift(link, target);
    /* It has no target, but were it not ambiguous it would be no link at all. */
    if (target->is_ambiguous && (reference_rules(findings, reference).flags & XREF_TENTATIVE))
        drift.parts[PART_TARGETS] = link;
    return drift;
}
