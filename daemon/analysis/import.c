#include "analysis/import.h"

#include "analysis/load.h"
#include "analysis/receiver.h"
#include "analysis/scanned.h"
#include "lang/shared/spaces.h"
#include "protocol/records/merge.h"

enum { LONGEST_PROTOTYPE = 200 };

const Language analysed_language = {
    .name = "analysis",
    .family = "c",
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
};

typedef struct {
    Arena *arena;
    XrefBuilder *builder;
    bool is_c;
    LoadedRecords loaded;
    Scanned scanned;
    Map structured;      /* from a raw symbol to its structured Record */
    Map virtual_methods; /* symbols */
    Slice context;       /* the latest `context`, which `context_name` caches as a Name */
    Name context_name;
} Importer;

/* The target records that share a position, a pretty name and a role. There are several if
 * platforms mangle the name differently. */
typedef struct {
    size_t index; /* of the first */
    const Record *target;
    const Record *source; /* or NULL */
    Name name;
    Slice identities;
    XrefSpan span;
    bool is_spelled;
    bool shares_place; /* with another target */
} Group;

static XrefSeparator separator_of(const Importer *importer, Slice pretty)
{
    return slice_contains(pretty, ':') || (importer->is_c && !slice_contains(pretty, '.'))
               ? XREF_COLONS
               : XREF_DOT;
}

/* The spaces in which the C scanner would define the symbol, so that the reference also finds it in
 * a file with no records. */
static unsigned spaces_of(const Importer *importer, Slice sym)
{
    if (!importer->is_c)
        return XREF_ALL_SPACES;
    if (slice_starts_with(sym, SLICE("M_")))
        return SEES_MACROS | SEES_FUNCTION_MACROS | SEES_ORDINARY;
    if (slice_starts_with(sym, SLICE("T_")))
        return SEES_SCOPES;
    return SEES_ORDINARY | SEES_MEMBERS | SEES_CONSTRUCTORS;
}

static Name context_of(Importer *importer, const Record *target, Name fallback)
{
    if (target->context.length == 0)
        return fallback;
    if (!slice_equal(importer->context, target->context)) {
        importer->context = target->context;
        importer->context_name = pretty_name(importer->arena, target->context);
    }
    return importer->context_name;
}

/* ---- References ------------------------------------------------------------------------------ */

static XrefReference reference_to(const Importer *importer, Name name, Slice pretty, Slice sym)
{
    return (XrefReference){.name = name,
                           .separator = separator_of(importer, pretty),
                           .type = XREF_USE,
                           .order = XREF_ABSOLUTE,
                           .spaces = spaces_of(importer, sym),
                           .identities = sym};
}

static bool has_syntax(const Record *source, const char *words)
{
    Slice word;
    for (Slice rest = source ? source->kind : EMPTY_SLICE; slice_next(&rest, ',', &word);) {
        if (word_is_among(word, words))
            return true;
    }
    return false;
}

static XrefType type_of_use(const Importer *importer, const Group *use,
                            const ScannedReference *scanned)
{
    if (role_of(use->target) == ROLE_ASSIGNMENT)
        return XREF_ASSIGN;
    if (has_syntax(use->source, "constructor destructor"))
        return XREF_CALL;
    if (!use->is_spelled)
        return has_syntax(use->source, "function method") ? XREF_CALL : XREF_USE;
    if (has_syntax(use->source, "type"))
        return scanned && scanned->type == XREF_BASE ? XREF_BASE : XREF_USE;
    if (scanned && scanned->type != XREF_USE)
        return scanned->type;
    Slice after = slice_from(line_at(&importer->loaded.lines, use->span.line),
                             use->span.column - 1 + use->span.length);
    bool may_be_called = !scanned || has_syntax(use->source, "function method");
    return may_be_called && slice_starts_with(slice_trim(after), SLICE("(")) ? XREF_CALL : XREF_USE;
}

/* After `typedef struct a a`, the struct and the typedef have the same raw symbol, so only the
 * keyword tells which is meant. */
