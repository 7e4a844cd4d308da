/* Collects what a front end reports. */
#include "findings/builder.h"

#include "base/arity.h"
#include "base/codec.h"
#include "base/error.h"
#include "base/hash.h"
#include "base/name.h"
#include "base/path.h"
#include "findings/details.h"
#include "findings/format.h"
#include "findings/signature.h"
#include "findings/singular.h"

XrefStatus xref_builder_create(XrefBuilder **builder)
{
    *builder = calloc(1, sizeof **builder);
    if (!*builder)
        return FAIL_NO_MEMORY();
    xref_builder_start(*builder, EMPTY_SLICE);
    return XREF_OK;
}

void xref_builder_destroy(XrefBuilder *builder)
{
    if (builder)
        arena_release(&builder->arena);
    free(builder);
}

void xref_builder_start(XrefBuilder *builder, XrefSlice language)
{
    Arena *arena = &builder->arena;
    arena_reset(arena);
    *builder = (XrefBuilder){
        .arena = *arena,
        .observe = builder->observe,
        .observer_context = builder->observer_context,
        .identifiers = map_on(arena),
        .strings = map_on(arena),
        .inputs = map_on(arena),
        .encoded = buffer_on(arena),
        .diagnostics = buffer_on(arena),
        .notice = buffer_on(arena),
        .rules = buffer_on(arena),
        .routes = buffer_on(arena),
        .chain = buffer_on(arena),
        .details = buffer_on(arena),
        .numbers = buffer_on(arena),
    };
    builder->language = builder->realm = arena_copy(arena, language);
}

void xref_builder_set_realm(XrefBuilder *builder, XrefSlice realm)
{
    builder->realm = arena_copy(&builder->arena, realm);
}

void xref_builder_observe(XrefBuilder *builder, XrefObserver *observe, void *context)
{
    builder->observe = observe;
    builder->observer_context = context;
}

void xref_builder_filter(XrefBuilder *builder, const XrefFilter *filter)
{
    builder->filter = filter;
}

static uint32_t intern_identifier(XrefBuilder *builder, Slice identifier)
{
    const MapEntry *entry = map_add(&builder->identifiers, identifier);
    return entry ? (uint32_t)(entry - builder->identifiers.entries.items) : 0;
}

static uint32_t intern_string(XrefBuilder *builder, Slice string)
{
    const MapEntry *entry = string.length ? map_add(&builder->strings, string) : NULL;
    return entry ? (uint32_t)(entry - builder->strings.entries.items) + 1 : 0;
}

/* Occurrences come in runs with one enclosing symbol, so the last is worth remembering. */
static uint32_t intern_enclosing(XrefBuilder *builder, Name enclosing)
{
    uint32_t last = builder->last_enclosing;
    if (last == 0 || !slice_equal(builder->strings.entries.items[last - 1].key, enclosing))
        builder->last_enclosing = intern_string(builder, enclosing);
    return builder->last_enclosing;
}

static uint32_t intern_details(XrefBuilder *builder, const XrefDetail *details, size_t count)
{
    if (count == 0)
        return 0;
    builder->details.length = 0;
    for (size_t i = 0; i < count; i++)
        encode_detail(&builder->details, &details[i]);
    return intern_string(builder, buffer_slice(&builder->details));
}

static uint32_t encode_occurrence_details(XrefBuilder *builder, const XrefReference *reference)
{
    if (reference->detail_count == 0)
        return 0;
    Buffer *stored = &builder->numbers;
    builder->details.length = stored->length = 0;
    split_details(&builder->details, stored, reference->details, reference->detail_count);
    size_t offset = builder->encoded.length;
    encode_number(&builder->encoded, intern_string(builder, buffer_slice(&builder->details)));
    encode_text(&builder->encoded, buffer_slice(stored));
    return (uint32_t)offset + 1;
}

