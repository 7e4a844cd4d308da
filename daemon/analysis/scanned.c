#include "analysis/scanned.h"

#include "base/span.h"
#include "lang/shared/entities.h"

static void *copy_array(Arena *arena, const void *items, size_t *count, size_t size)
{
    void *copy = *count ? arena_allocate(arena, *count, size) : NULL;
    if (copy)
        memcpy(copy, items, *count * size);
    else
        *count = 0;
    return copy;
}

static void copy_texts(Arena *arena, Slice *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *texts[i] = texts[i]->length ? arena_copy(arena, *texts[i]) : EMPTY_SLICE;
}

static const XrefDetail *copy_details(Arena *arena, const XrefDetail *details, size_t *count)
{
    XrefDetail *copy = copy_array(arena, details, count, sizeof *details);
    for (size_t i = 0; i < *count; i++)
        copy_texts(arena, (Slice *[]){&copy[i].key, &copy[i].text}, 2);
    return copy;
}

static void own_reference(Arena *arena, XrefReference *reference)
{
    Slice *texts[] = {&reference->name,      &reference->text,    &reference->scope,
                      &reference->signature, &reference->members, &reference->enclosing};
    copy_texts(arena, texts, COUNT_OF(texts));
    Name *scopes =
        copy_array(arena, reference->using_scopes, &reference->using_count, sizeof *scopes);
    for (size_t i = 0; i < reference->using_count; i++)
        scopes[i] = arena_copy(arena, scopes[i]);
    reference->using_scopes = scopes;
    reference->details = copy_details(arena, reference->details, &reference->detail_count);
}

static bool hold_reference(void *context, const XrefReference *reference)
{
    Scanned *scanned = context;
    Arena *arena = scanned->arena;
    if (!slice_equal(scanned->last_enclosing, reference->enclosing))
        scanned->last_enclosing = arena_copy(arena, reference->enclosing);
    ScannedReference held = {reference->span, reference->type,
                             .enclosing = scanned->last_enclosing};
    bool is_kept = reference->type == XREF_TEXT || reference->type == XREF_INCLUDE;
    if (!is_kept && scanned->is_macro_line && reference->span.line <= scanned->line_count &&
        scanned->is_macro_line[reference->span.line] &&
        (held.in_macro = ARENA_NEW(arena, XrefReference))) {
        *held.in_macro = *reference;
        own_reference(arena, held.in_macro);
    }
    ARRAY_PUSH(arena, &scanned->references, held);
    return is_kept;
}

static bool hold_definition(void *context, const XrefDefinition *definition)
{
    Scanned *scanned = context;
    Arena *arena = scanned->arena;
    XrefDefinition held = *definition;
    Slice *texts[] = {&held.name,      &held.kind,    &held.prototype, &held.summary,
                      &held.signature, &held.comment, &held.enclosing, &held.exports};
    copy_texts(arena, texts, COUNT_OF(texts));
    held.details = copy_details(arena, held.details, &held.detail_count);
    XrefReference *routes = copy_array(arena, held.routes, &held.route_count, sizeof *routes);
    for (size_t i = 0; i < held.route_count; i++) {
        own_reference(arena, &routes[i]);
        if (routes[i].span.line > 0 && !hold_reference(scanned, &routes[i]))
            routes[i].span = (XrefSpan){0};
    }
    held.routes = routes;
    ARRAY_PUSH(arena, &scanned->definitions, (ScannedDefinition){.definition = held});
    return false;
}

static void find_macro_lines(Scanned *scanned, const SliceArray *lines)
{
    scanned->line_count = lines->count;
    scanned->is_macro_line = ARENA_NEW_ARRAY(scanned->arena, bool, lines->count + 1);
    bool continues = false;
    for (size_t i = 0; scanned->is_macro_line && i < lines->count; i++) {
        Slice line = slice_trim(lines->items[i]);
        bool is_macro =
            continues || (slice_starts_with(line, SLICE("#")) &&
                          slice_starts_with(slice_trim(slice_from(line, 1)), SLICE("define")));
        scanned->is_macro_line[i + 1] = is_macro;
        continues = is_macro && slice_ends_with(line, SLICE("\\"));
    }
}

static int reference_place_order(const void *left, const void *right)
{
    return span_order(((const ScannedReference *)left)->span,
                      ((const ScannedReference *)right)->span);
}

static int definition_order(const void *left_pointer, const void *right_pointer)
{
    const XrefDefinition *left = left_pointer;
    const XrefDefinition *right = right_pointer;
    int order = span_order(left->span, right->span);
    if (order == 0)
        order = compare_numbers(left->flags, right->flags);
    return order ? order : slice_compare(left->name, right->name);
}

Scanned scan_beside_records(const Source *source, const SliceArray *lines,
                            const FrontEnd *front_end, XrefBuilder *builder)
{
    Scanned scanned = {.arena = source->scratch};
    if (strcmp(source->language->name, "c") == 0)
        find_macro_lines(&scanned, lines);
    XrefFilter filter = {hold_definition, hold_reference, &scanned};
    xref_builder_filter(builder, &filter);
    front_end->extract(source, builder);
    xref_builder_filter(builder, NULL);
    ARRAY_SORT(&scanned.definitions, definition_order);
    ARRAY_SORT(&scanned.references, reference_place_order);
    return scanned;
}

ScannedReference *scanned_reference_at(const Scanned *scanned, XrefSpan span)
{
    if (scanned->references.count == 0)
        return NULL;
    return bsearch(&(ScannedReference){.span = span}, scanned->references.items,
                   scanned->references.count, sizeof(ScannedReference), reference_place_order);
}

/* One operator can be spelled in several ways. */
static bool is_same_identifier(Slice left, Slice right)
{
    return slice_equal(left, right) || (slice_starts_with(left, SLICE("operator")) &&
                                        slice_starts_with(right, SLICE("operator")));
}

static bool stands_before(const void *scanned, const void *span)
{
    return span_order(((const ScannedDefinition *)scanned)->definition.span,
                      *(const XrefSpan *)span) < 0;
}

ScannedDefinition *scanned_definition_at(const Scanned *scanned, XrefSpan span, Slice identifier)
{
    ScannedDefinition *all = scanned->definitions.items;
    size_t low = ARRAY_COUNT_BEFORE(&scanned->definitions, &span, stands_before);
    for (; low < scanned->definitions.count && span_order(all[low].definition.span, span) == 0;
         low++) {
        if (!(all[low].definition.flags & XREF_ALIAS) &&
            is_same_identifier(name_last(all[low].definition.name), identifier))
            return &all[low];
    }
    return NULL;
}

static bool is_beyond_records(const XrefDefinition *definition)
{
    return definition->space == XREF_SPACE_TOPIC || definition->span.length == 0 ||
           (definition->flags & (XREF_ALIAS | XREF_REOPENED)) || definition->comment.length > 0;
}

void scanned_add_remainder(const Scanned *scanned, XrefBuilder *builder)
{
    for (size_t i = 0; i < scanned->definitions.count; i++) {
        const ScannedDefinition *held = &scanned->definitions.items[i];
        if (held->new_name.length > 0)
            add_synonym(
                builder, held->definition, held->definition.name,
                (XrefReference){.name = held->new_name, .identities = held->new_identities});
        else if (!held->is_replaced && is_beyond_records(&held->definition))
            xref_add_definition(builder, &held->definition);
    }
    for (size_t i = 0; i < scanned->references.count; i++) {
        const ScannedReference *held = &scanned->references.items[i];
        if (held->in_macro && !held->is_replaced)
            xref_add_reference(builder, held->in_macro);
    }
}
