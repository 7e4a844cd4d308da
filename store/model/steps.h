/* What the table `steps` holds: the symbols that a link depends on besides its interpretations.
 *
 * SET_STEPS   (symbol's key for an aspect, reference's key, holder and viewer)
 *
 * `circle.py` calls `Circle.area`, which `Circle` inherits from `Shape`. Nothing defines the one
 * interpretation, `Circle.area`. The resolver goes on to look at `Circle`, at its base `Shape`, and
 * at `Shape.area`. Each of those look-ups is a *step*. Whatever the resolver comes to follow, be it
 * an import, a base class or a field's type, a change to a symbol finds the links that passed
 * through it here, with no search and no knowledge of why they did.
 */
#ifndef XREF_MODEL_STEPS_H
#define XREF_MODEL_STEPS_H

#include "model/symbols.h"

/* What about a symbol a step depends on. Each has a key of its own, so rewording the comment of
 * `Shape` does not even visit the links that only inherit through it. */
typedef enum {
    ASPECT_TARGET,    /* which definition is chosen, and all that a page shows of it */
    ASPECT_STRUCTURE, /* which definition is chosen, and where its routes lead */
    ASPECT_SCOPE,     /* the same, among only the definitions that are scopes or aliases */
    ASPECT_COUNT,
    /* No definition has a bearing on this: which pages describe the symbol. */
    ASPECT_ADDRESS = ASPECT_COUNT,
} Aspect;

/* An embed depends on all that some files hold, and so does a list of inherited members. In place
 * of a symbol, their steps have a key for such a file. The two are apart because most consumers do
 * not track what is inherited. A list of members also has a step for posting_members. */
typedef enum { FOR_EMBEDS, FOR_INHERITANCE } Purpose;

static inline Key contents_key(FileId file, Purpose purpose)
{
    return hash_with_number(file, purpose);
}

static inline Key aspect_key(Key symbol, Aspect aspect)
{
    return symbol ^ (aspect * 0x9e3779b97f4a7c15U & BELOW_RANK);
}

/* From where, and how, a symbol is looked up. The file need not be the one that holds the link: a
 * base class is looked up from the file that names it. */
typedef struct {
    FileId file;
    unsigned flags; /* LOOK_AS_DOCUMENTATION and LOOK_AT_ALL */
} Viewpoint;

typedef struct {
    Key symbol;
    Aspect aspect;
    Viewpoint viewpoint;
} Step;

typedef ARRAY(Step) StepArray;

/* The viewer is mostly the holder, and their exclusive-or then takes no room. */
static inline Tuple step_tuple(Step step, Key reference, FileId holder)
{
    uint64_t files = (uint64_t)(step.viewpoint.file ^ holder) << FILE_ID_BITS | holder;
    return (Tuple){aspect_key(step.symbol, step.aspect), reference,
                   files << LOOK_BITS | step.viewpoint.flags};
}

static inline FileId step_holder(const Tuple *step)
{
    return (step->detail >> LOOK_BITS) & LAST_FILE_ID;
}

static inline Viewpoint step_viewpoint(const Tuple *step)
{
    return (Viewpoint){(FileId)(step->detail >> (LOOK_BITS + FILE_ID_BITS)) ^ step_holder(step),
                       step->detail % (1U << LOOK_BITS)};
}

#endif
