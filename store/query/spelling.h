/* Suggests the name that a broken link most likely meant, such as `Shape.area` for <Shape.aera>. It
 * compares the last identifier with every one that the tree defines. */
#ifndef XREF_QUERY_SPELLING_H
#define XREF_QUERY_SPELLING_H

#include "query/query.h"

typedef struct {
    Slice identifier;
    uint64_t letters; /* a bit for each that it holds, to rule most words out cheaply */
} Word;

typedef ARRAY(Word) WordArray;

enum { LONGEST_SUGGESTION = 96 };

/* Every identifier that ends a defined name, by length. Zero it; it fills itself when first used.
 */
typedef struct {
    bool is_loaded;
    WordArray by_length[LONGEST_SUGGESTION + 1];
    Map nearest; /* identifier to the Slice of its nearest word */
} Vocabulary;

/* The name as it is shown, on the answer arena; empty if nothing is near. */
XrefStatus suggest_name(QueryRun *run, Vocabulary *vocabulary, Name scope, Name name,
                        Slice *suggestion);

#endif
