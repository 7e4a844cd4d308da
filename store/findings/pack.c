/* Sorts what a builder collected into entries, and packs them as findings/format.h lays down. */
#include "base/codec.h"
#include "base/error.h"
#include "base/name.h"
#include "findings/builder.h"
#include "findings/format.h"

/* Offsets have 32 bits. */
enum { LARGEST_FINDINGS = 1 << 30 };

typedef struct {
    Slice bytes;
    uint32_t string;
} RulesString;

typedef struct {
    Buffer ends;
    Buffer items;
} Table;

typedef struct {
    XrefBuilder *builder;
    ARRAY(RulesString) rules; /* in byte order; a sorted item's group indexes this */
    uint64_t *order;          /* the identifiers' indexes, in the low half, by entry_rank */
    Item *items;              /* entry after entry */
    uint32_t *ends;           /* by identifier: where its items end */
    Buffer section;           /* scratch */
} Packer;

/* Renumbers the groups of references so that they sort as their rules do. */
static void rank_rules(Packer *packer)
{
    XrefBuilder *builder = packer->builder;
    for (size_t i = 0; i < builder->strings.entries.count; i++) {
        const MapEntry *string = &builder->strings.entries.items[i];
        if (string->number)
            ARRAY_PUSH(&builder->arena, &packer->rules,
                       (RulesString){string->key, (uint32_t)i + 1});
    }
    ARRAY_SORT(&packer->rules, slice_order);

    MapEntry *strings = builder->strings.entries.items;
    for (size_t rank = 0; rank < packer->rules.count; rank++)
        strings[packer->rules.items[rank].string - 1].number = rank;
    for (size_t i = 0; i < builder->items.count; i++) {
        uint32_t *group = &builder->items.items[i].group;
        if (*group > GROUP_REFERENCES)
            *group = GROUP_REFERENCES + (uint32_t)strings[*group - GROUP_REFERENCES - 1].number;
    }
}

/* A counting sort, which keeps each identifier's items in the order they came. */
static void gather_entries(Packer *packer)
{
    const XrefBuilder *builder = packer->builder;
    size_t count = builder->identifiers.entries.count;
    for (size_t i = 0; i < count; i++)
        packer->order[i] =
            (uint64_t)entry_rank(builder->identifiers.entries.items[i].hash) << 32 | i;
    numbers_sort(packer->order, count);

    for (size_t i = 0; i < builder->items.count; i++)
        packer->ends[builder->items.items[i].identifier]++;
    uint32_t start = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t *end = &packer->ends[(uint32_t)packer->order[i]];
        uint32_t size = *end;
        *end = start;
        start += size;
    }
    for (size_t i = 0; i < builder->items.count; i++)
        packer->items[packer->ends[builder->items.items[i].identifier]++] = builder->items.items[i];
}

static int item_order(const void *left_item, const void *right_item)
{
    const Item *left = left_item;
    const Item *right = right_item;
    if (left->group != right->group)
        return compare_numbers(left->group, right->group);
    if (left->line != right->line)
        return compare_numbers(left->line, right->line);
    if (left->column != right->column)
        return compare_numbers(left->column, right->column);
    if (left->offset != right->offset)
        return compare_numbers(left->offset, right->offset);
    if (left->length != right->length)
        return compare_numbers(left->length, right->length);
    return compare_numbers(left->details, right->details);
}

/* Nearly every entry is in order already. */
static void sort_entry(Item *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (item_order(&items[i - 1], &items[i]) > 0) {
            array_sort(items, count, sizeof *items, item_order);
            return;
        }
    }
}

/* Both pack the items of one group, and return where the next group starts. */
static const Item *pack_encoded(Packer *packer, Buffer *out, uint32_t group, const Item *item,
                                const Item *end)
{
    size_t length = 0;
    for (const Item *next = item; next < end && next->group == group; next++)
        length += next->length;
    encode_number(out, length);
    for (; item < end && item->group == group; item++)
        buffer_append(out, (Slice){packer->builder->encoded.data + item->offset, item->length});
    return item;
}

static void pack_details(Packer *packer, Buffer *out, size_t offset)
{
    bool damaged = false; /* only if memory ran out, which the arena reports */
    Decoder in = {slice_from(buffer_slice(&packer->builder->encoded), offset), &damaged};
    encode_number(out, decode_number(&in));
    encode_text(out, decode_text(&in));
}

