#include "analysis/javascript.h"

#include "base/hash.h"
#include "lang/code/tree_sitter/reader.h"

typedef struct {
    Reader *reader; /* while it lasts */
    RecordArray *records;
    Map locals;    /* the address of each one's Binding; entry N is local N */
    Map described; /* the places that have a record */
    bool has_run;
} Describer;

static void add_record(Describer *describer, XrefSpan span, Record record)
{
    uint32_t length = record.type == RECORD_TARGET ? 0 : span.length;
    record.at = (Location){span.line, span.column - 1, span.column - 1 + length};
    records_add(describer->reader->arena, describer->records, record);
    map_add(&describer->described, MAP_KEY(span));
}

/* A property, where it is written. */
typedef struct {
    XrefSpan span;
    const char *kind;
    Slice object; /* or nothing */
    Slice name;
    Name enclosing;
} Property;

Slice javascript_symbol(Arena *arena, Slice object, Slice name)
{
    Buffer sym = buffer_on(arena);
    symbol_append(&sym, object, "$");
    buffer_append_byte(&sym, '#');
    symbol_append(&sym, name, "$#");
    return buffer_slice(&sym);
}

static Name without_module(const Reader *reader, Name name)
{
    size_t length = reader->module.length;
    bool is_within = length > 0 && slice_starts_with(name, reader->module) &&
                     (name.length == length || name.data[length] == '\0');
    return is_within ? slice_from(name, length + 1) : name;
}

static Slice pretty_for(Arena *arena, Slice object, Slice name)
{
    return name_shown(arena, name_join(arena, object, name), XREF_DOT);
}

static void add_form(Describer *describer, const Property *property, Slice object)
{
    Arena *arena = describer->reader->arena;
    Record target = {RECORD_TARGET, .sym = javascript_symbol(arena, object, property->name),
                     .pretty = pretty_for(arena, object, property->name),
                     .kind = slice_of(property->kind)};
    add_record(
        describer, property->span,
        (Record){RECORD_SOURCE, .sym = target.sym,
                 .pretty = arena_format(arena, "property %.*s", SLICE_ARGUMENTS(target.pretty)),
                 .kind = arena_format(arena, "%s,prop", property->kind)});
    Name context = without_module(describer->reader, property->enclosing);
    if (context.length > 0) {
        Slice owner = name_last(name_parent(context));
        target.context = pretty_for(arena, owner, name_last(context));
        target.contextsym = javascript_symbol(arena, owner, name_last(context));
    }
    add_record(describer, property->span, target);
}

static void add_property(Describer *describer, Property property)
{
    /* In `shape = { area: 1 }`, Searchfox gives the definition of `area` no context. */
    if (slice_equal(name_last(property.enclosing), property.object) && *property.kind == 'd')
        property.enclosing = EMPTY_SLICE;
    add_form(describer, &property, EMPTY_SLICE);
    if (property.object.length > 0)
        add_form(describer, &property, property.object);
}

/* A file's number comes from its path, so that adding a file renumbers no other. */
static void add_local(Describer *describer, const Binding *binding, Slice written, const char *kind)
{
    Reader *reader = describer->reader;
    uintptr_t address = (uintptr_t)binding;
    const MapEntry *entry = map_add(&describer->locals, MAP_KEY(address));
    if (!entry)
        return;
    Slice sym = arena_format(reader->arena, "%llu-%td",
                             (unsigned long long)(hash_bytes(reader->source->path) >> 24),
                             entry - describer->locals.entries.items);
    add_record(
        describer, reader_span(reader, written),
        (Record){RECORD_SOURCE, .no_crossref = true, .sym = sym,
                 .pretty = arena_format(reader->arena, "variable %.*s", SLICE_ARGUMENTS(written)),
                 .kind = arena_format(reader->arena, "%s,variable", kind)});
}

