/* Turns what the resolver finds into the tuples that the tables keep.
 *
 * The tuples are a function of the findings alone. A first index adds them all, an update removes
 * those of the old state and adds those of the new, and `verify` works them out again. All three
 * call these functions, so they cannot disagree about what belongs in a table.
 */
#ifndef XREF_RESOLVE_RECORD_H
#define XREF_RESOLVE_RECORD_H

#include "model/references.h"
#include "resolve/link.h"

/* Tuples for each set, in no order. */
typedef struct {
    Arena *arena;
    TupleArray sets[SET_COUNT];
} Records;

static inline void record(Records *records, SetId set, Tuple tuple)
{
    tuples_add(records->arena, &records->sets[set], tuple);
}

/* A reference, whichever file holds it. */
typedef struct {
    Key key;
    Slice realm;
    Rules rules;
    InterpretationArray interpretations; /* best first */
} SharedReference;

/* `file` is any holder. */
SharedReference shared_reference(Arena *arena, const IndexedFile *file, const Reference *reference);

typedef struct {
    Current current; /* see model/references.h */
    /* For no file can resolving it take a step or be a problem, so record_link would add nothing
     * but the holder. That is so for most references in C, and spares a first index their links. */
    bool is_plain;
} Assessment;

/* This uses up the snapshot's scratch arena. */
Assessment assess_reference(Snapshot *snapshot, const SharedReference *reference);

/* Records its interpretations, and makes it a referrer of each. */
void record_reference(Records *records, const SharedReference *reference, Current current);

/* Records the link's holder, the steps that it took, what it describes, and that it is a problem if
 * it is. The snapshot must record steps. */
void record_link(Records *records, Snapshot *snapshot, const WholeLink *link);

/* Whether `check` may have to report the link. */
bool is_problem(const Rules *rules, const Outcome *outcome);

#endif
