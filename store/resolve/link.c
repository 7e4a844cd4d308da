#include "resolve/link.h"

static void note_address(const MemberWalk *walk, const Candidate *target)
{
    walk_note(walk, (Step){key_of_candidate(target), .aspect = ASPECT_ADDRESS});
}

WholeLink resolve_whole_link(Snapshot *snapshot, const IndexedFile *file,
                             const Reference *reference)
{
    snapshot->lasting.failed |= snapshot->link_arena.failed;
    arena_reset(&snapshot->link_arena);
    WholeLink link = {file, *reference, .rules = reference_rules(&file->findings, reference)};
    MemberWalk walk = {snapshot, &snapshot->link_arena, &link.steps, FOR_EMBEDS};
    link.outcome = walk_resolve(&walk, file, reference);
    Candidate *target = link.outcome.target.file ? ARENA_NEW(walk.arena, Candidate) : NULL;
    if (!target)
        return link;
    *target = link.outcome.target;
    if (has_address(&link.rules))
        note_address(&walk, target);
    if (is_embed(&link.rules))
        link.embed = embed_of(&walk, &link.rules, target);
    for (size_t i = 0; i < link.embed.links.count; i++)
        note_address(&walk, &link.embed.links.items[i].outcome.target);
    if ((link.rules.shows & XREF_SHOWS_CONTENTS) && !is_embed(&link.rules))
        link.listed = pages_listed(&walk, &link.rules, target);
    walk.purpose = FOR_INHERITANCE;
    if (link.rules.type == XREF_BASE)
        link.inherited = inheritance_of(&walk, file, reference, target, snapshot->wants_inherited);
    return link;
}
