/* Follows #if, #else and #endif without knowing which branch a compiler would take.
 *
 * All branches stay in the code, one after another, except *dead* ones such as `#if 0`. That can
 * unbalance the brackets, as when each of two branches holds a head `void f(...) {` for one body.
 * So where several branches open or close the same bracket, only one of them keeps it. */
#ifndef XREF_LANG_CODE_C_LEXER_BRANCHES_H
#define XREF_LANG_CODE_C_LEXER_BRANCHES_H

#include "lang/code/c/lexer/token.h"

/* Conditionals that nest deeper are read as if they were not there. */
enum { MAX_CONDITIONAL_DEPTH = 64 };

typedef struct {
    size_t start;      /* of the current branch, in the code */
    long start_depth;  /* of brackets */
    size_t last_start; /* of the latest branch that closed more brackets than it opened */
    size_t last_end;
    bool has_opened; /* a branch has left brackets open */
    bool is_dead;    /* the current branch */
    bool is_decided; /* a branch was certain, so the later ones are dead */
} Conditional;

/* Zero is the state at the top of a file. */
typedef struct {
    Conditional open[MAX_CONDITIONAL_DEPTH];
    size_t count;      /* may exceed the array */
    size_t dead_count; /* of the open conditionals */
    size_t counted;    /* tokens that `depth` covers */
    long depth;
    bool saw_uneven_branch;
    bool went_too_deep;
} Branches;

/* Takes a directive's tokens, from its name on, and the code before it, which it may change or cut
 * short. Returns false, and does nothing, if the directive is not a conditional. */
bool branches_follow(Branches *branches, const Token *directive, TokenArray *code);

/* Ends the conditionals that the file has left open. */
void branches_finish(Branches *branches, TokenArray *code);

static inline bool branches_are_dead(const Branches *branches)
{
    return branches->dead_count > 0;
}

#endif
