/* Picks one definition among the candidates for a name. The choice depends only on the tree as it
 * is, never on the order in which files were indexed.
 *
 * If `a/pump.c` calls `init()`, and `a/setup.c` and `b/setup.c` both define it, the criteria below
 * are tried in order until one tells the two apart. Here that is BY_FOLDER.
 */
#ifndef XREF_RESOLVE_CHOOSE_H
#define XREF_RESOLVE_CHOOSE_H

#include "resolve/interpretations.h"
#include "resolve/symbol.h"

/* Who is asking, and so what they can see. */
typedef struct {
    const IndexedFile *file;
    XrefType type;
    Reach reach;
    unsigned spaces;
    unsigned narrowed_to;    /* if not 0, a candidate must be an alias or lie in one of these too */
    unsigned required_flags; /* if not 0, a candidate needs one of these */
    bool wants_scope;        /* a candidate must be a scope or an alias */
    Slice signature;
    XrefArity arity;
    Name enclosing;       /* if not empty, a candidate must have it */
    bool wants_runner_up; /* otherwise a choice's may be missing, or not the true second */
} Viewer;

enum { SCOPE_OR_ALIAS = XREF_SCOPE | XREF_ALIAS | XREF_REOPENED };

/* LOOK_AS_DOCUMENTATION and LOOK_AT_ALL, as they apply to a reference's interpretation. */
unsigned look_flags(XrefType type, Slice signature, Match match);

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

/* The choice for one interpretation, without following any route. It counts as a step. */
Choice choose(Snapshot *snapshot, const Viewer *viewer, Name name, Match match);

/* Looks a symbol up, which counts as a step, and returns the candidates that could be chosen. */
CandidateList look_at(Snapshot *snapshot, const Viewer *viewer, StoredSymbol *symbol);

/* Whether the viewer could link to the candidate if there were no other. */
bool is_visible(Snapshot *snapshot, const Viewer *viewer, const Candidate *candidate);

#endif
