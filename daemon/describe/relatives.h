/* What an export asks the index about the classes around one file. Answers are copied and kept, so
 * each question is asked once a file. */
#ifndef XREF_DESCRIBE_RELATIVES_H
#define XREF_DESCRIBE_RELATIVES_H

#include "base/array.h"
#include "base/map.h"
#include "base/name.h"

typedef ARRAY(XrefSymbol) SymbolArray;

typedef struct {
    uint32_t depth;    /* 0 for the class itself, 1 for its parents, and so on */
    Slice name;        /* as it is shown or written */
    XrefSymbol symbol; /* its `file` is empty if the tree does not define it */
} Ancestor;

/* A class, and then its ancestors, depth first. */
typedef ARRAY(Ancestor) Lineage;

typedef struct {
    XrefStore *store;
    Arena *arena;
    XrefStatus status; /* the first failure; from then on every answer is empty */
    Map members;       /* by file, a Map from each scope to a SymbolArray */
    Map lineages;
} Relatives;

Relatives relatives_on(XrefStore *store, Arena *arena);

/* The answers to a query for symbols, without origins. */
SymbolArray relatives_ask(Relatives *relatives, const XrefQuery *query);

/* What the file defines or declares directly in the scope. */
SymbolArray members_in(Relatives *relatives, Slice file, Name scope);

/* Empty if there is no such class. Of several with this full name, it takes the one in `file`, or
 * else the first. */
Lineage lineage_of(Relatives *relatives, Slice file, Name class);

#endif
