#include "describe/relatives.h"

#include "lang/shared/text.h"

typedef struct {
    Arena *arena;
    SymbolArray symbols;
} SymbolLoader;

typedef struct {
    Arena *arena;
    Slice file;
    Name class;
    Lineage lineage;
    bool is_wanted; /* the class that the answers are now about */
} LineageLoader;

Relatives relatives_on(XrefStore *store, Arena *arena)
{
    return (Relatives){store, arena, XREF_OK, map_on(arena), map_on(arena)};
}

static XrefSymbol own_symbol(Arena *arena, XrefSymbol symbol)
{
    Slice *texts[] = {&symbol.file,      &symbol.name,      &symbol.symbol,  &symbol.kind,
                      &symbol.prototype, &symbol.enclosing, &symbol.details, &symbol.identities};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = arena_copy(arena, *texts[i]);
    symbol.signature = arena_copy(arena, symbol.signature);
    symbol.summary = EMPTY_SLICE;
    symbol.origin = symbol.documented_by = NULL;
    return symbol;
}

static void ask(Relatives *relatives, const XrefQuery *query, XrefSink sink)
{
    if (relatives->status == XREF_OK)
        relatives->status = xref_query(relatives->store, query, sink);
}

static XrefStatus keep_symbol(void *context, const XrefAnswer *answer)
{
    SymbolLoader *loader = context;
    ARRAY_PUSH(loader->arena, &loader->symbols, own_symbol(loader->arena, *answer->symbol));
    return XREF_OK;
}

SymbolArray relatives_ask(Relatives *relatives, const XrefQuery *query)
{
    SymbolLoader loader = {.arena = relatives->arena};
    ask(relatives, query, (XrefSink){keep_symbol, &loader});
    return loader.symbols;
}

static Map *load_scopes(Relatives *relatives, Slice file)
{
    Arena *arena = relatives->arena;
    Map *scopes = ARENA_NEW(arena, Map);
    if (!scopes)
        return NULL;
    *scopes = map_on(arena);
    SymbolArray outline = relatives_ask(relatives, &(XrefQuery){XREF_QUERY_OUTLINE, .file = file});
    for (size_t i = 0; i < outline.count; i++) {
        const XrefSymbol *member = &outline.items[i];
        MapEntry *entry = member->is_alias ? NULL : map_add(scopes, name_parent(member->name));
        if (entry && (entry->pointer || (entry->pointer = ARENA_NEW(arena, SymbolArray))))
            ARRAY_PUSH(arena, (SymbolArray *)entry->pointer, *member);
    }
    return scopes;
}

SymbolArray members_in(Relatives *relatives, Slice file, Name scope)
{
    MapEntry *known = file.length > 0 ? map_add(&relatives->members, file) : NULL;
    if (known && !known->pointer)
        known->pointer = load_scopes(relatives, file);
    const MapEntry *entry = known && known->pointer ? map_find(known->pointer, scope) : NULL;
    return entry && entry->pointer ? *(const SymbolArray *)entry->pointer : (SymbolArray){0};
}

static XrefStatus keep_ancestor(void *context, const XrefAnswer *answer)
{
    LineageLoader *loader = context;
    const XrefRelative *relative = answer->relative;
    if (relative->relation == XREF_SELF) {
        loader->is_wanted =
            relative->symbol && slice_equal(relative->symbol->name, loader->class) &&
            (loader->lineage.count == 0 || slice_equal(relative->symbol->file, loader->file));
        if (loader->is_wanted)
            loader->lineage.count = 0;
    }
    if (!loader->is_wanted || relative->relation == XREF_CHILD)
        return XREF_OK;
    Ancestor ancestor = {relative->depth, .name = arena_copy(loader->arena, relative->name)};
    if (relative->symbol)
        ancestor.symbol = own_symbol(loader->arena, *relative->symbol);
    ARRAY_PUSH(loader->arena, &loader->lineage, ancestor);
    return XREF_OK;
}

/* The end of a name that a query can take: a module's name may be any path. */
static Slice plain_suffix(Arena *arena, Name name)
{
    size_t start = name.length - name_last(name).length;
    for (Name rest = name_parent(name); rest.length > 0; rest = name_parent(rest)) {
        if (word_at(name_last(rest)).length < name_last(rest).length)
            break;
        start = rest.length - name_last(rest).length;
    }
    return name_shown(arena, slice_from(name, start), XREF_DOT);
}

Lineage lineage_of(Relatives *relatives, Slice file, Name class)
{
    Arena *arena = relatives->arena;
    MapEntry *entry = word_at(name_last(class)).length > 0
                          ? map_add(&relatives->lineages, name_join(arena, file, class))
                          : NULL;
    if (entry && !entry->pointer && (entry->pointer = ARENA_NEW(arena, Lineage))) {
        LineageLoader loader = {arena, file, .class = class};
        ask(relatives, &(XrefQuery){XREF_QUERY_HIERARCHY, .name = plain_suffix(arena, class)},
            (XrefSink){keep_ancestor, &loader});
        *(Lineage *)entry->pointer = loader.lineage;
    }
    return entry && entry->pointer ? *(const Lineage *)entry->pointer : (Lineage){0};
}
