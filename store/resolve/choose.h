/* Picks one definition among the candidates for a name. The choice depends only on the tree as it
 * is, never on the order in which files were indexed. */
#ifndef XREF_RESOLVE_CHOOSE_H
#define XREF_RESOLVE_CHOOSE_H

#include "resolve/interpretations.h"
#include "resolve/snapshot.h"

/* Who is asking, and so what they can see. */
typedef struct {
    const IndexedFile *file;
    XrefType type;
    Reach reach;
    unsigned spaces;
    unsigned narrowed_to;    /* if not 0, a candidate must be an alias or lie in one of these too */
    unsigned required_flags; /* if not 0, a candidate needs one of these */
    Slice signature;
    XrefArity arity;
    Name enclosing; /* if not empty, a candidate must have it */
} Viewer;

/* What sets candidates apart, weightiest first. */
typedef enum {
    BY_VISIBILITY, /* doc links: another file's private definition comes last */
    BY_DEFINITION,
    BY_OWN_FILE,
    BY_LANGUAGE, /* doc links */
    BY_INCLUDE,  /* code */
    BY_FOLDER,   /* code */
    BY_SPACE,
    BY_SUMMARY,
    BY_PATH,
    BY_ARGUMENTS, /* is no part of a rank: it overturns the choice that the others made */
} Criterion;

typedef struct {
    const Candidate *best; /* NULL if there is none, or if the choice is ambiguous */
    const Candidate *runner_up;
    Criterion criterion; /* by which the best beat the runner-up */
    bool is_ambiguous;
} Choice;

static inline bool choice_is_made(Choice choice)
{
    return choice.best || choice.is_ambiguous;
}

/* The choice for one interpretation, without following any route. */
Choice choose(Snapshot *snapshot, const Viewer *viewer, Name name, Match match);

/* Whether the viewer's languages include the candidate's. */
bool is_within_reach(const Viewer *viewer, const Candidate *candidate);

/* Whether the viewer could link to the candidate if there were no other. */
bool is_visible(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate);

/* Whether this is the definition that stands for its symbol in files with no closer one. */
bool is_global(Snapshot *snapshot, const Candidate *candidate);

/* Gives a target with no summary that of its nearest documented declaration, if it has one. */
void borrow_summary(Snapshot *snapshot, Candidate *target);

#endif