static bool is_local(const Reader *reader, const Binding *binding)
{
    return binding && !binding->symbol && reader_holds(reader, binding->identifier);
}

static void describe_locals(Describer *describer)
{
    const Map *bindings = &describer->reader->bindings;
    for (size_t i = 0; i < bindings->entries.count; i++) {
        for (const Binding *binding = bindings->entries.items[i].pointer; binding;
             binding = binding->earlier) {
            if (is_local(describer->reader, binding))
                add_local(describer, binding, binding->identifier, "def");
        }
    }
}

static void describe_symbol(Describer *describer, const Symbol *symbol)
{
    const XrefDefinition *definition = &symbol->entity.definition;
    Name name = without_module(describer->reader, definition->name);
    if (!symbol->is_withdrawn && name.length > 0 &&
        definition->span.length == name_last(name).length)
        add_property(describer, (Property){definition->span, "def", name_last(name_parent(name)),
                                           name_last(name), definition->enclosing});
}

/* Empty unless the object is a name, or is a `this` whose class is known. */
static Slice object_of(const Reader *reader, const Use *use)
{
    const Use *object = use->object;
    if (object && slice_is(object->identifier, "prototype"))
        object = object->object;
    if (!object || object->written.length > 0)
        return object ? object->identifier : EMPTY_SLICE;
    const Meaning *meaning = &use->meaning;
    if (meaning->kind != MEANS_NAMED || meaning->scope_count == 0)
        return EMPTY_SLICE;
    Name name = name_join(reader->arena, meaning->scopes[0], meaning->name);
    return name_last(name_parent(without_module(reader, name)));
}

static void describe_use(Describer *describer, const Use *use)
{
    Reader *reader = describer->reader;
    if (use->type == XREF_TEXT || use->written.length == 0 ||
        !slice_equal(use->written, use->identifier))
        return;
    const char *kind = use->type == XREF_ASSIGN ? "assign" : "use";
    if (use->scope && is_local(reader, use->binding))
        add_local(describer, use->binding, use->written, kind);
    else
        add_property(describer,
                     (Property){reader_span(reader, use->written), kind, object_of(reader, use),
                                use->identifier, use->enclosing});
}

/* The index has no symbols for the members of an object with no name. */
static void describe_keys(Describer *describer, const Node *node)
{
    FOR_EACH_CHILD (child, node) {
        describe_keys(describer, child);
        bool is_key = node_fills(child, "key") || node_fills(child, "name") ||
                      (node_is(node, "field_definition") && node_fills(child, "property"));
        if (!is_key || !(node_is(child, "property_identifier") ||
                         node_is(child, "private_property_identifier")))
            continue;
        XrefSpan span = reader_span(describer->reader, child->text);
        if (!map_find(&describer->described, MAP_KEY(span)))
            add_property(describer, (Property){span, "def", .name = child->text});
    }
}

static void describe_names(void *context, Reader *reader, const Node *root)
{
    Describer *describer = context;
    describer->reader = reader;
    describer->has_run = true;
    describe_locals(describer);
    for (size_t i = 0; i < reader->symbols.count; i++)
        describe_symbol(describer, reader->symbols.items[i]);
    for (size_t i = 0; i < reader->uses.count; i++)
        describe_use(describer, reader->uses.items[i]);
    describe_keys(describer, root);
}

bool describe_javascript(const Source *source, RecordArray *records)
{
    if (!word_is_among(slice_of(source->language->name), "javascript typescript"))
        return false;
    XrefBuilder *builder;
    if (xref_builder_create(&builder) != XREF_OK) {
        source->scratch->failed = true;
        return false;
    }
    Describer describer = {.records = records,
                           .locals = map_on(source->scratch),
                           .described = map_on(source->scratch)};
    Source watched = *source;
    watched.name_observer = &(NameObserver){describe_names, &describer};
    source->language->front_end->extract(&watched, builder);
    xref_builder_destroy(builder);
    return describer.has_run;
}
