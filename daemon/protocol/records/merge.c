#include "protocol/records/merge.h"

#include <assert.h>

static int location_order(Location left, Location right)
{
    int order = compare_numbers(left.line, right.line);
    return order ? order : compare_numbers(left.start, right.start);
}

static int content_order(const Record *left, const Record *right)
{
    const Slice *pairs[][2] = {
        {&left->sym, &right->sym},
        {&left->pretty, &right->pretty},
        {&left->kind, &right->kind},
        {&left->contextsym, &right->contextsym},
        {&left->context, &right->context},
        {&left->peek_range, &right->peek_range},
        {&left->nesting_range, &right->nesting_range},
        {&left->type_name, &right->type_name},
        {&left->typesym, &right->typesym},
        {&left->rest, &right->rest},
    };
    int order = 0;
    for (size_t i = 0; order == 0 && i < COUNT_OF(pairs); i++)
        order = slice_compare(*pairs[i][0], *pairs[i][1]);
    return order ? order : compare_numbers(left->no_crossref, right->no_crossref);
}

/* Sources that this finds equal are merged. */
static int group_order(const Record *left, const Record *right)
{
    int order = location_order(left->at, right->at);
    if (order == 0)
        order = compare_numbers(left->type, right->type);
    if (order == 0)
        order = compare_numbers(left->at.end, right->at.end);
    return order ? order : slice_compare(left->pretty, right->pretty);
}

int record_order(const void *left_pointer, const void *right_pointer)
{
    const Record *left = *(Record *const *)left_pointer;
    const Record *right = *(Record *const *)right_pointer;
    int order = group_order(left, right);
    if (order == 0 && left->type == RECORD_SOURCE)
        order = compare_numbers(right->platform, left->platform);
    return order ? order : content_order(left, right);
}

static int place_order(const void *left, const void *right)
{
    return location_order((*(Record *const *)left)->at, (*(Record *const *)right)->at);
}

void records_sort(RecordArray *records)
{
    size_t sorted = 1;
    while (sorted < records->count &&
           place_order(&records->items[sorted - 1], &records->items[sorted]) <= 0)
        sorted++;
    if (sorted < records->count)
        ARRAY_SORT(records, place_order);
}

size_t place_end(const RecordArray *records, size_t first)
{
    assert(first < records->count);
    size_t end = first + 1;
    while (end < records->count && is_same_place(records->items[first], records->items[end]))
        end++;
    return end;
}

/* ---- Sources --------------------------------------------------------------------------------- */

static Slice join_with_commas(Arena *arena, const Slice *items, size_t count)
{
    Buffer list = buffer_on(arena);
    for (size_t i = 0; i < count; i++) {
        buffer_append_string(&list, i > 0 ? "," : "");
        buffer_append(&list, items[i]);
    }
    return buffer_slice(&list);
}

/* One field of a group, as the sorted union of its comma lists, unless all agree. */
static Slice unite(Arena *arena, Record **group, size_t count, Slice (*field)(const Record *))
{
    size_t agreeing = 1;
    while (agreeing < count && slice_equal(field(group[0]), field(group[agreeing])))
        agreeing++;
    if (agreeing == count)
        return field(group[0]);
    SliceArray items = {0};
    for (size_t i = 0; i < count; i++) {
        Slice item;
        for (Slice rest = field(group[i]); slice_next(&rest, ',', &item);)
            ARRAY_PUSH(arena, &items, item);
    }
    slices_sort_unique(&items);
    return join_with_commas(arena, items.items, items.count);
}

static Slice syntax_of(const Record *source)
{
    return source->kind;
}

static Slice symbols_of(const Record *source)
{
    return source->sym;
}

static Slice cover_ranges(Arena *arena, Slice held, Slice other)
{
    Location first[2];
    Location last[2];
    if (slice_equal(held, other) || !range_parse(other, &first[1], &last[1]))
        return held;
    if (!range_parse(held, &first[0], &last[0]))
        return other;
    Location start = first[location_order(first[1], first[0]) < 0];
    Location end = last[location_order(last[1], last[0]) > 0];
    return arena_format(arena, "%u:%u-%u:%u", start.line, start.start, end.line, end.start);
}

/* Merges the group into its first record, which is the last platform's. */
static void merge_sources(Arena *arena, Record **group, size_t count)
{
    Record *merged = group[0];
    merged->kind = unite(arena, group, count, syntax_of);
    merged->sym = unite(arena, group, count, symbols_of);
    for (size_t i = 1; i < count; i++) {
        const Record *other = group[i];
        merged->no_crossref &= other->no_crossref;
        merged->nesting_range = cover_ranges(arena, merged->nesting_range, other->nesting_range);
        merged->type_name = merged->type_name.length ? merged->type_name : other->type_name;
        merged->typesym = merged->typesym.length ? merged->typesym : other->typesym;
        merged->rest = merged->rest.length ? merged->rest : other->rest;
    }
}

/* ---- Structured records ---------------------------------------------------------------------- */

typedef struct {
    Record body;          /* with no `platforms` or `variants` */
    SliceArray platforms; /* as JSON */
} Variant;

typedef ARRAY(Variant) VariantArray;

