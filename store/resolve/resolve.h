/* From a reference to its target: the best interpretation that is defined, directly or by
 * inheritance, followed to the end of any alias chain.
 *
 * `from shapes import Circle` makes `Circle` an alias in the importing module, with a route to
 * `shapes.Circle`. A call of `Circle.area` there is not defined under that name. So the resolver
 * takes the innermost scope of the name that exists, which is the alias, follows its route, and
 * tries `shapes.Circle.area`. If that is missing too, it follows the class's routes to its bases.
 *
 * Every look-up on the way goes through resolve/choose.h, which notes it as a step. That is all
 * that an update needs in order to find this link again (model/steps.h).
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
    bool is_guessed;  /* it, or a receiver on the way, was looked for by name alone */
    bool is_too_deep; /* it has no target because it passed DEEPEST_ROUTE */
    uint32_t score;   /* of the interpretation that won, or 0 */
} Outcome;

/* A tentative reference is a link only while something fits it. */
static inline bool outcome_is_link(const Outcome *outcome, const Rules *rules)
{
    return !(rules->shows & XREF_ONLY_WHERE_PRINTED) &&
           (!(rules->flags & XREF_TENTATIVE) || outcome->target.file || outcome->is_ambiguous);
}

/* These use up the snapshot's scratch arena. */
Outcome resolve(Snapshot *snapshot, const IndexedFile *file, const Reference *reference);

/* Where an alias leads in the end. Its file is NULL for any other definition too. */
Candidate origin_of(Snapshot *snapshot, const Candidate *candidate);

/* What one interpretation would give if it were the only one. */
typedef struct {
    Interpretation interpretation;
    Choice choice;
    Outcome outcome;
    bool is_by_receiver;       /* see resolve/chain.h */
    bool has_outside_receiver; /* so there was nowhere to look */
} Trial;

typedef ARRAY(Trial) TrialArray;

/* Tries every interpretation, best first, and then the receiver if none is defined. */
TrialArray resolve_each(Snapshot *snapshot, Arena *arena, const IndexedFile *file,
                        const Reference *reference);

/* The parts of a chain. They add to the steps so far, and borrow no summary. The first passes over
 * the reference's receiver. For the second, `scope` is NULL or the definition that the name is in.
 */
Outcome resolve_by_name(Snapshot *snapshot, const IndexedFile *file, const Reference *reference);
Trial try_within(Snapshot *snapshot, const IndexedFile *file, const Rules *rules,
                 const Interpretation *interpretation, const Candidate *scope);

/* Whether a member that is guessed by name could mean the candidate. */
bool may_mean(Snapshot *snapshot, const IndexedFile *file, const Reference *reference,
              const Candidate *candidate);

/* What an interpretation gives to `file` if no route is followed. */
Choice choose_without_routes(Snapshot *snapshot, const IndexedFile *file, const Rules *rules,
                             const Interpretation *interpretation);

/* Whether the resolver goes on to follow routes if that gives nothing. */
bool may_be_inherited(const Rules *rules, const Interpretation *interpretation);

#endif
