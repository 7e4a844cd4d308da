#include "describe/structures.h"

#include "base/error.h"
#include "describe/stand_ins.h"
#include "describe/written_types.h"

typedef struct {
    Slice identifier;
    Slice sym;
} TypeUse;

typedef ARRAY(TypeUse) TypeUseArray;

typedef struct {
    Arena *arena;
    Slice path;
    Spelling spelling;
    bool is_idl;
    Relatives relatives;
    Places places;
    Map type_uses; /* from a line to the TypeUseArray of its links to types */
    Map described; /* the raw symbols that have a structured record */
} Describer;

static bool is_class(Slice kind)
{
    return word_is_among(kind, "class dictionary enum interface mixin struct table trait union");
}

static bool is_method(Slice kind)
{
    return word_is_among(kind, "constructor destructor method typemethod");
}

static bool is_function(Slice kind)
{
    return is_method(kind) || word_is_among(kind, "function procedure");
}

static bool is_field(Slice kind)
{
    return word_is_among(kind, "attribute field property variable");
}

static Slice sym_of(const Describer *describer, const XrefSymbol *symbol)
{
    return raw_symbol(describer->arena, describer->spelling, symbol);
}

/* ---- Types ----------------------------------------------------------------------------------- */

static XrefStatus note_type_use(void *context, const XrefAnswer *answer)
{
    Describer *describer = context;
    Arena *arena = describer->arena;
    const XrefLink *link = answer->link;
    if (!link->target || link->type == XREF_TEXT || !kind_is_type(link->target->kind))
        return XREF_OK;
    MapEntry *entry = map_add(&describer->type_uses, MAP_KEY(link->span.line));
    if (entry && (entry->pointer || (entry->pointer = ARENA_NEW(arena, TypeUseArray))))
        ARRAY_PUSH(
            arena, (TypeUseArray *)entry->pointer,
            (TypeUse){arena_copy(arena, name_last(link->name)), sym_of(describer, link->target)});
    return XREF_OK;
}

static Slice type_of(const Describer *describer, const XrefSymbol *symbol)
{
    if (!is_function(symbol->kind) && !is_field(symbol->kind))
        return EMPTY_SLICE;
    return (describer->spelling == SPELLING_C || describer->is_idl
                ? type_before_name
                : type_after_name)(symbol->prototype, name_last(symbol->name));
}

/* The first type of the tree that is named both in `type` and on the symbol's line. */
static Slice typesym_of(const Describer *describer, const XrefSymbol *symbol, Slice type)
{
    enum { MOST_ON_A_LINE = 64 }; /* a minified file has only one */
    const MapEntry *entry = map_find(&describer->type_uses, MAP_KEY(symbol->span.line));
    const TypeUseArray *uses = entry ? entry->pointer : NULL;
    for (size_t i = 0; uses && i < uses->count && i < MOST_ON_A_LINE; i++) {
        if (find_word(type, uses->items[i].identifier))
            return uses->items[i].sym;
    }
    return EMPTY_SLICE;
}

/* ---- Structured records ---------------------------------------------------------------------- */

/* It leaves the object open. */
static void open_mention(const Describer *describer, Buffer *out, const XrefSymbol *symbol)
{
    json_append_separator(out);
    buffer_append_byte(out, '{');
    json_append_text_field(out, "pretty", symbol->symbol);
    json_append_text_field(out, "sym", sym_of(describer, symbol));
}

static bool says(const XrefSymbol *symbol, const char *word)
{
    return find_word(symbol->prototype, slice_of(word)) != NULL;
}

static void append_props(Buffer *out, const XrefSymbol *method, bool overrides)
{
    bool is_static = says(method, "static") || slice_is(method->kind, "typemethod");
    json_append_member(out, SLICE("props"),
                       is_static ? SLICE("[\"static\"") : SLICE("[\"instance\""));
    buffer_append_string(out, overrides || says(method, "virtual") ? ",\"virtual\"" : "");
    buffer_append_string(out, says(method, "constexpr") ? ",\"constexpr\"]" : "]");
}

