/* Lists the symbols that a reference could mean, whether or not anything defines them. The list
 * follows from the reference alone. For the doc link <heat> in the class `House.Oven` it is
 * `House.Oven.heat`, then `heat`, then `House.heat`; XrefOrder has the orders. */
#ifndef XREF_RESOLVE_INTERPRETATIONS_H
#define XREF_RESOLVE_INTERPRETATIONS_H

#include "base/array.h"
#include "findings/findings.h"

/* Whose code an interpretation sees. A doc link tries all its scopes in its own language, and then
 * all of them again in the others. Topics count as everybody's own. */
typedef enum { REACH_OWN_LANGUAGE, REACH_OTHER_LANGUAGES, REACH_ALL_LANGUAGES } Reach;

typedef enum {
    MATCH_WHOLE_NAME,
    MATCH_ONLY_MEMBER,    /* the one member whose name ends so */
    MATCH_NEAREST_SUFFIX, /* the nearest symbol whose name ends so */
    MATCH_IN_MODULE,      /* the one symbol that has this name within some module */
} Match;

typedef struct {
    Name name;
    Match match;
    Reach reach;
} Interpretation;

typedef ARRAY(Interpretation) InterpretationArray;

/* Best first and with no repeats, so that each has a score of its own: the last scores 1.
 * `realm` is that of the file that holds the reference. A member that only its receiver decides
 * has none, since what it could mean depends on other files (resolve/chain.h). */
InterpretationArray interpretations_of(Arena *arena, Slice realm, Slice identifier,
                                       const Rules *rules);

#endif
