#include "describe/stand_ins.h"

#include "describe/raw_symbols.h"
#include "describe/written_types.h"

static Slice key_of(Arena *arena, uint32_t line, Slice sym)
{
    return arena_format(arena, "%u %.*s", line, SLICE_ARGUMENTS(sym));
}

static Slice spot_of(Arena *arena, Location at, Slice sym)
{
    return arena_format(arena, "%u:%u %.*s", at.line, at.start, SLICE_ARGUMENTS(sym));
}

static bool is_listed(Slice list, Slice item)
{
    for (Slice listed; slice_next(&list, ',', &listed);) {
        if (slice_equal(listed, item))
            return true;
    }
    return false;
}

static bool is_definition(const Record *record)
{
    if (record->type == RECORD_TARGET)
        return role_of(record) != ROLE_USE && role_of(record) != ROLE_ASSIGNMENT;
    return record->type == RECORD_SOURCE &&
           (is_listed(record->kind, SLICE("def")) || is_listed(record->kind, SLICE("decl")) ||
            is_listed(record->kind, SLICE("idl")));
}

static void note(Places *places, Record *record, Slice sym)
{
    MapEntry *entry = map_add(record->type == RECORD_SOURCE ? &places->sources : &places->targets,
                              key_of(places->arena, record->at.line, sym));
    if (entry && !entry->pointer)
        entry->pointer = record;
}

Places places_of(Arena *arena, RecordArray *records)
{
    Places places = {arena, records, map_on(arena), map_on(arena), map_on(arena)};
    for (size_t i = 0; i < records->count; i++) {
        Record *record = records->items[i];
        if (!is_definition(record))
            continue;
        if (record->type == RECORD_TARGET) {
            note(&places, record, record->sym);
            map_add(&places.spots, spot_of(arena, record->at, record->sym));
            continue;
        }
        for (Slice syms = record->sym, sym; slice_next(&syms, ',', &sym);)
            note(&places, record, sym);
    }
    return places;
}

RecordPair places_find(const Places *places, uint32_t line, Slice sym)
{
    Slice key = key_of(places->arena, line, sym);
    const MapEntry *source = map_find(&places->sources, key);
    const MapEntry *target = map_find(&places->targets, key);
    return (RecordPair){source ? source->pointer : NULL, target ? target->pointer : NULL};
}

void stand_in_for(Places *places, RecordPair pair, Slice sym)
{
    if (!pair.target || sym.length == 0)
        return;
    Location at = pair.target->at;
    if (pair.source && !is_listed(pair.source->sym, sym))
        pair.source->sym = arena_format(places->arena, "%.*s,%.*s",
                                        SLICE_ARGUMENTS(pair.source->sym), SLICE_ARGUMENTS(sym));
    Slice spot = spot_of(places->arena, at, sym);
    if (map_find(&places->spots, spot))
        return;
    map_add(&places->spots, spot);
    Record target = *pair.target;
    target.sym = sym;
    records_add(places->arena, places->records, target);
}

static Slice detail_of(const XrefSymbol *symbol, const char *key)
{
    XrefDetail detail;
    for (Slice details = symbol->details; xref_next_detail(&details, &detail);) {
        if (slice_is(detail.key, key))
            return detail.text;
    }
    return EMPTY_SLICE;
}

/* ---- C++ inheritance ------------------------------------------------------------------------- */

static void add_overridden(Map *overridden, Slice structured)
{
    JsonWalk methods = json_items(json_field(structured, "overrides"));
    for (Slice method; json_next_item(&methods, &method);) {
        Slice sym = json_field_text(overridden->arena, method, "sym");
        if (sym.length > 0)
            map_add(overridden, sym);
    }
}

/* A raw symbol such as `Gong::ring` also finds whatever has that as its name. */
static bool has_identity(const XrefSymbol *symbol, Slice sym)
{
    for (Slice rest = symbol->identities, identity; slice_next(&rest, '\0', &identity);) {
        if (slice_equal(identity, sym))
            return true;
    }
    return false;
}

void stand_in_for_overridden(Places *places, Relatives *relatives)
{
    for (size_t i = 0, count = places->records->count; i < count; i++) {
        const Record *method = places->records->items[i];
        if (method->type != RECORD_STRUCTURED || !slice_is(method->kind, "method"))
            continue;
        RecordPair pair = places_find(places, method->at.line, method->sym);
        Map overridden = map_on(places->arena);
        add_overridden(&overridden, method->rest);
        /* The list grows, since a record names only what it overrides directly. */
        for (size_t next = 0; next < overridden.entries.count; next++) {
            Slice sym = overridden.entries.items[next].key;
            stand_in_for(places, pair, sym);
            SymbolArray found =
                relatives_ask(relatives, &(XrefQuery){XREF_QUERY_DEFINITIONS, .name = sym});
            for (size_t j = 0; j < found.count; j++) {
                if (has_identity(&found.items[j], sym))
                    add_overridden(&overridden, detail_of(&found.items[j], STRUCTURED_DETAIL));
            }
        }
    }
}

/* ---- XPIDL ----------------------------------------------------------------------------------- */

static bool derives_from(Relatives *relatives, const XrefSymbol *method, Slice interface)
{
    Lineage lineage = lineage_of(relatives, method->file, name_parent(method->name));
    for (size_t i = 0; i < lineage.count; i++) {
        if (slice_equal(slice_after_last(lineage.items[i].name, ':'), interface))
            return true;
    }
    return false;
}

static void stand_in_for_method(Places *places, Relatives *relatives, RecordPair pair,
                                Slice interface, Slice name)
{
    SymbolArray found =
        relatives_ask(relatives, &(XrefQuery){XREF_QUERY_DEFINITIONS, .name = name});
    for (size_t i = 0; i < found.count; i++) {
        const XrefSymbol *method = &found.items[i];
        bool is_cpp = slice_contains(method->symbol, ':');
        if (!is_cpp || !derives_from(relatives, method, interface))
            continue;
        stand_in_for(places, pair, raw_symbol(places->arena, SPELLING_C, method));
        for (Slice rest = method->identities, sym; slice_next(&rest, '\0', &sym);)
            stand_in_for(places, pair, sym);
    }
}

/* The operation `ring` is `Ring` in C++, and the attribute `volume` is `GetVolume` and
 * `SetVolume`. */
void stand_in_for_implementations(Places *places, Relatives *relatives, RecordPair pair,
                                  const XrefSymbol *member)
{
    Slice interface = name_parent(member->name);
    Slice own = detail_of(member, "binary_name");
    own = own.length > 0 ? own : name_last(member->name);
    Slice name = arena_format(places->arena, "%c%.*s", to_upper(own.data[0]),
                              SLICE_ARGUMENTS(slice_from(own, 1)));
    if (slice_is(member->kind, "method"))
        stand_in_for_method(places, relatives, pair, interface, name);
    if (!slice_is(member->kind, "attribute"))
        return;
    stand_in_for_method(places, relatives, pair, interface,
                        arena_format(places->arena, "Get%.*s", SLICE_ARGUMENTS(name)));
    if (!find_word(member->prototype, SLICE("readonly")))
        stand_in_for_method(places, relatives, pair, interface,
                            arena_format(places->arena, "Set%.*s", SLICE_ARGUMENTS(name)));
}