void encode_rules(Buffer *rules, const XrefReference *reference)
{
    unsigned flags = (reference->flags & REFERENCE_FLAGS &
                      ~(unsigned)(REFERENCE_UNWRITTEN | REFERENCE_SHOWS_MORE)) |
                     (reference->shows ? REFERENCE_SHOWS_MORE : 0) |
                     (reference->span.line ? 0 : REFERENCE_UNWRITTEN);
    encode_number(rules, reference->type);
    XrefOrder order = reference->type == XREF_INCLUDE ? XREF_NEAREST : reference->order;
    encode_number(rules, order | (reference->receiver.length ? ORDER_HAS_RECEIVER : 0));
    encode_number(rules, arity_number(reference->arity) << REFERENCE_FLAG_BITS | flags);
    encode_number(rules, reference->separator);
    encode_number(rules, reference->spaces);
    encode_text(rules, name_parent(reference->name));
    encode_text(rules, reference->scope);
    encode_text(rules, reference->text);
    encode_signature(rules, reference->signature, reference->identities);
    encode_text(rules, reference->members);
    encode_number(rules, (uint64_t)reference->member_spaces << XREF_SPACE_COUNT |
                             (reference->taken_by & XREF_ALL_SPACES));
    if (reference->shows) {
        encode_number(rules, reference->shows);
        encode_text(rules, reference->inherited);
    }
    if (reference->shows & XREF_SHOWS_CONTENTS)
        encode_number(rules, reference->levels);
    if (reference->receiver.length > 0)
        encode_text(rules, reference->receiver);
    for (size_t i = 0; i < reference->using_count; i++)
        encode_text(rules, reference->using_scopes[i]);
}

static uint32_t intern_rules(XrefBuilder *builder, const XrefReference *reference)
{
    builder->rules.length = 0;
    encode_rules(&builder->rules, reference);
    uint32_t string = intern_string(builder, buffer_slice(&builder->rules));
    if (string > 0)
        builder->strings.entries.items[string - 1].number = true;
    return string;
}

/* Files the bytes of `encoded`, from `offset` on, under an identifier. */
static void add_encoded(XrefBuilder *builder, Slice identifier, uint32_t group, XrefSpan span,
                        size_t offset)
{
    Item item = {
        .identifier = intern_identifier(builder, identifier),
        .group = group,
        .line = span.line,
        .column = span.column,
        .length = (uint32_t)(builder->encoded.length - offset),
        .offset = (uint32_t)offset,
    };
    ARRAY_PUSH(&builder->arena, &builder->items, item);
}

static void add_note(XrefBuilder *builder, Slice under, NoteKind kind, Slice noted, uint32_t rules)
{
    size_t offset = builder->encoded.length;
    encode_number(&builder->encoded, kind);
    encode_number(&builder->encoded, intern_string(builder, noted));
    encode_number(&builder->encoded, rules);
    add_encoded(builder, under, GROUP_NOTES, (XrefSpan){0}, offset);
}

static void note_singular_forms(XrefBuilder *builder, uint32_t identifier)
{
    if (builder->arena.failed)
        return;
    MapEntry *entry = &builder->identifiers.entries.items[identifier];
    if (entry->number)
        return;
    entry->number = true; /* once is enough */

    Slice plural = entry->key;
    SliceArray forms = singular_forms(&builder->arena, plural);
    if (without_parameters(plural).length > 0)
        ARRAY_PUSH(&builder->arena, &forms, without_parameters(plural));
    for (size_t i = 0; i < forms.count; i++)
        add_note(builder, forms.items[i], NOTE_PLURAL, plural, 0);
}

/* One diagnostic is enough for a file. Always false. */
static bool refuse(XrefBuilder *builder, XrefSpan span, const char *what, int limit)
{
    if (!builder->is_past_limit)
        xref_add_diagnostic(builder, span,
                            arena_format(&builder->arena,
                                         "a name with over %d %s is not indexed; shorten or "
                                         "flatten it, or exclude the file",
                                         limit, what));
    builder->is_past_limit = true;
    return false;
}