static bool follows_tag_keyword(const Importer *importer, XrefSpan span)
{
    Slice before = slice_head(line_at(&importer->loaded.lines, span.line), span.column - 1);
    return slice_ends_with(before, SLICE("struct ")) || slice_ends_with(before, SLICE("union ")) ||
           slice_ends_with(before, SLICE("enum "));
}

static void add_use(Importer *importer, const Group *use)
{
    ScannedReference *scanned = scanned_reference_at(&importer->scanned, use->span);
    if (scanned && scanned->type == XREF_TEXT)
        return;
    if (scanned)
        scanned->is_replaced = true;
    XrefReference reference =
        reference_to(importer, use->name, use->target->pretty, use->identities);
    reference.type = type_of_use(importer, use, scanned);
    reference.span = use->span;
    /* In `Shape(3)` the name leads to the class, and the bracket to the constructor. */
    if (use->is_spelled && use->shares_place && has_syntax(use->source, "constructor"))
        reference.span = (XrefSpan){use->span.line, use->span.column + use->span.length, 1};
    if (importer->is_c && follows_tag_keyword(importer, use->span))
        reference.spaces =
            slice_starts_with(use->identities, SLICE("T_")) ? SEES_TAGS : reference.spaces;
    reference.enclosing =
        context_of(importer, use->target, scanned ? scanned->enclosing : EMPTY_SLICE);
    if (importer->is_c && reference.type == XREF_CALL && use->is_spelled &&
        name_is_qualified(use->name))
        reference.scope = receiver_of(importer->arena, &importer->loaded, use->index);
    xref_add_reference(importer->builder, &reference);
}

/* ---- Definitions ----------------------------------------------------------------------------- */

typedef ARRAY(XrefReference) RouteArray;

static const MapEntry *find_by_identity(const Map *map, Slice identities)
{
    const MapEntry *entry = NULL;
    for (Slice sym; !entry && slice_next(&identities, '\0', &sym);)
        entry = map_find(map, sym);
    return entry;
}

/* Newer records give only a parent's raw symbol. A class's name can be read from that, as in
 * `T_Shape`. An overridden method is looked for under the last identifier of the method that
 * overrides it. */
static XrefReference route_to_parent(const Importer *importer, Slice parent, Name child)
{
    Arena *arena = importer->arena;
    Slice sym = json_field_text(arena, parent, "sym");
    Slice pretty = json_field_text(arena, parent, "pretty");
    if (pretty.length == 0 && slice_starts_with(sym, SLICE("T_")))
        pretty = slice_from(sym, strlen("T_"));
    for (size_t i = 0; pretty.length == 0 && i < importer->loaded.records.count; i++) {
        const Record *other = importer->loaded.records.items[i];
        if (other->type == RECORD_TARGET && slice_equal(other->sym, sym))
            pretty = other->pretty;
    }
    Name name = pretty.length ? pretty_name(arena, pretty) : name_last(child);
    XrefReference route = reference_to(importer, name, pretty, sym);
    route.type = XREF_BASE;
    route.order = pretty.length ? XREF_ABSOLUTE : XREF_NEAREST;
    return route;
}

static void add_parents(const Importer *importer, Slice variant, Name child, RouteArray *routes)
{
    Slice parents = json_field(variant, "supers");
    JsonWalk walk = json_items(parents.length > 2 ? parents : json_field(variant, "overrides"));
    for (Slice parent; json_next_item(&walk, &parent);) {
        XrefReference route = route_to_parent(importer, parent, child);
        bool is_new = route.identities.length > 0;
        for (size_t i = 0; is_new && i < routes->count; i++)
            is_new = !slice_equal(routes->items[i].identities, route.identities);
        if (is_new)
            ARRAY_PUSH(importer->arena, routes, route);
    }
}

