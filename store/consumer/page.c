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
    if (!(track & XREF_TRACK_INHERITED))
        delta.parts[PART_INHERITED] = 0;
    if (track & LACKS_TOOLTIPS)
        delta.parts[PART_TOOLTIPS] = 0;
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

int cause_order(const void *left, const void *right)
{
    return compare_numbers(((const Cause *)left)->key, ((const Cause *)right)->key);
}
