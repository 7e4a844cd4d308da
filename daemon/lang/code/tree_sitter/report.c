#include "lang/code/tree_sitter/report.h"

#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/references.h"
#include "lang/comments/topics/join.h"

/* Maps each name that is assigned to the symbol that defines it: a declaration if there is one, and
 * otherwise the first assignment. */
static Map find_definers(Reader *reader)
{
    Map definers = map_on(reader->arena);
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        MapEntry *entry = symbol->assignment ? map_add(&definers, symbol_name(symbol)) : NULL;
        if (entry && !entry->pointer)
            entry->pointer = symbol;
    }
    for (size_t i = 0; definers.entries.count > 0 && i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        MapEntry *entry = symbol->assignment ? NULL : map_find(&definers, symbol_name(symbol));
        if (entry)
            entry->pointer = symbol;
    }
    return definers;
}

/* The other assignments are only links, but may tell the type: the first is often `self.pump =
 * None`. */
static void choose_assignments(Reader *reader)
{
    Map definers = find_definers(reader);
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        const MapEntry *entry =
            symbol->assignment ? map_find(&definers, symbol_name(symbol)) : NULL;
        Symbol *definer = entry ? entry->pointer : NULL;
        if (definer == symbol) {
            use_unlinked(symbol->assignment);
        } else if (definer) {
            symbol->is_withdrawn = true;
            definer->type = definer->type ? definer->type : symbol->type;
        }
    }
}

static void make_routes(Reader *reader, Symbol *symbol)
{
    ARRAY(XrefReference) routes = {0};
    for (size_t i = 0; i < symbol->routes.count; i++) {
        Use *use = symbol->routes.items[i];
        XrefReference route;
        /* In `class A(x.B)`, where `x` is a variable, `B` could only be guessed by name. That is
         * too weak to inherit members from. */
        if (!make_route(reader, use, &route) ||
            (route.order == XREF_BY_NAME && (use->object || use->written.length > 0)))
            continue;
        if (route.order == XREF_BY_NAME)
            route.taken_by = route.member_spaces = route.spaces;
        if (use->is_route)
            route.span = (XrefSpan){0};
        use->is_route = true;
        ARRAY_PUSH(reader->arena, &routes, route);
    }
    symbol->entity.definition.routes = routes.items;
    symbol->entity.definition.route_count = routes.count;
}

static bool is_alias(const Symbol *symbol)
{
    return (symbol->entity.definition.flags & XREF_ALIAS) != 0;
}

static void report_symbols(Reader *reader)
{
    ARRAY(Entity) entities = {0};
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        if (symbol->is_withdrawn)
            continue;
        make_routes(reader, symbol);
        symbol->entity.definition.type = chain_of(reader, symbol->type);
        /* No topic describes an import, nor the module that happens to share its name. */
        if (is_alias(symbol) || slice_equal(symbol_name(symbol), reader->module))
            xref_add_definition(reader->builder, &symbol->entity.definition);
        else
            ARRAY_PUSH(reader->arena, &entities, symbol->entity);
    }
    EntityFinder finder = {
        .arena = reader->arena, .items = entities.items, .count = entities.count};
    Joiner joiner = {.source = reader->source,
                     .builder = reader->builder,
                     .entities = &finder,
                     .module = reader->module,
                     .keeps_renamed_topics = true};
    topics_join(&reader->topics, &joiner);
    for (size_t i = 0; i < entities.count; i++)
        xref_add_definition(reader->builder, &entities.items[i].definition);
}

void report_findings(Reader *reader)
{
    reader->builtin_members = map_on(reader->arena);
    Slice word;
    for (Slice rest = slice_of(reader->syntax->builtin_members); slice_next(&rest, ' ', &word);)
        map_add(&reader->builtin_members, word);

    choose_assignments(reader);
    report_symbols(reader);
    for (size_t i = 0; i < reader->uses.count; i++) {
        Use *use = reader->uses.items[i];
        XrefReference reference;
        if (!use->is_route && use->written.length > 0 && make_reference(reader, use, &reference))
            xref_add_reference(reader->builder, &reference);
    }
}