static void set_routes(const Importer *importer, const Record *structured,
                       XrefDefinition *definition)
{
    RouteArray routes = {0};
    add_parents(importer, structured->rest, definition->name, &routes);
    JsonWalk variants = json_items(json_field(structured->rest, "variants"));
    for (Slice variant; json_next_item(&variants, &variant);)
        add_parents(importer, variant, definition->name, &routes);
    if (routes.count == 0)
        return;
    for (size_t i = 0; i < definition->route_count; i++) {
        if (definition->routes[i].type != XREF_BASE)
            ARRAY_PUSH(importer->arena, &routes, definition->routes[i]);
    }
    definition->flags |= XREF_SCOPE;
    definition->routes = routes.items;
    definition->route_count = routes.count;
}

static void add_structure(const Importer *importer, const Record *structured,
                          XrefDefinition *definition)
{
    Arena *arena = importer->arena;
    set_routes(importer, structured, definition);
    XrefDetail *details = ARENA_NEW_ARRAY(arena, XrefDetail, definition->detail_count + 1);
    if (!details)
        return;
    for (size_t i = 0; i < definition->detail_count; i++)
        details[i] = definition->details[i];
    Buffer json = buffer_on(arena);
    buffer_append_byte(&json, '{');
    record_write_members(&json, structured);
    buffer_append_byte(&json, '}');
    details[definition->detail_count++] =
        (XrefDetail){SLICE(STRUCTURED_DETAIL), XREF_DETAIL_TEXT, .text = buffer_slice(&json)};
    definition->details = details;

    /* An IPC message is also found under the raw symbols of the methods that send and receive
     * it. */
    if (is_ipc_message(structured->kind, structured->rest)) {
        Slice *identities = &definition->identities;
        *identities =
            name_join(arena, *identities, json_field_text(arena, structured->rest, "srcsym"));
        *identities =
            name_join(arena, *identities, json_field_text(arena, structured->rest, "targetsym"));
    }
}

/* Before there were structured records, an override was also defined under the symbol of each
 * method that it overrides. Those are the mangled names that do not spell its own class. */
static void split_off_overridden(const Importer *importer, XrefDefinition *definition)
{
    Arena *arena = importer->arena;
    Slice class = name_last(name_parent(definition->name));
    Slice mangled = arena_format(arena, "%zu%.*s", class.length, SLICE_ARGUMENTS(class));
    Slice own = EMPTY_SLICE;
    RouteArray routes = {0};
    Slice sym;
    for (Slice rest = definition->identities; slice_next(&rest, '\0', &sym);) {
        XrefReference route = reference_to(importer, name_last(definition->name), EMPTY_SLICE, sym);
        route.type = XREF_BASE;
        route.order = XREF_NEAREST;
        if (!slice_starts_with(sym, SLICE("_ZN")) ||
            memmem(sym.data, sym.length, mangled.data, mangled.length))
            own = name_join(arena, own, sym);
        else
            ARRAY_PUSH(arena, &routes, route);
    }
    if (own.length == 0 || routes.count == 0)
        return;
    definition->identities = own;
    definition->flags |= XREF_SCOPE;
    definition->routes = routes.items;
    definition->route_count = routes.count;
}

static void mark_method(const Importer *importer, XrefDefinition *definition)
{
    if (find_by_identity(&importer->virtual_methods, definition->identities) ||
        slice_starts_with(definition->prototype, SLICE("virtual ")))
        definition->flags |= XREF_SCOPE;
    if (!importer->is_c || !slice_is(definition->kind, "method"))
        return;
    /* A template in a header can call a method of a class that a source file keeps to itself. */
    Slice identities = definition->identities;
    if (!memmem(identities.data, identities.length, "_GLOBAL__N", strlen("_GLOBAL__N")))
        definition->flags &= ~(unsigned)XREF_PRIVATE;
    if (importer->structured.entries.count == 0 && slice_contains(identities, '\0'))
        split_off_overridden(importer, definition);
}

static Slice kind_of(Arena *arena, const Record *source, const Record *structured)
{
    Slice kind = structured ? structured->kind : EMPTY_SLICE;
    Slice word;
    for (Slice rest = source ? source->kind : EMPTY_SLICE;
         kind.length == 0 && slice_next(&rest, ',', &word);) {
        if (!word_is_among(word, "def decl forward idl alias use assign"))
            kind = slice_is(word, "prop") ? SLICE("property") : word;
    }
    Buffer lower = buffer_on(arena);
    for (size_t i = 0; i < kind.length; i++)
        buffer_append_byte(&lower, to_lower(kind.data[i]));
    return kind.length ? buffer_slice(&lower) : SLICE("symbol");
}