static bool names_fit(XrefBuilder *builder, XrefSpan span, Name name, Name around)
{
    return (name.length <= XREF_LONGEST_NAME && around.length <= XREF_LONGEST_NAME) ||
           refuse(builder, span, "bytes in it or in its scope", XREF_LONGEST_NAME);
}

static bool reference_fits(XrefBuilder *builder, const XrefReference *reference)
{
    XrefSpan span = reference->span;
    if (!names_fit(builder, span, reference->name, reference->scope) ||
        !names_fit(builder, span, EMPTY_SLICE, reference->enclosing))
        return false;
    if (reference->using_count == 0 && reference->scope.length < XREF_MOST_SCOPES)
        return true;
    size_t scopes = name_count(reference->scope);
    for (size_t i = 0; i < reference->using_count && scopes <= XREF_MOST_SCOPES; i++) {
        if (!names_fit(builder, span, EMPTY_SLICE, reference->using_scopes[i]))
            return false;
        scopes += name_count(reference->using_scopes[i]);
    }
    return scopes <= XREF_MOST_SCOPES || refuse(builder, span, "scopes to try", XREF_MOST_SCOPES);
}

/* Returns the rules string, or 0 if the reference was not added. */
static uint32_t add_occurrence(XrefBuilder *builder, const XrefReference *reference)
{
    Slice identifier = name_last(reference->name);
    if (identifier.length == 0 || !reference_fits(builder, reference))
        return 0;
    uint32_t rules = intern_rules(builder, reference);
    Item item = {
        .identifier = intern_identifier(builder, identifier),
        .group = GROUP_REFERENCES + rules,
        .line = reference->span.line,
        .column = reference->span.column,
        .length = reference->span.length,
        .enclosing = intern_enclosing(builder, reference->enclosing),
        .details = encode_occurrence_details(builder, reference),
    };
    ARRAY_PUSH(&builder->arena, &builder->items, item);
    builder->link_count += item.line > 0 && !(reference->flags & XREF_TENTATIVE);
    if (reference->flags & XREF_PLURAL)
        note_singular_forms(builder, item.identifier);
    return rules;
}

void xref_add_reference(XrefBuilder *builder, const XrefReference *reference)
{
    const XrefFilter *filter = builder->filter;
    if (reference->span.line > 0 &&
        (!filter || filter->keeps_reference(filter->context, reference)))
        add_occurrence(builder, reference);
}

static Slice add_routes(XrefBuilder *builder, const XrefDefinition *definition)
{
    NoteKind kind = definition->flags & XREF_ALIAS ? NOTE_ALIAS_ROUTE : NOTE_SCOPE_ROUTE;
    builder->routes.length = 0;
    if (!(definition->flags & (XREF_ALIAS | XREF_SCOPE | XREF_REOPENED)))
        return EMPTY_SLICE;
    for (size_t i = 0; i < definition->route_count; i++) {
        const XrefReference *route = &definition->routes[i];
        uint32_t rules = add_occurrence(builder, route);
        if (rules == 0)
            continue;
        add_note(builder, name_last(route->name), kind, name_last(definition->name), rules);
        encode_number(&builder->routes, intern_string(builder, name_last(route->name)));
        encode_number(&builder->routes, rules);
    }
    return buffer_slice(&builder->routes);
}

static void encode_span(Buffer *out, XrefSpan span)
{
    encode_number(out, span.line);
    encode_number(out, span.column);
    encode_number(out, span.length);
}