static const Item *pack_reference(Packer *packer, Buffer *out, Slice identifier, const Item *item,
                                  const Item *end)
{
    Buffer *section = &packer->section;
    uint32_t group = item->group;
    Item last = {0};
    section->length = 0;
    for (; item < end && item->group == group; item++) {
        if (item->line == 0)
            continue;
        bool is_unusual = item->length != identifier.length || item->details != 0;
        unsigned flags = (is_unusual ? OCCURRENCE_IS_UNUSUAL : 0) |
                         (item->enclosing != last.enclosing ? OCCURRENCE_HAS_ENCLOSING : 0);
        encode_number(section, (uint64_t)(item->line - last.line) << OCCURRENCE_FLAG_BITS | flags);
        encode_number(section, item->column);
        if (is_unusual)
            encode_number(section, (uint64_t)item->length << 1 | (item->details != 0));
        if (item->details != 0)
            pack_details(packer, section, item->details - 1);
        if (flags & OCCURRENCE_HAS_ENCLOSING)
            encode_number(section, item->enclosing);
        last = *item;
    }
    encode_number(out, packer->rules.items[group - GROUP_REFERENCES].string);
    encode_text(out, buffer_slice(section));
    return item;
}

static Table table_on(Arena *arena)
{
    return (Table){buffer_on(arena), buffer_on(arena)};
}

static void end_table_item(Table *table)
{
    uint32_t end = htole32((uint32_t)table->items.length);
    buffer_append(&table->ends, MAP_KEY(end));
}

static void encode_table(Buffer *out, const Table *table)
{
    encode_number(out, table->ends.length / sizeof(uint32_t));
    buffer_append(out, buffer_slice(&table->ends));
    encode_text(out, buffer_slice(&table->items));
}

static Table pack_strings(XrefBuilder *builder)
{
    Table table = table_on(&builder->arena);
    end_table_item(&table);
    for (size_t i = 0; i < builder->strings.entries.count; i++) {
        buffer_append(&table.items, builder->strings.entries.items[i].key);
        end_table_item(&table);
    }
    return table;
}

static Table pack_entries(Packer *packer)
{
    XrefBuilder *builder = packer->builder;
    Table table = table_on(&builder->arena);
    Item *start = packer->items;
    for (size_t i = 0; i < builder->identifiers.entries.count; i++) {
        uint32_t index = (uint32_t)packer->order[i];
        Slice identifier = builder->identifiers.entries.items[index].key;
        Item *end = packer->items + packer->ends[index];
        sort_entry(start, (size_t)(end - start));

        encode_text(&table.items, identifier);
        const Item *item = pack_encoded(packer, &table.items, GROUP_DEFINITIONS, start, end);
        item = pack_encoded(packer, &table.items, GROUP_NOTES, item, end);
        while (item < end)
            item = pack_reference(packer, &table.items, identifier, item, end);
        end_table_item(&table);
        start = end;
    }
    return table;
}

static void pack_inputs(XrefBuilder *builder, Buffer *out)
{
    Buffer paths = buffer_on(&builder->arena);
    Buffer hashes = buffer_on(&builder->arena);
    for (size_t i = 0; i < builder->inputs.entries.count; i++) {
        name_append(&paths, builder->inputs.entries.items[i].key);
        encode_hash(&hashes, builder->inputs.entries.items[i].number);
    }
    if (paths.length > 0) {
        encode_text(out, buffer_slice(&paths));
        encode_text(out, buffer_slice(&hashes));
    }
}

XrefStatus xref_builder_finish(XrefBuilder *builder, XrefSlice *findings)
{
    Arena *arena = &builder->arena;
    size_t identifier_count = builder->identifiers.entries.count;
    Packer packer = {
        .builder = builder,
        .order = ARENA_NEW_ARRAY(arena, uint64_t, identifier_count),
        .items = ARENA_NEW_ARRAY(arena, Item, builder->items.count),
        .ends = ARENA_NEW_ARRAY(arena, uint32_t, identifier_count),
        .section = buffer_on(arena),
    };
    TRY(arena_status(arena));
    rank_rules(&packer);
    TRY(arena_status(arena));
    gather_entries(&packer);
    Table strings = pack_strings(builder);
    Table entries = pack_entries(&packer);

    Buffer out = buffer_on(arena);
    encode_text(&out, builder->language);
    encode_text(&out, builder->realm);
    encode_number(&out, builder->definition_count);
    encode_number(&out, builder->link_count);
    encode_text(&out, buffer_slice(&builder->notice));
    encode_text(&out, buffer_slice(&builder->diagnostics));
    encode_table(&out, &strings);
    encode_table(&out, &entries);
    pack_inputs(builder, &out);
    if (out.length > LARGEST_FINDINGS)
        return FAIL(XREF_INVALID, "its symbols and links take over 1 GB; split it or exclude it");
    *findings = buffer_slice(&out);
    return arena_status(arena);
}