static unsigned space_of(const Importer *importer, const Group *group, Slice kind)
{
    if (!importer->is_c)
        return XREF_SPACE_CODE;
    if (slice_starts_with(group->identities, SLICE("M_")))
        return SPACE_MACRO;
    if (slice_starts_with(group->identities, SLICE("T_")))
        return SPACE_TAG;
    if (has_syntax(group->source, "constructor"))
        return SPACE_CONSTRUCTOR;
    return word_is_among(kind, "field method") ? SPACE_MEMBER : SPACE_ORDINARY;
}

/* Makes a definition that the front end did not see, such as one that a macro expands to. */
static XrefDefinition from_records_alone(const Importer *importer, const Group *group,
                                         const Record *structured)
{
    XrefDefinition definition = {.kind = kind_of(importer->arena, group->source, structured)};
    definition.space = space_of(importer, group, definition.kind);
    if (word_is_among(definition.kind, "class struct union interface"))
        definition.flags = XREF_SCOPE;
    Slice line = line_at(&importer->loaded.lines, group->span.line);
    Buffer prototype = buffer_on(importer->arena);
    if (line.length <= LONGEST_PROTOTYPE)
        buffer_append_collapsed(&prototype, line);
    definition.prototype = buffer_slice(&prototype);
    return definition;
}

static void add_definition(Importer *importer, const Group *group)
{
    const MapEntry *entry = find_by_identity(&importer->structured, group->identities);
    const Record *structured = entry ? entry->pointer : NULL;
    ScannedDefinition *scanned =
        scanned_definition_at(&importer->scanned, group->span, name_last(group->name));
    XrefDefinition definition =
        scanned ? scanned->definition : from_records_alone(importer, group, structured);
    if (scanned && (!scanned->is_replaced || slice_equal(definition.name, group->name))) {
        scanned->is_replaced = true;
        scanned->new_name = slice_equal(definition.name, group->name) ? EMPTY_SLICE : group->name;
        scanned->new_identities = group->identities;
    }
    definition.name = group->name;
    definition.identities = group->identities;
    definition.separator = separator_of(importer, group->target->pretty);
    definition.span = group->span;
    definition.enclosing = context_of(importer, group->target, definition.enclosing);
    definition.flags &= ~(unsigned)XREF_DECLARATION;
    definition.flags |= role_of(group->target) == ROLE_DEFINITION ? 0 : XREF_DECLARATION;
    mark_method(importer, &definition);
    Location first;
    Location last;
    if (group->source && range_parse(group->source->nesting_range, &first, &last))
        definition.last_line = last.line;
    if (structured && (role_of(group->target) == ROLE_DEFINITION ||
                       structured->at.line == group->target->at.line))
        add_structure(importer, structured, &definition);
    xref_add_definition(importer->builder, &definition);
}

/* ---- Places ---------------------------------------------------------------------------------- */

static void note_structured(Importer *importer, Record *structured)
{
    MapEntry *entry = map_add(&importer->structured, structured->sym);
    if (entry)
        entry->pointer = structured;
    Slice rest = structured->rest;
    if (rest.length == 0 || !memmem(rest.data, rest.length, "\"virtual\"", strlen("\"virtual\"")))
        return;
    if (json_has_item(json_field(rest, "props"), "virtual"))
        map_add(&importer->virtual_methods, structured->sym);
    JsonWalk methods = json_items(json_field(rest, "methods"));
    for (Slice method; json_next_item(&methods, &method);) {
        if (json_has_item(json_field(method, "props"), "virtual"))
            map_add(&importer->virtual_methods, json_field_text(importer->arena, method, "sym"));
    }
}

/* Finds the source record that goes with a target. At one position, sources are sorted before
 * targets. */