static unsigned stored_flags(const XrefDefinition *definition, Slice routes)
{
    bool has_signature = definition->signature.length > 0 || definition->identities.length > 0;
    return (definition->flags & DEFINITION_PUBLIC_FLAGS) |
           (has_signature ? DEFINITION_HAS_SIGNATURE : 0) |
           (definition->comment.length ? DEFINITION_HAS_COMMENT : 0) |
           (routes.length ? DEFINITION_HAS_ROUTES : 0) |
           (definition->exports.length ? DEFINITION_HAS_EXPORTS : 0) |
           (definition->detail_count ? DEFINITION_HAS_DETAILS : 0) |
           (definition->arity.is_known ? DEFINITION_HAS_ARITY : 0) |
           (definition->declaration.length ? DEFINITION_HAS_DECLARATION : 0) |
           (definition->source.length ? DEFINITION_HAS_SOURCE : 0) |
           (definition->type.length ? DEFINITION_HAS_TYPE : 0);
}

void xref_add_definition(XrefBuilder *builder, const XrefDefinition *definition)
{
    Slice identifier = name_last(definition->name);
    if (identifier.length == 0 ||
        !names_fit(builder, definition->span, definition->name, definition->enclosing))
        return;
    if (builder->filter && !builder->filter->keeps_definition(builder->filter->context, definition))
        return;
    if (builder->observe)
        builder->observe(builder->observer_context, definition);
    Slice routes = add_routes(builder, definition);
    unsigned flags = stored_flags(definition, routes);
    XrefSpan span = definition->span;

    Buffer *out = &builder->encoded;
    size_t offset = out->length;
    encode_number(out, flags);
    encode_number(out, (unsigned)definition->visibility << VISIBILITY_SHIFT |
                           (definition->space % XREF_SPACE_COUNT) << SEPARATOR_BITS |
                           (unsigned)definition->separator);
    encode_number(out, intern_string(builder, name_parent(definition->name)));
    encode_number(out, intern_enclosing(builder, definition->enclosing));
    encode_number(out, intern_string(builder, definition->kind));
    encode_span(out, span);
    encode_number(out, definition->last_line > span.line ? definition->last_line - span.line : 0);
    encode_text(out, definition->prototype);
    encode_text(out, definition->summary);
    if (flags & DEFINITION_HAS_SIGNATURE)
        encode_signature(out, definition->signature, definition->identities);
    if (flags & DEFINITION_HAS_COMMENT)
        encode_hash(out, hash_bytes(definition->comment));
    if (flags & DEFINITION_HAS_ROUTES)
        encode_text(out, routes);
    if (flags & DEFINITION_HAS_EXPORTS)
        encode_text(out, definition->exports);
    if (flags & DEFINITION_HAS_DETAILS)
        encode_number(out, intern_details(builder, definition->details, definition->detail_count));
    if (flags & DEFINITION_HAS_ARITY)
        encode_number(out, arity_number(definition->arity));
    if (flags & DEFINITION_HAS_DECLARATION)
        encode_hash(out, hash_bytes(definition->declaration));
    if (flags & DEFINITION_HAS_SOURCE)
        encode_hash(out, hash_bytes(definition->source));
    if (flags & DEFINITION_HAS_TYPE)
        encode_number(out, intern_string(builder, definition->type));
    add_encoded(builder, identifier, GROUP_DEFINITIONS, span, offset);
    builder->definition_count++;
}

void xref_add_diagnostic(XrefBuilder *builder, XrefSpan span, XrefSlice message)
{
    encode_span(&builder->diagnostics, span);
    encode_text(&builder->diagnostics, message);
}

void xref_add_input(XrefBuilder *builder, XrefSlice path, XrefSlice shown)
{
    MapEntry *input = path_is_plain(path) ? map_add(&builder->inputs, path) : NULL;
    if (input && shown.length > 0)
        input->number = hash_with(input->number + input->hash, shown);
}

void xref_add_notice(XrefBuilder *builder, XrefSlice message)
{
    Slice earlier = buffer_slice(&builder->notice);
    if (message.length == 0 || memmem(earlier.data, earlier.length, message.data, message.length))
        return;
    buffer_append_string(&builder->notice, earlier.length ? "; " : "");
    buffer_append(&builder->notice, message);
}