/* In C++ a method overrides only one that is virtual and has the same parameters. */
static const XrefSymbol *find_namesake(Describer *describer, const XrefSymbol *class,
                                       const XrefSymbol *method)
{
    SymbolArray members = members_in(&describer->relatives, class->file, class->name);
    for (size_t i = 0; i < members.count; i++) {
        const XrefSymbol *member = &members.items[i];
        if (slice_equal(name_last(member->name), name_last(method->name)) &&
            is_function(member->kind) &&
            (describer->spelling != SPELLING_C ||
             slice_equal(member->signature, method->signature)))
            return member;
    }
    return NULL;
}

typedef struct {
    SymbolArray direct; /* the nearest along each line of parents */
    SymbolArray all;
} Overridden;

static Overridden find_overridden(Describer *describer, const XrefSymbol *method)
{
    Lineage lineage = lineage_of(&describer->relatives, describer->path, name_parent(method->name));
    Overridden found = {0};
    bool is_virtual = describer->spelling != SPELLING_C;
    uint32_t hidden_below = UINT32_MAX;
    for (size_t i = 1; i < lineage.count; i++) {
        const Ancestor *ancestor = &lineage.items[i];
        const XrefSymbol *namesake = find_namesake(describer, &ancestor->symbol, method);
        if (ancestor->depth <= hidden_below) {
            hidden_below = namesake ? ancestor->depth : UINT32_MAX;
            if (namesake)
                ARRAY_PUSH(describer->arena, &found.direct, *namesake);
        }
        if (namesake)
            ARRAY_PUSH(describer->arena, &found.all, *namesake);
        is_virtual |= namesake && (says(namesake, "virtual") || says(namesake, "override"));
    }
    return is_virtual || says(method, "override") ? found : (Overridden){0};
}

static void append_members(Describer *describer, Buffer *out, const XrefSymbol *class,
                           bool wants_methods)
{
    SymbolArray members = members_in(&describer->relatives, describer->path, class->name);
    Map listed = map_on(describer->arena);
    json_append_member(out, wants_methods ? SLICE("methods") : SLICE("fields"), SLICE("["));
    for (size_t i = 0; i < members.count; i++) {
        const XrefSymbol *member = &members.items[i];
        MapEntry *entry = (wants_methods ? is_function : is_field)(member->kind)
                              ? map_add(&listed, member->name)
                              : NULL;
        if (!entry || entry->number++ > 0)
            continue;
        open_mention(describer, out, member);
        if (wants_methods) {
            append_props(out, member, find_overridden(describer, member).all.count > 0);
        } else {
            Slice type = type_of(describer, member);
            json_append_text_field(out, "type", type);
            json_append_text_field(out, "typesym", typesym_of(describer, member, type));
        }
        buffer_append_byte(out, '}');
    }
    buffer_append_byte(out, ']');
}

/* A parent that the tree does not define has no symbol, and is left out. */
static void describe_class(Describer *describer, Buffer *out, const XrefSymbol *class)
{
    append_members(describer, out, class, false);
    append_members(describer, out, class, true);
    Lineage lineage = lineage_of(&describer->relatives, describer->path, class->name);
    json_append_member(out, SLICE("supers"), SLICE("["));
    for (size_t i = 0; i < lineage.count; i++) {
        if (lineage.items[i].depth == 1 && lineage.items[i].symbol.file.length > 0) {
            open_mention(describer, out, &lineage.items[i].symbol);
            buffer_append_byte(out, '}');
        }
    }
    buffer_append_byte(out, ']');
}

static void describe_method(Describer *describer, Buffer *out, const XrefSymbol *method,
                            RecordPair pair)
{
    Overridden overridden = find_overridden(describer, method);
    json_append_member(out, SLICE("overrides"), SLICE("["));
    for (size_t i = 0; i < overridden.direct.count; i++) {
        open_mention(describer, out, &overridden.direct.items[i]);
        buffer_append_byte(out, '}');
    }
    buffer_append_byte(out, ']');
    append_props(out, method, overridden.all.count > 0);
    for (size_t i = 0; describer->spelling == SPELLING_C && i < overridden.all.count; i++)
        stand_in_for(&describer->places, pair, sym_of(describer, &overridden.all.items[i]));
}

