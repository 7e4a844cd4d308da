#include "resolve/exports.h"

#include <fnmatch.h>

bool is_plain_pattern(Slice pattern)
{
    for (size_t i = 0; i < pattern.length; i++) {
        if (strchr(i == 0 ? "*?[\\!" : "*?[\\", pattern.data[i]))
            return false;
    }
    return true;
}

static bool fits(Arena *scratch, Slice pattern, Slice identifier)
{
    /* Most patterns are plain names, and a module may list hundreds. */
    if (is_plain_pattern(pattern))
        return slice_equal(pattern, identifier);
    return fnmatch(arena_copy(scratch, pattern).data, arena_copy(scratch, identifier).data, 0) == 0;
}

/* Only an embed's patterns can insist: a Tcl command may well be called `+`. */
static Verdict first_verdict(Arena *scratch, Slice patterns, Slice identifier, bool may_insist)
{
    Slice pattern;
    while (slice_next(&patterns, '\0', &pattern)) {
        Verdict verdict = slice_starts_with(pattern, SLICE("!"))                 ? WITHHELD
                          : may_insist && slice_starts_with(pattern, SLICE("+")) ? OFFERED_ALWAYS
                                                                                 : OFFERED;
        if (fits(scratch, slice_from(pattern, verdict != OFFERED), identifier))
            return verdict;
    }
    return WITHHELD;
}

Verdict patterns_verdict(Arena *scratch, Slice patterns, Slice identifier)
{
    return first_verdict(scratch, patterns, identifier, true);
}

static bool offers(Arena *scratch, const Definition *scope, Slice identifier)
{
    return first_verdict(scratch, scope->exports, identifier, false) != WITHHELD;
}

static bool is_exported(Snapshot *snapshot, const Candidate *scope, Slice identifier)
{
    Arena *scratch = &snapshot->scratch;
    if (!(scope->definition.flags & XREF_REOPENED))
        return offers(scratch, &scope->definition, identifier);
    StoredSymbol *symbol = symbol_defined_by(snapshot, scope);
    Viewpoint anywhere = {scope->file->id, LOOK_AS_DOCUMENTATION | LOOK_AT_ALL};
    snapshot_note_step(snapshot, (Step){symbol->key, ASPECT_SCOPE, anywhere});
    CandidateList openings = routed_candidates(snapshot, symbol).all;
    for (size_t i = 0; i < openings.count; i++) {
        const Candidate *opening = openings.items[i];
        if (!has_flag(opening, SCOPE_OR_ALIAS) ||
            (has_flag(opening, XREF_LOCAL) && opening->file != scope->file))
            continue;
        if (slice_equal(opening->file->findings.realm, scope->file->findings.realm) &&
            offers(scratch, &opening->definition, identifier))
            return true;
    }
    return false;
}

bool route_brings(Snapshot *snapshot, const Rules *route, const Candidate *scope, Slice identifier)
{
    return (route->members.length == 0 || fits(&snapshot->scratch, route->members, identifier)) &&
           (!(route->flags & XREF_EXPORTED) || is_exported(snapshot, scope, identifier));
}