static const Record *source_for(const RecordArray *records, size_t first, const Record *target)
{
    for (size_t i = first; records->items[i]->type == RECORD_SOURCE; i++) {
        Slice pretty = records->items[i]->pretty;
        Slice sort = slice_head(pretty, pretty.length - target->pretty.length);
        if (slice_ends_with(pretty, target->pretty) &&
            (sort.length == 0 || slice_ends_with(sort, SLICE(" "))))
            return records->items[i];
    }
    return NULL;
}

static bool is_in_group(const Group *group, const Record *record)
{
    return record->type == RECORD_TARGET && slice_equal(record->pretty, group->target->pretty) &&
           role_of(record) == role_of(group->target);
}

/* An override's definition may also have a target for each method that it overrides. Its own
 * symbols are those with a structured record here. */
static Slice own_identities(const Importer *importer, const Group *group)
{
    Slice own = EMPTY_SLICE;
    bool overrides = false;
    Slice sym;
    for (Slice rest = group->identities; slice_next(&rest, '\0', &sym);) {
        const MapEntry *entry = map_find(&importer->structured, sym);
        const Record *structured = entry ? entry->pointer : NULL;
        if (structured && structured->at.line == group->target->at.line &&
            structured->at.start == group->target->at.start) {
            own = name_join(importer->arena, own, sym);
            overrides |= json_field(structured->rest, "overrides").length > strlen("[]");
        }
    }
    return overrides ? own : group->identities;
}

/* Returns where the group that starts at `index` ends. */
static size_t add_group(Importer *importer, size_t first, size_t index, size_t end)
{
    const RecordArray *records = &importer->loaded.records;
    const Record *target = records->items[index];
    Group group = {index, target, source_for(records, first, target),
                   pretty_name(importer->arena, target->pretty), .identities = target->sym};
    while (++index < end && is_in_group(&group, records->items[index])) {
        Slice sym = records->items[index]->sym;
        if (!slice_equal(sym, records->items[index - 1]->sym))
            group.identities = name_join(importer->arena, group.identities, sym);
    }
    if (role_of(target) == ROLE_DEFINITION && slice_contains(group.identities, '\0'))
        group.identities = own_identities(importer, &group);
    group.shares_place =
        (index < end && records->items[index]->type == RECORD_TARGET) ||
        (group.index > first && records->items[group.index - 1]->type == RECORD_TARGET);
    Location at = target->at;
    group.is_spelled = find_identifier(&importer->loaded.lines, &at, name_last(group.name));
    group.span = (XrefSpan){at.line, at.start + 1, at.end - at.start};
    if (at.line == 0 || at.line > importer->loaded.lines.count || is_about_file(target))
        return index;
    Role role = role_of(target);
    (role == ROLE_USE || role == ROLE_ASSIGNMENT ? add_use : add_definition)(importer, &group);
    return index;
}

void analysis_extract(const Source *source, const AnalysisInputs *inputs, const FrontEnd *front_end,
                      XrefBuilder *builder)
{
    Importer importer = {source->scratch,
                         builder,
                         is_c_family(source),
                         analysis_load(source, inputs),
                         .structured = map_on(source->scratch),
                         .virtual_methods = map_on(source->scratch)};
    const RecordArray *records = &importer.loaded.records;
    for (size_t i = 0; i < importer.loaded.notices.count; i++)
        xref_add_notice(builder, importer.loaded.notices.items[i]);
    if (!describes_code(records)) {
        front_end->extract(source, builder);
        return;
    }
    importer.scanned = scan_beside_records(source, &importer.loaded.lines, front_end, builder);
    for (size_t i = 0; i < records->count; i++) {
        if (records->items[i]->type == RECORD_STRUCTURED)
            note_structured(&importer, records->items[i]);
    }
    for (size_t first = 0, end = 0; first < records->count; first = end) {
        end = place_end(records, first);
        for (size_t i = first; i < end;)
            i = records->items[i]->type == RECORD_TARGET ? add_group(&importer, first, i, end)
                                                         : i + 1;
    }
    scanned_add_remainder(&importer.scanned, builder);
}
