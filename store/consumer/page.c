#include "consumer/page.h"

#include "base/hash.h"

void delta_add(PageDelta *delta, const PageDelta *more)
{
    for (PagePart part = 0; part < PART_COUNT; part++)
        delta->parts[part] += more->parts[part];
}

void delta_subtract(PageDelta *delta, const PageDelta *less)
{
    for (PagePart part = 0; part < PART_COUNT; part++)
        delta->parts[part] -= less->parts[part];
}

bool delta_is_zero(const PageDelta *delta)
{
    for (PagePart part = 0; part < PART_COUNT; part++) {
        if (delta->parts[part] != 0)
            return false;
    }
    return true;
}

PageDelta delta_tracked(PageDelta delta, unsigned track)
{
    if (!(track & XREF_TRACK_LINES))
        delta.parts[PART_LINES] = 0;
    if (!(track & XREF_TRACK_DOCS))
        delta.parts[PART_DOCS] = 0;
    if (!(track & XREF_TRACK_BACKLINKS))
        delta.parts[PART_BACKLINKS] = 0;
    return delta;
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

PageDelta target_hashes(uint64_t link, const TargetView *target)
{
    PageDelta delta = {0};
    if (target->file.length == 0)
        return delta;
    uint64_t shown = hash_with(hash_with(link, target->symbol), target->file);
    shown = hash_with_number(shown, target->kind);
    shown = hash_with_number(shown, target->prototype);
    delta.parts[PART_TARGETS] = hash_with_number(shown, target->summary);
    delta.parts[PART_LINES] = hash_with_number(link, target->line);
    delta.parts[PART_DOCS] = hash_with_number(link, target->comment);
    return delta;
}

PageDelta link_hashes(const Findings *findings, const Reference *reference,
                      const TargetView *target)
{
    if (reference->occurrences.length == 0)
        return (PageDelta){0};
    uint64_t link = reference_hash(reference);
    PageDelta delta = target_hashes(link, target);
    /* It has no target, but were it not ambiguous it would be no link at all. */
    if (target->is_ambiguous && (reference_rules(findings, reference).flags & XREF_TENTATIVE))
        delta.parts[PART_TARGETS] = link;
    return delta;
}
