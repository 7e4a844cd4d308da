/* A local variable or a parameter hides any symbol of the same name, so a use of it must not become
 * a link. This is the stack of the locals that are in scope, with a hash table to find them. */
#ifndef XREF_LANG_CODE_C_PARSER_LOCALS_H
#define XREF_LANG_CODE_C_PARSER_LOCALS_H

#include "base/name.h"
#include "lang/code/c/lexer/token.h"

typedef enum {
    LOCAL_VALUE = 1 << 0,
    LOCAL_TYPE = 1 << 1,
    LOCAL_TAG = 1 << 2,
    LOCAL_ORDINARY = LOCAL_VALUE | LOCAL_TYPE,
    LOCAL_ANY = LOCAL_ORDINARY | LOCAL_TAG, /* a macro's parameter can be anything */
} LocalKind;

typedef struct {
    const Token *name;
    LocalKind kind;
    uint32_t hidden; /* the next local in its slot, plus one */
    Name stands_for; /* if a using-declaration or a namespace alias made it */
} Local;

typedef struct {
    Arena *arena;
    ARRAY(Local) stack;
    uint32_t *slots; /* the latest local with that hash, plus one */
    unsigned slot_bits;
} Locals;

/* Sizes the table for a file. False if there is no memory. */
bool locals_start(Locals *locals, Arena *arena, size_t token_count);

void locals_declare(Locals *locals, const Token *name, LocalKind kind);
void locals_declare_alias(Locals *locals, const Token *name, Name stands_for);

/* The innermost one of any of these kinds, or NULL. Valid until the next is declared. */
const Local *locals_find(const Locals *locals, const Token *name, LocalKind kinds);

static inline size_t locals_mark(const Locals *locals)
{
    return locals->stack.count;
}

/* Forgets those declared since the mark. */
void locals_release(Locals *locals, size_t mark);

#endif
