/* From a reference to its target: the best interpretation that is defined, by inheritance or
 * directly, followed to the end of any alias chain.
 *
 * Every symbol that this looks up ends in an identifier that the reference spells, or that a route
 * on the way spells. update/propagate.c relies on that to find what a change can affect.
 */
#ifndef XREF_RESOLVE_RESOLVE_H
#define XREF_RESOLVE_RESOLVE_H

#include "resolve/choose.h"

/* A reference that needs a longer chain of aliases and parents' names has no target. */
enum { DEEPEST_ROUTE = 32 };

typedef struct {
    Candidate target;       /* its file is NULL if there is none; its summary may be borrowed */
    const Candidate *alias; /* the first on the way, if any */
    bool is_ambiguous;
    bool is_too_deep; /* it has no target because it passed DEEPEST_ROUTE */
    /* An outcome that met a cycle may differ when it is reached as another reference's route. */
    bool met_cycle;
    unsigned depth; /* of the routes that it followed */
} Outcome;

/* A tentative reference is a link only while something fits it. */
static inline bool outcome_is_link(const Outcome *outcome, const Rules *rules)
{
    return !(rules->flags & XREF_TENTATIVE) || outcome->target.file || outcome->is_ambiguous;
}

/* These use up the snapshot's scratch arena. */
Outcome resolve(Snapshot *snapshot, const IndexedFile *file, const Reference *reference);

/* What an XREF_NARROWED route gives to a reference that sees just one of its spaces. */
Outcome resolve_narrowed(Snapshot *snapshot, const IndexedFile *file, const Reference *route,
                         unsigned space);

/* Where an alias leads in the end. Its file is NULL for any other definition too. */
Candidate origin_of(Snapshot *snapshot, const Candidate *candidate);

/* What one interpretation would give if it were the only one. */
typedef struct {
    Interpretation interpretation;
    Choice choice;
    Outcome outcome;
} Trial;

typedef ARRAY(Trial) TrialArray;

/* Tries every interpretation, best first. */
TrialArray resolve_each(Snapshot *snapshot, Arena *arena, const IndexedFile *file,
                        const Reference *reference);

/* Whether a by-name reference could mean the candidate. */
bool may_mean(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
              const Candidate *candidate);

enum { SCOPE_OR_ALIAS = XREF_SCOPE | XREF_ALIAS | XREF_REOPENED };

/* Whether the definition can stand in the middle of a qualified name and lead elsewhere. */
static inline bool is_scope_or_alias(const Definition *definition)
{
    return (definition->flags & SCOPE_OR_ALIAS) != 0;
}

#endif
