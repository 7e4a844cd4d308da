#include "lang/code/c/parser/locals.h"

#include <assert.h>

#include "lang/code/c/lexer/keywords.h"

enum {
    FEWEST_SLOT_BITS = 8,
    MOST_SLOT_BITS = 22,
    TOKENS_PER_SLOT = 16,
    LONGEST_CHAIN = 128, /* keeps the time linear when one name is declared over and over */
};

bool locals_start(Locals *locals, Arena *arena, size_t token_count)
{
    unsigned bits = FEWEST_SLOT_BITS;
    while (bits < MOST_SLOT_BITS && (token_count / TOKENS_PER_SLOT) >> bits)
        bits++;
    *locals = (Locals){.arena = arena, .slot_bits = bits};
    locals->slots = ARENA_NEW_ARRAY(arena, uint32_t, (size_t)1 << bits);
    return locals->slots != NULL;
}

static uint32_t *slot_of(const Locals *locals, const Token *name)
{
    return &locals->slots[word_hash_slot(name->hash, locals->slot_bits)];
}

static void push(Locals *locals, Local local)
{
    if (local.name->kind != TOKEN_NAME || (local.name->flags & TOKEN_PASTED))
        return;
    uint32_t *slot = slot_of(locals, local.name);
    size_t count = locals->stack.count;
    local.hidden = *slot;
    ARRAY_PUSH(locals->arena, &locals->stack, local);
    if (locals->stack.count > count)
        *slot = (uint32_t)locals->stack.count;
}

void locals_declare(Locals *locals, const Token *name, LocalKind kind)
{
    push(locals, (Local){.name = name, .kind = kind});
}

void locals_declare_alias(Locals *locals, const Token *name, Name stands_for)
{
    push(locals, (Local){.name = name, .kind = LOCAL_TYPE, .stands_for = stands_for});
}

const Local *locals_find(const Locals *locals, const Token *name, LocalKind kinds)
{
    uint32_t number = *slot_of(locals, name);
    for (unsigned steps = 0; number && steps < LONGEST_CHAIN; steps++) {
        const Local *local = &locals->stack.items[number - 1];
        if (local->name->hash == name->hash && (local->kind & kinds) &&
            slice_equal(token_text(local->name), token_text(name)))
            return local;
        number = local->hidden;
    }
    return NULL;
}

void locals_release(Locals *locals, size_t mark)
{
    assert(mark <= locals->stack.count);
    while (locals->stack.count > mark) {
        const Local *local = &locals->stack.items[--locals->stack.count];
        *slot_of(locals, local->name) = local->hidden;
    }
}
