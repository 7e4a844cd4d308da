#include "model/symbols.h"

#include "base/arity.h"

static Traits traits_of(const Definition *definition, uint64_t realm)
{
    bool is_routed = definition->routes.length > 0 || definition->exports.length > 0;
    return definition->flags | (Traits)definition->space << TRAIT_SPACE_SHIFT |
           (definition->summary.length > 0 ? TRAIT_DOCUMENTED : 0) |
           (is_routed ? TRAIT_ROUTED : 0) |
           (Traits)arity_number(definition->arity) << TRAIT_ARITY_SHIFT |
           realm << TRAIT_REALM_SHIFT;
}

/* `own` are a file's definers, each with its position in place of the file. In each space, the
 * file's first definition of a symbol speaks for its others, and likewise its first declaration. */
static void mark_later_ones(TupleArray own)
{
    for (size_t start = 0; start < own.count;) {
        TupleArray symbol = tuples_run(&own, start);
        const Tuple *first[XREF_SPACE_COUNT][2] = {{0}};
        for (Tuple *definer = symbol.items; definer < symbol.items + symbol.count; definer++) {
            Traits traits = definer->detail;
            const Tuple **speaker = &first[traits_space(traits)][traits & XREF_DECLARATION];
            if (traits & XREF_LOCAL)
                continue;
            if (!*speaker)
                *speaker = definer;
            else if ((*speaker)->detail != traits)
                definer->detail |= TRAIT_LATER;
        }
        start += symbol.count;
    }
}

void add_definers(Entry entry, FileId file, Arena *arena, TupleArray *definers)
{
    if (!decoder_has_more(&entry.definitions))
        return;
    uint64_t realm = realm_number(entry.findings->realm);
    size_t start = definers->count;
    Definition definition;
    while (entry_next_definition(&entry, &definition))
        tuples_add(arena, definers,
                   (Tuple){symbol_key(definition.qualifier, definition.identifier), definers->count,
                           traits_of(&definition, realm)});
    if (definers->count > start + 1) {
        TupleArray own = {definers->items + start, definers->count - start, 0};
        tuples_sort_unique(&own);
        mark_later_ones(own);
    }
    for (size_t i = start; i < definers->count; i++)
        definers->items[i].item = file;
}