/* The class that holds the symbol, or NULL. A method may be defined in another file. */
static const XrefSymbol *owner_of(Describer *describer, const Map *classes,
                                  const XrefSymbol *symbol)
{
    Name scope = name_parent(symbol->name);
    const MapEntry *entry = map_find(classes, scope);
    if (entry || !is_function(symbol->kind) || scope.length == 0 ||
        (describer->spelling != SPELLING_C && !is_method(symbol->kind)))
        return entry ? entry->pointer : NULL;
    Lineage lineage = lineage_of(&describer->relatives, describer->path, scope);
    return lineage.count > 0 && is_class(lineage.items[0].symbol.kind) ? &lineage.items[0].symbol
                                                                       : NULL;
}

static void add_structured(Describer *describer, const XrefSymbol *symbol, const XrefSymbol *owner,
                           RecordPair pair)
{
    Arena *arena = describer->arena;
    Buffer members = buffer_on(arena);
    buffer_append_byte(&members, '{');
    Slice kind = symbol->kind;
    if (is_class(kind)) {
        kind = word_is_among(kind, "enum struct union") ? kind : SLICE("class");
        describe_class(describer, &members, symbol);
    } else if (is_function(kind)) {
        kind = owner ? SLICE("method") : SLICE("function");
        if (owner)
            describe_method(describer, &members, symbol, pair);
    } else if (is_field(kind) && owner) {
        kind = SLICE("field");
    } else {
        return;
    }
    if (owner && !is_class(symbol->kind))
        json_append_text_field(&members, "parentsym", sym_of(describer, owner));
    if (describer->is_idl)
        json_append_text_field(&members, "implKind", SLICE("idl"));
    buffer_append_byte(&members, '}');

    /* Overloads share one raw symbol, which the first describes. */
    MapEntry *entry = map_add(&describer->described, pair.target->sym);
    Record record = {RECORD_STRUCTURED, pair.target->at, .sym = pair.target->sym,
                     .pretty = pair.target->pretty, .kind = kind};
    if (entry && entry->number++ == 0 &&
        record_read_members(arena, buffer_slice(&members), &record))
        records_add(arena, describer->places.records, record);
}

static void describe_symbol(Describer *describer, const Map *classes, const XrefSymbol *symbol)
{
    RecordPair pair = places_find(&describer->places, symbol->span.line, sym_of(describer, symbol));
    if (!pair.source || !pair.target || symbol->is_alias)
        return;
    if (symbol->last_line > symbol->span.line)
        pair.source->nesting_range =
            arena_format(describer->arena, "%u:%u-%u:0", pair.source->at.line,
                         pair.source->at.start, symbol->last_line);
    pair.source->type_name = type_of(describer, symbol);
    pair.source->typesym = typesym_of(describer, symbol, pair.source->type_name);
    if (!symbol->is_declaration)
        add_structured(describer, symbol, owner_of(describer, classes, symbol), pair);
    if (slice_starts_with(symbol->identities, SLICE("XPIDL_")))
        stand_in_for_implementations(&describer->places, &describer->relatives, pair, symbol);
}

XrefStatus describe_structures(XrefStore *store, const Source *source, Spelling spelling,
                               RecordArray *records)
{
    Arena *arena = source->scratch;
    Describer describer = {arena,
                           source->path,
                           spelling,
                           strcmp(source->language->name, "idl") == 0,
                           relatives_on(store, arena),
                           places_of(arena, records),
                           map_on(arena),
                           map_on(arena)};
    TRY(xref_query(store, &(XrefQuery){XREF_QUERY_LINKS, .files = &source->path, .file_count = 1},
                   (XrefSink){note_type_use, &describer}));
    SymbolArray outline =
        relatives_ask(&describer.relatives, &(XrefQuery){XREF_QUERY_OUTLINE, .file = source->path});
    Map classes = map_on(arena);
    for (size_t i = 0; i < outline.count; i++) {
        MapEntry *entry =
            is_class(outline.items[i].kind) ? map_add(&classes, outline.items[i].name) : NULL;
        if (entry)
            entry->pointer = &outline.items[i];
    }
    for (size_t i = 0; i < outline.count; i++)
        describe_symbol(&describer, &classes, &outline.items[i]);
    return describer.relatives.status;
}