static int symbol_order(const void *left_pointer, const void *right_pointer)
{
    const Record *left = *(Record *const *)left_pointer;
    const Record *right = *(Record *const *)right_pointer;
    int order = slice_compare(left->sym, right->sym);
    if (order == 0)
        order = compare_numbers(right->platform, left->platform);
    /* One pass over a class can see more of its implicit methods than another. */
    if (order == 0)
        order = compare_numbers(right->rest.length, left->rest.length);
    return order ? order : record_order(left_pointer, right_pointer);
}

static Slice without_platforms(Arena *arena, Slice object)
{
    Buffer kept = buffer_on(arena);
    buffer_append_byte(&kept, '{');
    Slice key;
    Slice value;
    for (JsonWalk walk = json_members(object); json_next_member(&walk, &key, &value);) {
        if (!word_is_among(key, "platforms variants"))
            json_append_member(&kept, key, value);
    }
    buffer_append_byte(&kept, '}');
    return buffer_slice(&kept);
}

/* A record that was merged before lists its own platforms. Any other gets `platform`. */
static void add_variant(Arena *arena, VariantArray *variants, Record body, Slice platform)
{
    JsonWalk names = json_items(json_field(body.rest, "platforms"));
    body.rest = without_platforms(arena, body.rest);
    size_t index = 0;
    while (index < variants->count && content_order(&variants->items[index].body, &body) != 0)
        index++;
    if (index == variants->count)
        ARRAY_PUSH(arena, variants, (Variant){.body = body});
    if (!variants->items || index == variants->count)
        return;
    SliceArray *platforms = &variants->items[index].platforms;
    Slice name;
    while (json_next_item(&names, &name))
        ARRAY_PUSH(arena, platforms, name);
    if (!names.has_started) {
        Buffer quoted = buffer_on(arena);
        json_append_text(&quoted, platform);
        ARRAY_PUSH(arena, platforms, buffer_slice(&quoted));
    }
}

/* It leaves the object open. */
static void write_variant(Buffer *out, Variant *variant)
{
    json_append_separator(out);
    buffer_append_byte(out, '{');
    record_write_members(out, &variant->body);
    slices_sort_unique(&variant->platforms);
    Slice names = join_with_commas(out->arena, variant->platforms.items, variant->platforms.count);
    buffer_format(out, ",\"platforms\":[%.*s]", SLICE_ARGUMENTS(names));
}

/* Merges the group into its first record, whose `variants` list the versions that differ from
 * it. */
static void merge_structured(Arena *arena, Record **group, size_t count, const Slice *platforms)
{
    size_t agreeing = 1;
    while (agreeing < count && content_order(group[0], group[agreeing]) == 0)
        agreeing++;
    if (agreeing == count)
        return;
    VariantArray variants = {0};
    for (size_t i = 0; i < count; i++) {
        Slice platform = platforms[group[i]->platform];
        add_variant(arena, &variants, *group[i], platform);
        JsonWalk earlier = json_items(json_field(group[i]->rest, "variants"));
        for (Slice item; json_next_item(&earlier, &item);) {
            Record body = *group[i];
            if (record_read_members(arena, item, &body))
                add_variant(arena, &variants, body, platform);
        }
    }
    Buffer merged = buffer_on(arena);
    for (size_t i = 0; i < variants.count; i++) {
        write_variant(&merged, &variants.items[i]);
        buffer_append_string(&merged, i == 0 ? ",\"variants\":[" : "}");
    }
    buffer_append_string(&merged, "]}");
    record_read_members(arena, buffer_slice(&merged), group[0]);
}

static void merge_all_structured(Arena *arena, RecordArray *records, const Slice *platforms)
{
    RecordArray structured = {0};
    size_t kept = 0;
    for (size_t i = 0; i < records->count; i++) {
        if (records->items[i]->type == RECORD_STRUCTURED)
            ARRAY_PUSH(arena, &structured, records->items[i]);
        else
            records->items[kept++] = records->items[i];
    }
    ARRAY_SORT(&structured, symbol_order);
    for (size_t first = 0, end = 0; first < structured.count; first = end) {
        Record **group = &structured.items[first];
        while (end < structured.count && slice_equal(group[0]->sym, structured.items[end]->sym))
            end++;
        merge_structured(arena, group, end - first, platforms);
        records->items[kept++] = group[0];
    }
    records->count = kept;
}

/* ---- All of them ----------------------------------------------------------------------------- */

static bool belongs_with(const Record *first, const Record *other)
{
    return group_order(first, other) == 0 &&
           (first->type == RECORD_SOURCE || content_order(first, other) == 0);
}

void records_merge(Arena *arena, RecordArray *records, const Slice *platforms)
{
    merge_all_structured(arena, records, platforms);
    ARRAY_SORT(records, record_order);
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < records->count; first = end) {
        Record **group = &records->items[first];
        end = first + 1;
        while (end < records->count && belongs_with(group[0], records->items[end]))
            end++;
        if (group[0]->type == RECORD_SOURCE)
            merge_sources(arena, group, end - first);
        records->items[kept++] = group[0];
    }
    records->count = kept;
}
