#include "lang/shared/entities.h"

/* Of the entities with one identifier, only so many around the comment are weighed. */
enum { REACH = 16 };

static int compare_to(const Entity *entity, Slice identifier, uint32_t line)
{
    int order = slice_compare(name_last(entity->definition.name), identifier);
    return order ? order : compare_numbers(entity->definition.span.line, line);
}

static int compare_entities(const void *left, const void *right)
{
    const Entity *first = *(Entity *const *)left;
    const Entity *second = *(Entity *const *)right;
    int order = compare_to(first, name_last(second->definition.name), second->definition.span.line);
    return order ? order : (first > second) - (first < second);
}

/* False if there are none. */
static bool sort_entities(EntityFinder *finder)
{
    size_t count = finder->count;
    if (finder->by_name || count == 0)
        return count > 0;
    finder->by_name = ARENA_NEW_ARRAY(finder->arena, Entity *, count);
    if (!finder->by_name)
        return false;
    for (size_t i = 0; i < count; i++)
        finder->by_name[i] = &finder->items[i];
    array_sort(finder->by_name, count, sizeof(Entity *), compare_entities);
    return true;
}

/* Higher is better; 0 does not fit. */
static unsigned fit(const EntityFinder *finder, const Entity *entity, Wanted wanted)
{
    const XrefDefinition *definition = &entity->definition;
    if (!name_ends_with(definition->name, wanted.suffix))
        return 0;
    bool is_whole = definition->name.length == wanted.suffix.length;
    if (!is_whole && slice_is(definition->kind, "field") && !name_is_qualified(wanted.suffix))
        return 1;
    bool has_signature =
        wanted.signature.length > 0 && slice_equal(wanted.signature, definition->signature);
    bool is_tag = (finder->tag_spaces & XREF_SPACE_BIT(definition->space)) != 0;
    return 2 + 16 * has_signature + 8 * (is_tag == wanted.is_tag) + 4 * is_whole +
           2 * !(definition->flags & XREF_DECLARATION) + (definition->span.line >= wanted.line);
}

typedef struct {
    Slice identifier;
    uint32_t line;
} Position;

static bool is_before(const void *entity, const void *key)
{
    const Position *position = key;
    return compare_to(*(Entity *const *)entity, position->identifier, position->line) < 0;
}

/* The place in `by_name` of the first entity that is not before this identifier at this line. */
static size_t position_of(const EntityFinder *finder, Slice identifier, uint32_t line)
{
    return array_count_before(finder->by_name, finder->count, sizeof(Entity *),
                              &(Position){identifier, line}, is_before);
}

Entity *find_next_entity(EntityFinder *finder, Slice identifier, uint32_t line)
{
    if (!sort_entities(finder))
        return NULL;
    size_t position = position_of(finder, identifier, line);
    if (position == finder->count)
        return NULL;
    Entity *next = finder->by_name[position];
    return slice_equal(name_last(next->definition.name), identifier) ? next : NULL;
}

Entity *find_entity(EntityFinder *finder, Wanted wanted)
{
    if (!sort_entities(finder))
        return NULL;
    size_t count = finder->count;
    size_t low = position_of(finder, name_last(wanted.suffix), wanted.line);
    Entity *best = NULL;
    unsigned best_fit = 0;
    for (size_t i = low > REACH ? low - REACH : 0; i < count && i < low + REACH; i++) {
        unsigned its_fit = fit(finder, finder->by_name[i], wanted);
        if (its_fit > best_fit) {
            best = finder->by_name[i];
            best_fit = its_fit;
        }
    }
    return best;
}

void add_synonym(XrefBuilder *builder, XrefDefinition definition, Name name, XrefReference origin)
{
    origin.separator = definition.separator;
    origin.type = XREF_USE;
    origin.order = XREF_ABSOLUTE;
    origin.spaces = XREF_SPACE_BIT(definition.space);
    definition.name = name;
    definition.flags |= XREF_ALIAS | XREF_SYNONYM;
    definition.routes = &origin;
    definition.route_count = 1;
    xref_add_definition(builder, &definition);
}
