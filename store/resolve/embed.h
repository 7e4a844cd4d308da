/* Works out all that an embed prints.
 *
 * A link shows little of its target, but `.. autoclass:: Loom` with `:members:` prints the class's
 * whole comment, each documented method with its own, and the links in all of those. The rules of
 * the reference say how much (XREF_SHOWS_DEFINITION and the rest). Everything that is read on the
 * way becomes a step of the embed, so a change to any of it has the embed worked out again.
 */
#ifndef XREF_RESOLVE_EMBED_H
#define XREF_RESOLVE_EMBED_H

#include "resolve/members.h"

/* A symbol, with its overloads and declarations. */
typedef struct {
    CandidateList candidates; /* never empty */
    /* If none of those has a comment, the member of a base class whose comment it inherits. */
    const Candidate *documented_by;
    Slice identifier; /* under which it is printed; a member may be an import with a new name */
    unsigned depth;   /* 0 for the target, 1 for its members, and so on */
} PrintedSymbol;

/* A link in a printed comment, or a type in a printed prototype. */
typedef struct {
    size_t symbol; /* its index among the printed ones */
    uint64_t hash; /* of the name as it is written */
    unsigned shows;
    Outcome outcome;
} PrintedLink;

typedef struct {
    ARRAY(PrintedSymbol) symbols; /* in the order of the page */
    ARRAY(PrintedLink) links;
} Embed;

/* It is on the walk's arena, and lasts until the snapshot is trimmed. */
Embed embed_of(const MemberWalk *walk, const Rules *rules, const Candidate *target);

/* What a class inherits through its base `parent`, which `reference` in `file` names. With
 * `wants_members` false the result is empty, and only the steps are noted. */
Embed inheritance_of(const MemberWalk *walk, const IndexedFile *file, const Reference *reference,
                     const Candidate *parent, bool wants_members);

#endif
